/* A histogram of how long changes took to reach a device's glass. All zero is empty. */
#ifndef SERVER_DISPLAY_DELAYS_H
#define SERVER_DISPLAY_DELAYS_H

#include <stdint.h>

#define DELAY_BUCKETS 11

extern const int delay_bounds_ms[DELAY_BUCKETS];

struct delays {
    uint64_t within[DELAY_BUCKETS]; /* each counts all that took no longer than its bound */
    uint64_t count;
    int64_t sum_us;
};

void delays_add(struct delays *delays, int64_t delay_us);

#endif
