#include "server/display/delays.h"

const int delay_bounds_ms[DELAY_BUCKETS] = {1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 5000};

void delays_add(struct delays *delays, int64_t delay_us)
{
    for (int i = 0; i < DELAY_BUCKETS; i++)
        delays->within[i] += delay_us <= delay_bounds_ms[i] * INT64_C(1000);
    delays->count++;
    delays->sum_us += delay_us;
}
