#include "drivers/crystalfontz/link.h"

#include "drivers/common/serial.h"
#include "drivers/common/timer.h"
#include "drivers/crystalfontz/engine.h"
#include "protocol/crystalfontz/command.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#define DETAIL_SIZE 512
#define PAUSE_MS 500
#define REBOOT_MS 3000 /* for the answer to command 5, and again for the deafness after it */

/* A call is a few requests for the version at one speed. Both speeds fit in the second for which
 * the server waits to learn the size. */
#define CALL_ATTEMPTS 2
#define SPEED_COUNT 2
/* Enough calls to outlast a reboot. They follow without a pause, and at one speed if a module has
 * answered at it. */
#define EAGER_CALLS 8

enum state { STATE_SEARCHING, STATE_REBOOTING, STATE_UP };

struct cf_link {
    struct bezel_host *host;
    const struct cf_settings *settings;
    struct cf_link_hooks hooks;
    struct cf_engine *engine;
    struct serial *serial; /* NULL while the port is absent */
    struct event *pause;

    enum state state;
    const struct cf_model *model;
    int baud;
    int calls_failed; /* in a row, counted up to EAGER_CALLS */
    bool has_answered;
    bool down_is_reported;
    bool size_is_certain; /* from the start */
};

static void link_report_down(struct cf_link *link, const char *detail)
{
    bool was_up = link->state == STATE_UP;

    link->state = STATE_SEARCHING;
    link->host->report_link(link->host, false, detail);
    link->down_is_reported = true;
    if (was_up)
        link->hooks.down(link->hooks.context);
}

static void link_close_port(struct cf_link *link)
{
    serial_close(link->serial);
    link->serial = NULL;
    cf_engine_reset(link->engine);
}

static void link_on_received(void *context, const uint8_t *bytes, size_t size)
{
    struct cf_link *link = context;

    cf_engine_receive(link->engine, bytes, size);
}

static void link_on_lost(void *context, const char *reason)
{
    struct cf_link *link = context;
    char detail[DETAIL_SIZE];

    snprintf(detail, sizeof detail, "lost %s: %s", link->settings->device, reason);
    link_close_port(link);
    link_report_down(link, detail);
    timer_start(link->pause, PAUSE_MS);
}

/* An open port is kept while its path leads to it: without root it may not open again. */
static bool link_prepare_port(struct cf_link *link)
{
    const struct serial_options options = {link->settings->device, link->baud, link_on_received,
                                           link_on_lost, link};
    char error[DETAIL_SIZE];

    if (link->serial && serial_is_current(link->serial) && serial_restart(link->serial, link->baud))
        return true;

    link_close_port(link);
    link->serial = serial_open(link->host, &options, error, sizeof error);
    if (!link->serial) {
        /* That a lost device is still absent is no news. That it is back and locked is. */
        if (errno != ENOENT || !link->down_is_reported)
            link_report_down(link, error);
        link->state = STATE_SEARCHING;
        link->calls_failed = 0;
        return false;
    }
    link->host->log(link->host, BEZEL_LOG_DEBUG, "opened %s through %s", options.path,
                    serial_backend(link->serial));
    return true;
}

static void link_call(struct cf_link *link)
{
    int attempts = link->state == STATE_REBOOTING ? REBOOT_MS / CF_TIMEOUT_MS : CALL_ATTEMPTS;
    const struct cf_request request = {{.type = CF_GET_VERSION}, CF_TIMEOUT_MS, attempts};

    if (link_prepare_port(link))
        cf_engine_send(link->engine, &request);
    else
        timer_start(link->pause, PAUSE_MS);
}

static void link_on_pause_over(evutil_socket_t fd, short what, void *context)
{
    (void)fd, (void)what;
    link_call(context);
}

static void link_handle_silence(struct cf_link *link)
{
    if (link->calls_failed < EAGER_CALLS)
        link->calls_failed++;

    bool eager = link->calls_failed < EAGER_CALLS;
    if (link->state != STATE_SEARCHING || link->calls_failed >= SPEED_COUNT) {
        char detail[DETAIL_SIZE];

        snprintf(detail, sizeof detail, "no answer on %s", link->settings->device);
        link_report_down(link, detail);
    }
    if (link->settings->baud == CF_UNSET && !(eager && link->has_answered))
        link->baud = link->baud == CF_BAUD_FAST ? CF_BAUD_SLOW : CF_BAUD_FAST;
    timer_start(link->pause, eager ? 0 : PAUSE_MS);
}

static void version_print(const struct cf_packet *version, char text[CF_DATA_MAX + 1])
{
    for (size_t i = 0; i < version->length; i++) {
        uint8_t byte = version->data[i];

        text[i] = (char)(byte == 0 || (byte >= ' ' && byte <= '~') ? byte : '?');
    }
    text[version->length] = '\0';
}

static const struct cf_model *link_choose_model(struct cf_link *link,
                                                const struct cf_packet *version, const char *text)
{
    const struct cf_model *assumed = link->settings->model;
    const struct cf_model *model = cf_model_identify(version);

    if (!model) {
        link->host->log(link->host, BEZEL_LOG_WARNING, "unknown module \"%s\"; driving it as a %s",
                        text, assumed->name);
        return assumed;
    }
    if (link->settings->model_is_given && model->number != assumed->number)
        link->host->log(link->host, BEZEL_LOG_WARNING,
                        "Model says %s, but the module says %s; believing the module",
                        assumed->name, model->name);
    return model;
}

