/* The crystalfontz driver: decides who speaks next whenever the line is free. */
#include "drivers/driver.h"
#include "drivers/common/timer.h"
#include "drivers/crystalfontz/admin/admin.h"
#include "drivers/crystalfontz/painter.h"
#include "protocol/crystalfontz/command.h"

#include <stdio.h>
#include <stdlib.h>

/* A check and its answer are 18 bytes. This keeps a still screen near 5 bytes a second, and leaves
 * time to retry and repaint within 5 s of a reboot. */
#define CHECK_INTERVAL_MS 3500

#define DUTIES_MAX 8
#define PAINTER (-1)

struct bezel_device {
    struct cf_post post;
    struct cf_painter *painter; /* NULL while the link is down */
    struct event *check_timer;

    void *duties[DUTIES_MAX]; /* the state of each of cf_duties */
    int duty_count;
    int speaker;   /* of the last command: a duty, or PAINTER */
    int last_duty; /* to have spoken */

    bool frame_is_unreported;
    bool check_is_due;
    bool is_stopping;
    uint64_t refusals_logged; /* a bit for each command */
    uint64_t not_fitted;      /* kept until another model answers */
    uint64_t obeyed;          /* since the link came up */
    bool has_been_up;
};

static struct cf_painter *painter_new(const struct cf_post *post)
{
    uint16_t seed = 0;

    evutil_secure_rng_get_bytes(&seed, sizeof seed);
    return cf_painter_new(post->model, &post->settings, seed);
}

static void device_take_frame(struct bezel_device *device)
{
    struct cf_post *post = &device->post;
    const struct bezel_frame *frame = post->host->take_frame(post->host);

    post->frame_is_new = false;
    post->outputs = frame->outputs;
    device->frame_is_unreported = true;
    cf_painter_want(device->painter, frame);
}

static void device_replace_painter(struct bezel_device *device)
{
    struct cf_painter *fresh = painter_new(&device->post);

    if (!fresh)
        return;
    cf_painter_free(device->painter);
    device->painter = fresh;
    device->post.frame_is_new = true;
    device->post.glass_is_disturbed = false;
}

static bool device_ask_painter(struct bezel_device *device, struct cf_packet *packet)
{
    struct cf_post *post = &device->post;

    device->speaker = PAINTER;
    post->glass_is_settled = false;
    if (device->check_is_due) {
        device->check_is_due = false;
        timer_start(device->check_timer, CHECK_INTERVAL_MS);
        if (cf_painter_check(device->painter, packet))
            return true;
    }
    if (post->glass_is_disturbed)
        device_replace_painter(device);
    if (cf_painter_continue(device->painter, packet))
        return true;
    if (post->frame_is_new)
        device_take_frame(device);
    if (cf_painter_advance(device->painter, packet))
        return true;
    if (device->frame_is_unreported)
        post->host->report_shown(post->host);
    device->frame_is_unreported = false;
    post->glass_is_settled = true;
    return false;
}

/* The administrator comes last, so that an answer shows all that earlier commands have set off. */
static bool device_ask_duties(struct bezel_device *device, struct cf_packet *packet)
{
    for (int i = 1; i <= device->duty_count; i++) {
        int duty = (device->last_duty + i) % device->duty_count;

        if (duty != CF_ADMIN_DUTY && cf_duties[duty]->next(device->duties[duty], packet)) {
            device->speaker = device->last_duty = duty;
            return true;
        }
    }
    if (!cf_duties[CF_ADMIN_DUTY]->next(device->duties[CF_ADMIN_DUTY], packet))
        return false;
    device->speaker = CF_ADMIN_DUTY;
    return true;
}

/* Leaving the module safe comes before GoodBye. */
static bool device_next_packet(struct bezel_device *device, struct cf_packet *packet)
{
    if ((device->speaker == PAINTER || device->is_stopping) && device_ask_duties(device, packet))
        return true;
    return device_ask_painter(device, packet) || device_ask_duties(device, packet);
}

static void device_work(struct bezel_device *device)
{
    struct cf_packet packet;

    if (device->painter) {
        if (!cf_link_is_ready(device->post.link))
            return;
        if (device_next_packet(device, &packet)) {
            cf_link_send(device->post.link, &packet);
            return;
        }
    }
    if (device->is_stopping)
        device->post.host->report_stopped(device->post.host);
}

