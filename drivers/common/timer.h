/* libevent's timers, in the unit that data sheets use. */
#ifndef DRIVERS_COMMON_TIMER_H
#define DRIVERS_COMMON_TIMER_H

#include <event2/event.h>

static inline void timer_start(struct event *timer, int delay_ms)
{
    const struct timeval delay = {delay_ms / 1000, delay_ms % 1000 * 1000L};

    event_add(timer, &delay);
}

/* Accepts NULL, as free does. */
static inline void timer_free(struct event *timer)
{
    if (timer)
        event_free(timer);
}

#endif
