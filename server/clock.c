#include "server/clock.h"

#include <event2/event.h>
#include <time.h>

int64_t clock_now_us(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

int64_t clock_now_ms(void)
{
    return clock_now_us() / 1000;
}

void timer_start_us(struct event *timer, int64_t delay_us)
{
    struct timeval delay = {0};

    if (delay_us > 0)
        delay = (struct timeval){(time_t)(delay_us / 1000000), (suseconds_t)(delay_us % 1000000)};
    event_add(timer, &delay);
}

void timer_start_ms(struct event *timer, int64_t delay_ms)
{
    timer_start_us(timer, delay_ms * 1000);
}

void event_discard(struct event *event)
{
    if (event)
        event_free(event);
}