static void device_on_wake(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    device_work(context);
}

static void device_on_check_timer(evutil_socket_t fd, short what, void *context)
{
    struct bezel_device *device = context;

    (void)fd, (void)what;
    device->check_is_due = true;
    device_work(device);
}

static void device_restart_duties(struct bezel_device *device)
{
    for (int i = 0; i < device->duty_count && !device->is_stopping; i++)
        cf_duties[i]->restart(device->duties[i]);
}

static void device_on_up(void *context, const struct cf_model *model)
{
    struct bezel_device *device = context;
    struct cf_post *post = &device->post;

    if (model != post->model || !device->has_been_up) {
        device->not_fitted = device->refusals_logged = 0;
        cf_plan_warn(post->host, model);
    }
    device->has_been_up = true;
    device->obeyed = 0;
    post->model = model;
    device->painter = painter_new(post);
    if (!device->painter) {
        post->host->report_link(post->host, false, "out of memory");
        return;
    }
    post->commands = cf_link_commands(post->link) & ~device->not_fitted;
    post->frame_is_new = true;
    device->speaker = 0;
    device_restart_duties(device);
    timer_start(device->check_timer, CHECK_INTERVAL_MS);
    cf_post_wake(post);
}

static void device_on_down(void *context)
{
    struct bezel_device *device = context;

    cf_painter_free(device->painter);
    device->painter = NULL;
    device->post.commands = 0;
    device->check_is_due = false;
    event_del(device->check_timer);
    for (int i = 0; i < device->duty_count; i++)
        if (cf_duties[i]->lose)
            cf_duties[i]->lose(device->duties[i]);
    cf_post_wake(&device->post);
}

static void device_log_refusal(struct bezel_device *device, enum bezel_log_level level,
                               uint8_t command, const char *outcome)
{
    struct bezel_host *host = device->post.host;

    if (!(device->refusals_logged & CF_BIT(command)))
        host->log(host, level, "the module fails command %d (%s); %s", command,
                  cf_command_name(command), outcome);
    device->refusals_logged |= CF_BIT(command);
}

static void device_tell_painter(struct bezel_device *device, const struct cf_packet *command,
                                const struct cf_packet *reply)
{
    static const char *const outcomes[] = {
        [CF_VERDICT_REFUSED] = "carrying on without it",
        [CF_VERDICT_SIMPLIFIED] = "ignoring KeypadBrightness",
        [CF_VERDICT_UNCHECKABLE] = "repainting in case it has rebooted",
    };
    struct bezel_host *host = device->post.host;
    enum cf_verdict verdict = cf_painter_hear(device->painter, command, reply);

    if (verdict == CF_VERDICT_REBOOTED)
        host->log(host, BEZEL_LOG_NOTICE, "the module has rebooted; repainting");
    else if (verdict != CF_VERDICT_FINE)
        device_log_refusal(device, BEZEL_LOG_WARNING, command->type, outcomes[verdict]);
    if (verdict == CF_VERDICT_REBOOTED || verdict == CF_VERDICT_UNCHECKABLE)
        device_restart_duties(device);
}

/* Modules that lack the hardware carry the same name as those that have it, and say so only by
 * refusing. Many have no sensors, so that is no cause for a warning. What has been obeyed is
 * fitted, whatever is refused later: to give up on an armed watchdog would reset the host. */
static void device_note_refusal(struct bezel_device *device, const struct cf_packet *command)
{
    bool was_obeyed = device->obeyed & CF_BIT(command->type);
    uint64_t family = was_obeyed ? 0 : cf_command_fitting(command->type) & ~device->obeyed;
    bool routine = command->type == CF_READ_ONE_WIRE_ID;

    device->not_fitted |= family;
    device->post.commands &= ~family;
    device_log_refusal(device, routine ? BEZEL_LOG_NOTICE : BEZEL_LOG_WARNING, command->type,
                       family ? "taking that hardware as not fitted" : "carrying on without it");
}