static void link_reboot_module(struct cf_link *link)
{
    const struct cf_request request = {CF_PACKET(CF_POWER, 8, 18, 99), REBOOT_MS, 1};

    link->state = STATE_REBOOTING;
    cf_engine_send(link->engine, &request);
}

static void link_handle_version(struct cf_link *link, const struct cf_packet *version)
{
    char text[CF_DATA_MAX + 1];
    char detail[DETAIL_SIZE];
    bool is_first = !link->has_answered;

    version_print(version, text);

    const struct cf_model *model = link_choose_model(link, version, text);
    link->model = model;
    link->has_answered = true;
    link->calls_failed = 0;
    if (is_first && !link->size_is_certain)
        link->host->report_size(link->host, model->width, model->height, true);
    /* Only once: a native USB module leaves the bus as it reboots, and comes back as if new. */
    if (is_first && link->settings->reboot) {
        link_reboot_module(link);
        return;
    }
    snprintf(detail, sizeof detail, "%s on %s at %d baud", text, link->settings->device,
             link->baud);
    link->state = STATE_UP;
    link->down_is_reported = false;
    link->host->report_link(link->host, true, detail);
    link->hooks.up(link->hooks.context, model);
}

/* The module is called afresh after a command that may have made it reboot or change its speed. */
static void link_handle_reply(struct cf_link *link, const struct cf_packet *command,
                              const struct cf_packet *reply)
{
    bool refused = reply && cf_packet_kind(reply) == CF_KIND_REFUSAL;

    link->hooks.replied(link->hooks.context, command, reply);
    if (refused || (command->type != CF_POWER && command->type != CF_SET_BAUD_OR_ADDRESS))
        return;
    if (command->type == CF_SET_BAUD_OR_ADDRESS && reply)
        link->baud = command->data[0] ? CF_BAUD_FAST : CF_BAUD_SLOW;
    link->state = command->type == CF_POWER ? STATE_REBOOTING : STATE_SEARCHING;
    link->hooks.down(link->hooks.context);
    timer_start(link->pause, PAUSE_MS);
}

static void link_on_finished(void *context, const struct cf_packet *command,
                             const struct cf_packet *reply)
{
    struct cf_link *link = context;

    if (link->state == STATE_REBOOTING && command->type == CF_POWER)
        timer_start(link->pause, PAUSE_MS);
    else if (!reply && cf_command_may_be_repeated(command->type))
        link_handle_silence(link);
    else if (link->state == STATE_UP)
        link_handle_reply(link, command, reply);
    else if (reply)
        link_handle_version(link, reply);
}

static void link_on_write(void *context, const uint8_t *bytes, size_t size)
{
    struct cf_link *link = context;

    /* A packet that the kernel cuts short is a damaged packet, and is retried like one. */
    serial_write(link->serial, bytes, size);
}

static void link_on_reported(void *context, const struct cf_packet *report)
{
    struct cf_link *link = context;

    if (link->state == STATE_UP)
        link->hooks.reported(link->hooks.context, report);
}

struct cf_link *cf_link_new(struct bezel_host *host, const struct cf_settings *settings,
                            const struct cf_link_hooks *hooks)
{
    struct cf_link *link = malloc(sizeof *link);

    if (!link)
        return NULL;

    const struct cf_engine_hooks engine_hooks = {link_on_write, link_on_finished, link_on_reported,
                                                 link};
    *link = (struct cf_link){
        .host = host,
        .settings = settings,
        .hooks = *hooks,
        .engine = cf_engine_new(host, &engine_hooks),
        .pause = evtimer_new(host->events, link_on_pause_over, link),
        .baud = settings->baud == CF_UNSET ? settings->model->baud : settings->baud,
    };
    if (!link->engine || !link->pause) {
        cf_link_free(link);
        return NULL;
    }
    link_call(link);
    link->size_is_certain = settings->width || !link->serial;
    host->report_size(host, settings->width ? settings->width : settings->model->width,
                      settings->height ? settings->height : settings->model->height,
                      link->size_is_certain);
    return link;
}

void cf_link_free(struct cf_link *link)
{
    if (!link)
        return;
    serial_close(link->serial);
    cf_engine_free(link->engine);
    timer_free(link->pause);
    free(link);
}

bool cf_link_is_ready(const struct cf_link *link)
{
    return link->state == STATE_UP && cf_engine_is_idle(link->engine);
}

uint64_t cf_link_commands(const struct cf_link *link)
{
    return link->model->commands;
}

void cf_link_send(struct cf_link *link, const struct cf_packet *command)
{
    struct cf_request request = {*command, CF_TIMEOUT_MS, CF_ATTEMPTS};

    if (!cf_command_may_be_repeated(command->type))
        request = (struct cf_request){*command, REBOOT_MS, 1};
    cf_engine_send(link->engine, &request);
}
