/* The crystalfontz driver: decides who speaks next whenever the line is free. */
#include "drivers/driver.h"
#include "drivers/common/keypad.h"
#include "drivers/common/timer.h"
#include "drivers/crystalfontz/link.h"
#include "drivers/crystalfontz/painter.h"
#include "protocol/crystalfontz/command.h"

#include <stdio.h>
#include <stdlib.h>

/* A check and its answer are 18 bytes. This keeps a still screen near 5 bytes a second, and leaves
 * time to retry and repaint within 5 s of a reboot. */
#define CHECK_INTERVAL_MS 3500

struct bezel_device {
    struct bezel_host *host;
    struct cf_settings settings;
    const struct cf_model *model;
    struct cf_link *link;
    struct cf_painter *painter; /* NULL while the link is down */
    struct keypad *keypad;
    struct event *wake, *check_timer;

    bool frame_is_new, frame_is_unreported;
    bool check_is_due, keys_are_doubted;
    bool is_stopping;
    uint64_t refusals_logged; /* a bit for each command */
};

static bool device_next_packet(struct bezel_device *device, struct cf_packet *packet)
{
    if (device->check_is_due) {
        device->check_is_due = false;
        timer_start(device->check_timer, CHECK_INTERVAL_MS);
        if (cf_painter_check(device->painter, packet))
            return true;
    }
    if (device->keys_are_doubted) {
        device->keys_are_doubted = false;
        *packet = (struct cf_packet){.type = CF_READ_KEYPAD};
        return true;
    }
    if (cf_painter_continue(device->painter, packet))
        return true;
    if (device->frame_is_new) {
        device->frame_is_new = false;
        device->frame_is_unreported = true;
        cf_painter_want(device->painter, device->host->take_frame(device->host));
    }
    return cf_painter_advance(device->painter, packet);
}

static void device_work(struct bezel_device *device)
{
    struct cf_packet packet;

    if (device->painter) {
        if (!cf_link_is_ready(device->link))
            return;
        if (device_next_packet(device, &packet)) {
            cf_link_send(device->link, &packet);
            return;
        }
        if (device->frame_is_unreported) {
            device->frame_is_unreported = false;
            device->host->report_shown(device->host);
        }
    }
    if (device->is_stopping) {
        device->is_stopping = false;
        device->host->report_stopped(device->host);
    }
}

static void device_on_wake(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    device_work(context);
}

/* Works later in this same turn of the loop, when the caller has made all of its changes. */
static void device_wake(struct bezel_device *device)
{
    event_active(device->wake, 0, 0);
}

static void device_on_check_timer(evutil_socket_t fd, short what, void *context)
{
    struct bezel_device *device = context;

    (void)fd, (void)what;
    device->check_is_due = true;
    device_work(device);
}

static void device_on_keys_doubted(void *context)
{
    struct bezel_device *device = context;

    device->keys_are_doubted = device->model->keys->mask != 0;
    device_wake(device);
}

static void device_on_up(void *context, const struct cf_model *model)
{
    struct bezel_device *device = context;
    uint16_t seed = 0;

    evutil_secure_rng_get_bytes(&seed, sizeof seed);
    device->model = model;
    device->painter = cf_painter_new(model, &device->settings, seed);
    if (!device->painter) {
        device->host->report_link(device->host, false, "out of memory");
        return;
    }
    device->frame_is_new = true;
    device->refusals_logged = 0;
    timer_start(device->check_timer, CHECK_INTERVAL_MS);
    device_wake(device);
}

static void device_on_down(void *context)
{
    struct bezel_device *device = context;

    cf_painter_free(device->painter);
    device->painter = NULL;
    device->check_is_due = device->keys_are_doubted = false;
    event_del(device->check_timer);
    keypad_release_all(device->keypad);
    device_wake(device);
}

static void device_log_refusal(struct bezel_device *device, uint8_t command, const char *outcome)
{
    uint64_t bit = UINT64_C(1) << command;

    if (!(device->refusals_logged & bit))
        device->host->log(device->host, BEZEL_LOG_WARNING, "the module fails command %d (%s); %s",
                          command, cf_command_name(command), outcome);
    device->refusals_logged |= bit;
}

