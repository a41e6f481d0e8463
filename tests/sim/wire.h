/* One direction of a serial line, with no I/O: bytes take time to cross it, and may be harmed. */
#ifndef TESTS_SIM_WIRE_H
#define TESTS_SIM_WIRE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define WIRE_CAPACITY 16384
#define WIRE_NEVER INT64_MAX

enum wire_fault { WIRE_SOUND, WIRE_LOSE, WIRE_DAMAGE };

struct wire_byte {
    uint8_t value;
    enum wire_fault fault; /* what happened to it on the way */
    int64_t arrival_ns;
    int64_t earliest_ns;   /* at which it may have been sent, if the simulator looked late */
    uint64_t replies_seen; /* how many bytes had crossed the other way when this one set out */
};

struct wire {
    int64_t byte_ns; /* 0 is no pacing */
    int64_t busy_until_ns;
    uint64_t entered, left;
    struct wire_byte bytes[WIRE_CAPACITY];

    enum wire_fault next_fault;
    unsigned bytes_before_fault;
    double lose_rate, damage_rate;
    unsigned short random[3];
};

size_t wire_room(const struct wire *wire);

/* A full wire drops the byte, as an overrun does. */
void wire_put(struct wire *wire, struct wire_byte byte, int64_t now_ns);

/* Takes the next byte if it has arrived. A lost byte is returned too, marked as lost. */
bool wire_take(struct wire *wire, int64_t now_ns, struct wire_byte *byte);

/* When to look again: as the last byte arrives, or sooner in a long burst. */
int64_t wire_due_ns(const struct wire *wire);

/* After a pause: the bytes that wait set out again from now. */
void wire_resume(struct wire *wire, int64_t now_ns);

void wire_clear(struct wire *wire);
void wire_fault_once(struct wire *wire, enum wire_fault fault, unsigned after_bytes);
void wire_fault_rate(struct wire *wire, double lose_rate, double damage_rate, unsigned seed);

#endif
