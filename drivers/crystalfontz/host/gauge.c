#include "drivers/crystalfontz/host/gauge.h"

#include "drivers/common/timer.h"

#include <stdio.h>

#define SILENCE_MS 5000

static void gauge_on_lapse(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    cf_gauge_set(context, false, 0);
}

bool cf_gauge_init(struct cf_gauge *gauge, struct cf_post *post, enum bezel_sensor_kind kind,
                   int index)
{
    bool is_fan = kind == BEZEL_SENSOR_FAN;
    const char *const *names = is_fan ? post->plan.fan_names : post->plan.thermometer_names;

    *gauge = (struct cf_gauge){
        .post = post,
        .lapse = evtimer_new(post->host->events, gauge_on_lapse, gauge),
        .reading = {.kind = kind, .id = gauge->id, .name = names[index], .power = CF_UNSET},
    };
    snprintf(gauge->id, sizeof gauge->id, "%s%d", is_fan ? "Fan" : "Temp", index + 1);
    return gauge->lapse;
}

void cf_gauge_clear(struct cf_gauge *gauge)
{
    timer_free(gauge->lapse);
}

void cf_gauge_list(struct cf_gauge *gauge)
{
    gauge->post->host->report_reading(gauge->post->host, &gauge->reading);
}

void cf_gauge_set(struct cf_gauge *gauge, bool valid, double value)
{
    if (valid)
        timer_start(gauge->lapse, SILENCE_MS);
    else
        event_del(gauge->lapse);
    if (valid == gauge->reading.valid && (!valid || value == gauge->reading.value))
        return;
    gauge->reading.valid = valid;
    gauge->reading.value = value;
    cf_gauge_list(gauge);
    cf_post_wake(gauge->post); /* a fan may follow it */
}

void cf_gauge_set_power(struct cf_gauge *gauge, int power)
{
    if (power == gauge->reading.power)
        return;
    gauge->reading.power = power;
    cf_gauge_list(gauge);
}

void cf_gauge_lose(struct cf_gauge *gauge)
{
    cf_gauge_set(gauge, false, 0);
    cf_gauge_set_power(gauge, CF_UNSET);
}
