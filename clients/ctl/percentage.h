/* Finds how far a job has come in a line of its output. */
#ifndef CLIENTS_CTL_PERCENTAGE_H
#define CLIENTS_CTL_PERCENTAGE_H

#include <stdbool.h>

struct percentage {
    double value;      /* 0 to 100 */
    const char *label; /* within the line, and perhaps empty */
};

/* A line that starts with `42`, `42%` or `3/7` has the rest as its label. Failing that, the first
 * `42%` anywhere counts. A line that may yet grow counts only once it has a percent sign. */
bool percentage_find(const char *line, bool is_whole, struct percentage *found);

#endif
