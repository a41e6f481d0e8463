#include "tests/sim/wire.h"

#include <stdlib.h>

/* Bytes are handed over in batches of at most this long, as a USB serial adapter does. */
#define BATCH_NS 1000000

size_t wire_room(const struct wire *wire)
{
    return WIRE_CAPACITY - (size_t)(wire->entered - wire->left);
}

void wire_put(struct wire *wire, struct wire_byte byte, int64_t now_ns)
{
    if (wire_room(wire) == 0)
        return;
    if (wire->busy_until_ns < now_ns)
        wire->busy_until_ns = now_ns;
    wire->busy_until_ns += wire->byte_ns;
    byte.arrival_ns = wire->busy_until_ns;
    wire->bytes[wire->entered++ % WIRE_CAPACITY] = byte;
}

static enum wire_fault wire_choose_fault(struct wire *wire)
{
    enum wire_fault planned = wire->next_fault;
    double draw = erand48(wire->random);

    if (planned != WIRE_SOUND && wire->bytes_before_fault-- == 0) {
        wire->next_fault = WIRE_SOUND;
        return planned;
    }
    if (draw < wire->lose_rate)
        return WIRE_LOSE;
    return draw < wire->lose_rate + wire->damage_rate ? WIRE_DAMAGE : WIRE_SOUND;
}

bool wire_take(struct wire *wire, int64_t now_ns, struct wire_byte *byte)
{
    const struct wire_byte *next = &wire->bytes[wire->left % WIRE_CAPACITY];

    if (wire->left == wire->entered || next->arrival_ns > now_ns)
        return false;
    wire->left++;
    *byte = *next;
    byte->fault = wire_choose_fault(wire);
    if (byte->fault == WIRE_DAMAGE)
        byte->value ^= (uint8_t)(1U << (nrand48(wire->random) % 8));
    return true;
}

int64_t wire_due_ns(const struct wire *wire)
{
    if (wire->left == wire->entered)
        return WIRE_NEVER;

    int64_t batch_end_ns = wire->bytes[wire->left % WIRE_CAPACITY].arrival_ns + BATCH_NS;

    return batch_end_ns < wire->busy_until_ns ? batch_end_ns : wire->busy_until_ns;
}

void wire_resume(struct wire *wire, int64_t now_ns)
{
    wire->busy_until_ns = now_ns;
    for (uint64_t i = wire->left; i < wire->entered; i++) {
        wire->busy_until_ns += wire->byte_ns;
        wire->bytes[i % WIRE_CAPACITY].arrival_ns = wire->busy_until_ns;
    }
}

void wire_clear(struct wire *wire)
{
    wire->left = wire->entered;
    wire->busy_until_ns = 0;
}

void wire_fault_once(struct wire *wire, enum wire_fault fault, unsigned after_bytes)
{
    wire->next_fault = fault;
    wire->bytes_before_fault = after_bytes;
}

void wire_fault_rate(struct wire *wire, double lose_rate, double damage_rate, unsigned seed)
{
    wire->lose_rate = lose_rate;
    wire->damage_rate = damage_rate;
    wire->random[0] = 0x330E;
    wire->random[1] = (unsigned short)seed;
    wire->random[2] = (unsigned short)(seed >> 16);
}
