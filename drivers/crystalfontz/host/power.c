#include "drivers/common/timer.h"
#include "drivers/crystalfontz/host/duties.h"
#include "protocol/crystalfontz/command.h"

#include <stdlib.h>

#define FEED_INTERVAL_MS 1000

struct power {
    struct cf_post *post;
    struct event *feed_timer;
    struct cf_packet atx, feed; /* as last sent; zeroed to send again */
    bool is_armed;              /* as far as the module's answers tell */
    bool is_stopping;
};

static void power_on_feed_timer(evutil_socket_t fd, short what, void *context)
{
    struct power *power = context;

    (void)fd, (void)what;
    power->feed = (struct cf_packet){0};
    cf_post_wake(power->post);
}

static void *power_create(struct cf_post *post)
{
    struct power *power = calloc(1, sizeof *power);

    if (!power)
        return NULL;
    power->post = post;
    power->feed_timer = evtimer_new(post->host->events, power_on_feed_timer, power);
    if (power->feed_timer)
        return power;
    free(power);
    return NULL;
}

static void power_destroy(void *state)
{
    struct power *power = state;
    struct bezel_host *host = power->post->host;

    if (power->is_armed)
        host->log(host, BEZEL_LOG_ERROR,
                  "could not disarm the watchdog; the module may reset the host within %d s",
                  power->post->plan.watchdog_s);
    timer_free(power->feed_timer);
    free(power);
}

static void power_restart(void *state)
{
    struct power *power = state;

    power->atx = power->feed = (struct cf_packet){0};
    event_del(power->feed_timer);
}

static struct cf_packet atx_packet(const struct cf_post *post)
{
    const struct cf_plan *plan = &post->plan;

    if (plan->atx_sense == CF_UNSET || !cf_plan_can_choose_sense(post->model))
        return CF_PACKET(CF_SET_ATX, plan->atx_functions, plan->atx_pulse);
    return CF_PACKET(CF_SET_ATX, plan->atx_functions, plan->atx_pulse, (uint8_t)plan->atx_sense);
}

/* The ATX functions go first, because they hold the polarity of the watchdog's reset. They outlast
 * the server: it is then that the power key is needed. */
static bool power_next(void *state, struct cf_packet *command)
{
    struct power *power = state;
    const struct cf_post *post = power->post;
    uint8_t timeout_s = power->is_stopping ? 0 : (uint8_t)post->plan.watchdog_s;

    if (post->plan.sets_atx && !power->is_stopping && cf_post_has(post, CF_SET_ATX) &&
        cf_duty_offer(command, &power->atx, atx_packet(post)))
        return true;
    if (!post->plan.watchdog_s || !cf_post_has(post, CF_FEED_WATCHDOG) ||
        !cf_duty_offer(command, &power->feed, CF_PACKET(CF_FEED_WATCHDOG, timeout_s)))
        return false;
    timer_start(power->feed_timer, FEED_INTERVAL_MS);
    return true;
}

static void power_hear(void *state, const struct cf_packet *command, const struct cf_packet *reply)
{
    struct power *power = state;

    if (reply->type == (CF_KIND_ANSWER | CF_FEED_WATCHDOG))
        power->is_armed = command->data[0] != 0;
}

static void power_stop(void *state)
{
    ((struct power *)state)->is_stopping = true;
}

const struct cf_duty cf_power_duty = {
    .create = power_create,
    .destroy = power_destroy,
    .restart = power_restart,
    .lose = power_restart,
    .next = power_next,
    .hear = power_hear,
    .stop = power_stop,
};
