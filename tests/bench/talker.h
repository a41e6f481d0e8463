/* A client that costs little itself: unlike a test's connection, it allocates nothing for a line,
 * and tells Check nothing while all is well. Any `huh?` ends the run. */
#ifndef TESTS_BENCH_TALKER_H
#define TESTS_BENCH_TALKER_H

#include <stddef.h>

#define BATCH_COMMANDS 2000
#define COMMAND_BYTES 32

struct talker {
    int fd;
    char first; /* of the line that is coming in, or 0 between lines */
};

/* Each command is a widget_set of COMMAND_BYTES, with a text that the others do not have. */
struct batch {
    char commands[BATCH_COMMANDS][COMMAND_BYTES];
};

/* Connects and says hello. It then has a screen `s` of this priority, with string widgets that are
 * named 0000, 0001 and so on. */
struct talker talker_open(unsigned port, const char *priority, unsigned widgets);
void talker_close(struct talker *talker);

void talker_write(struct talker *talker, const void *bytes, size_t size);

/* Reads once, and returns how many lines ended that began with this letter. */
unsigned talker_read(struct talker *talker, char letter);
void talker_await(struct talker *talker, char letter, unsigned count);

/* Sends one line and waits for `success`. */
__attribute__((format(printf, 2, 3))) void talker_do(struct talker *talker, const char *format,
                                                     ...);

/* The commands go round the widgets, from number `first` on, and draw below the top row. */
void batch_fill(struct batch *batch, unsigned first, unsigned widgets);

#endif