static void device_on_replied(void *context, const struct cf_packet *command,
                              const struct cf_packet *reply)
{
    struct bezel_device *device = context;

    if (device->speaker == PAINTER) {
        device_tell_painter(device, command, reply);
    } else {
        if (reply && cf_packet_kind(reply) == CF_KIND_REFUSAL)
            device_note_refusal(device, command);
        else if (reply)
            device->obeyed |= CF_BIT(command->type);
        cf_duties[device->speaker]->hear(device->duties[device->speaker], command, reply);
    }
    /* Not at once: what came in the same read as this reply cannot answer the next command. */
    cf_post_wake(&device->post);
}

static void device_on_reported(void *context, const struct cf_packet *report)
{
    struct bezel_device *device = context;

    for (int i = 0; i < device->duty_count; i++)
        if (cf_duties[i]->report)
            cf_duties[i]->report(device->duties[i], report);
}

static void device_close(struct bezel_device *device)
{
    cf_link_free(device->post.link);
    cf_painter_free(device->painter);
    for (int i = 0; i < device->duty_count; i++)
        cf_duties[i]->destroy(device->duties[i]);
    timer_free(device->post.wake);
    timer_free(device->check_timer);
    free(device);
}

static bool device_start(struct bezel_device *device, struct bezel_host *host)
{
    const struct cf_link_hooks hooks = {device_on_up, device_on_down, device_on_replied,
                                        device_on_reported, device};
    struct cf_post *post = &device->post;

    post->host = host;
    post->settings = cf_settings_read(host);
    post->plan = cf_plan_read(host);
    post->model = post->settings.model;
    for (int fan = 0; fan < CF_FANS_MAX; fan++)
        post->fan_override[fan] = CF_UNSET;
    post->wake = evtimer_new(host->events, device_on_wake, device);
    device->check_timer = evtimer_new(host->events, device_on_check_timer, device);
    if (!post->wake || !device->check_timer)
        return false;
    for (; cf_duties[device->duty_count]; device->duty_count++) {
        device->duties[device->duty_count] = cf_duties[device->duty_count]->create(post);
        if (!device->duties[device->duty_count])
            return false;
    }
    post->link = cf_link_new(host, &post->settings, &hooks);
    return post->link;
}

static struct bezel_device *device_open(struct bezel_host *host, char *error, size_t error_size)
{
    struct bezel_device *device = calloc(1, sizeof *device);

    if (device && device_start(device, host))
        return device;
    if (device)
        device_close(device);
    snprintf(error, error_size, "out of memory");
    return NULL;
}

static void device_frame_changed(struct bezel_device *device)
{
    device->post.frame_is_new = true;
    cf_post_wake(&device->post);
}

static void device_stop(struct bezel_device *device)
{
    device->is_stopping = true;
    for (int i = 0; i < device->duty_count; i++)
        if (cf_duties[i]->stop)
            cf_duties[i]->stop(device->duties[i]);
    device_frame_changed(device);
}

static int *device_level(struct bezel_device *device, enum bezel_level level)
{
    int *const levels[] = {
        [BEZEL_LEVEL_CONTRAST] = &device->post.settings.contrast,
        [BEZEL_LEVEL_BRIGHTNESS] = &device->post.settings.brightness,
        [BEZEL_LEVEL_OFF_BRIGHTNESS] = &device->post.settings.off_brightness,
    };

    return levels[level];
}

static int device_get_level(struct bezel_device *device, enum bezel_level level)
{
    int promille = *device_level(device, level);

    /* Only contrast can be unset. The module then has its own, which is most likely the usual. */
    if (promille == CF_UNSET)
        return device->post.model->contrast_usual * CF_LEVEL_MAX / device->post.model->contrast_max;
    return promille;
}

static void device_set_level(struct bezel_device *device, enum bezel_level level, int promille)
{
    if (promille < 0 || promille > CF_LEVEL_MAX)
        return;
    *device_level(device, level) = promille;
    device_frame_changed(device);
}

static void device_command(struct bezel_device *device, int count, const char *const *words)
{
    cf_admin_command(device->duties[CF_ADMIN_DUTY], count, words);
}

const struct bezel_driver bezel_driver = {
    .contract = BEZEL_DRIVER_CONTRACT,
    .settings = cf_setting_table,
    .check = cf_plan_check,
    .open = device_open,
    .frame_changed = device_frame_changed,
    .stop = device_stop,
    .close = device_close,
    .get_level = device_get_level,
    .set_level = device_set_level,
    .command = device_command,
};