static void device_hear_keypad(struct bezel_device *device, const struct cf_packet *reply)
{
    if (cf_packet_kind(reply) != CF_KIND_ANSWER || reply->length == 0)
        return;
    for (const struct cf_key *key = device->model->keys; key->name; key++) {
        if (!(reply->data[0] & key->mask))
            keypad_release(device->keypad, key->name);
    }
}

static void device_on_replied(void *context, const struct cf_packet *command,
                              const struct cf_packet *reply)
{
    struct bezel_device *device = context;

    if (command->type == CF_READ_KEYPAD)
        device_hear_keypad(device, reply);
    switch (cf_painter_hear(device->painter, command, reply)) {
    case CF_VERDICT_FINE:
        break;
    case CF_VERDICT_REFUSED:
        device_log_refusal(device, command->type, "carrying on without it");
        break;
    case CF_VERDICT_SIMPLIFIED:
        device_log_refusal(device, command->type, "ignoring KeypadBrightness");
        break;
    case CF_VERDICT_UNCHECKABLE:
        device_log_refusal(device, command->type, "repainting in case it has rebooted");
        break;
    case CF_VERDICT_REBOOTED:
        device->host->log(device->host, BEZEL_LOG_NOTICE, "the module has rebooted; repainting");
        keypad_release_all(device->keypad);
        break;
    }
    /* Not at once: what came in the same read as this reply cannot answer the next command. */
    device_wake(device);
}

static void device_on_reported(void *context, const struct cf_packet *report)
{
    struct bezel_device *device = context;

    if (report->type != CF_KEY_REPORT || report->length != 1)
        return;
    for (const struct cf_key *key = device->model->keys; key->name; key++) {
        if (report->data[0] == key->press)
            keypad_press(device->keypad, key->name);
        else if (report->data[0] == key->release)
            keypad_release(device->keypad, key->name);
    }
}

static void device_close(struct bezel_device *device)
{
    cf_link_free(device->link);
    cf_painter_free(device->painter);
    keypad_free(device->keypad);
    timer_free(device->wake);
    timer_free(device->check_timer);
    free(device);
}

static struct bezel_device *device_open(struct bezel_host *host, char *error, size_t error_size)
{
    struct bezel_device *device = calloc(1, sizeof *device);

    if (device) {
        const struct cf_link_hooks hooks = {device_on_up, device_on_down, device_on_replied,
                                            device_on_reported, device};

        device->host = host;
        device->settings = cf_settings_read(host);
        device->model = device->settings.model;
        device->wake = evtimer_new(host->events, device_on_wake, device);
        device->check_timer = evtimer_new(host->events, device_on_check_timer, device);
        device->keypad = keypad_new(host, device_on_keys_doubted, device);
        device->link = cf_link_new(host, &device->settings, &hooks);
        if (device->wake && device->check_timer && device->keypad && device->link)
            return device;
        device_close(device);
    }
    snprintf(error, error_size, "out of memory");
    return NULL;
}

static void device_frame_changed(struct bezel_device *device)
{
    device->frame_is_new = true;
    device_wake(device);
}

static void device_stop(struct bezel_device *device)
{
    device->is_stopping = true;
    keypad_release_all(device->keypad);
    device_frame_changed(device);
}

static int *device_level(struct bezel_device *device, enum bezel_level level)
{
    int *const levels[] = {
        [BEZEL_LEVEL_CONTRAST] = &device->settings.contrast,
        [BEZEL_LEVEL_BRIGHTNESS] = &device->settings.brightness,
        [BEZEL_LEVEL_OFF_BRIGHTNESS] = &device->settings.off_brightness,
    };

    return levels[level];
}

static int device_get_level(struct bezel_device *device, enum bezel_level level)
{
    int promille = *device_level(device, level);

    /* Only contrast can be unset. The module then has its own, which is most likely the usual. */
    if (promille == CF_UNSET)
        return device->model->contrast_usual * CF_LEVEL_MAX / device->model->contrast_max;
    return promille;
}

static void device_set_level(struct bezel_device *device, enum bezel_level level, int promille)
{
    if (promille < 0 || promille > CF_LEVEL_MAX)
        return;
    *device_level(device, level) = promille;
    device_frame_changed(device);
}

const struct bezel_driver bezel_driver = {
    .contract = BEZEL_DRIVER_CONTRACT,
    .settings = cf_setting_table,
    .open = device_open,
    .frame_changed = device_frame_changed,
    .stop = device_stop,
    .close = device_close,
    .get_level = device_get_level,
    .set_level = device_set_level,
};
