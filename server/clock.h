/* The monotonic clock, and timers set by it. */
#ifndef SERVER_CLOCK_H
#define SERVER_CLOCK_H

#include <stdint.h>

struct event;

int64_t clock_now_us(void);
int64_t clock_now_ms(void);

void timer_start_us(struct event *timer, int64_t delay_us);
void timer_start_ms(struct event *timer, int64_t delay_ms);

/* event_free, for an event that may never have been made. */
void event_discard(struct event *event);

#endif
