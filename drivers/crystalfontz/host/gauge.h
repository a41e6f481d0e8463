/* The latest reading of one sensor. It tells the host of each change, and lapses when the sensor
 * has been silent for 5 s. */
#ifndef DRIVERS_CRYSTALFONTZ_HOST_GAUGE_H
#define DRIVERS_CRYSTALFONTZ_HOST_GAUGE_H

#include "drivers/crystalfontz/duty.h"

struct cf_gauge {
    struct cf_post *post;
    struct event *lapse;
    char id[16];
    struct bezel_reading reading;
};

/* `index` counts from 0. False if memory is short. A zeroed gauge may be cleared too. */
bool cf_gauge_init(struct cf_gauge *gauge, struct cf_post *post, enum bezel_sensor_kind kind,
                   int index);
void cf_gauge_clear(struct cf_gauge *gauge);

/* Makes the sensor known before its first reading. */
void cf_gauge_list(struct cf_gauge *gauge);

void cf_gauge_set(struct cf_gauge *gauge, bool valid, double value);
void cf_gauge_set_power(struct cf_gauge *gauge, int power);

/* For a link that is down. */
void cf_gauge_lose(struct cf_gauge *gauge);

#endif
