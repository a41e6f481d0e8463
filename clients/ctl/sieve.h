/* Turns a program's output, in pieces of any size, into the lines that a terminal would leave:
 * escape sequences are dropped, tabs are expanded, and a return starts the line again. It keeps the
 * start of each of the last few lines, so it never grows. */
#ifndef CLIENTS_CTL_SIEVE_H
#define CLIENTS_CTL_SIEVE_H

#include <stdbool.h>
#include <stddef.h>

#define SIEVE_LINES 128
#define SIEVE_LINE_SIZE 1024

enum sieve_state { SIEVE_TEXT, SIEVE_ESCAPE, SIEVE_CONTROL_SEQUENCE, SIEVE_CONTROL_STRING };

struct sieve_line {
    char bytes[SIEVE_LINE_SIZE];
    size_t length, columns;
    bool is_cut;
};

/* All zero is an empty one that keeps the last lines. */
struct sieve {
    bool keeps_first; /* and not the last */
    struct sieve_line ring[SIEVE_LINES];
    size_t ended; /* how many lines have ended; the next one is open */
    enum sieve_state state;
    bool has_returned; /* the open line is whole, and the next text replaces it */
};

void sieve_feed(struct sieve *sieve, const char *bytes, size_t size);

/* Ends the open line, if it has any text. */
void sieve_finish(struct sieve *sieve);

/* How many lines there have been. The open one counts once it has text. */
size_t sieve_count(const struct sieve *sieve);

/* Copies a line, counted from 0. It is empty if it has not come, or is no longer kept. */
const char *sieve_line(const struct sieve *sieve, size_t number, char text[SIEVE_LINE_SIZE]);

#endif
