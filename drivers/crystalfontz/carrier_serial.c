/* Packets over a serial port, named in the configuration or found by its USB id. */
#include "drivers/common/serial.h"
#include "drivers/crystalfontz/carrier.h"
#include "drivers/crystalfontz/finder.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

struct line {
    struct bezel_host *host;
    const struct cf_settings *settings;
    struct cf_carrier_hooks hooks;
    struct serial *serial; /* NULL while the port is absent */
    char found[PATH_MAX];  /* by Device=auto */
};

static const char *line_path(const void *state)
{
    const struct line *line = state;

    return *line->found ? line->found : line->settings->device;
}

static void line_close(struct line *line)
{
    serial_close(line->serial);
    line->serial = NULL;
}

static void line_on_received(void *context, const uint8_t *bytes, size_t size)
{
    struct line *line = context;

    line->hooks.received(line->hooks.context, bytes, size);
}

static void line_on_lost(void *context, const char *reason)
{
    struct line *line = context;

    line_close(line);
    line->hooks.lost(line->hooks.context, reason);
}

static bool line_find(struct line *line, int *tuning, char *error, size_t error_size)
{
    const char *serial = line->settings->serial;
    const struct cf_model *model = cf_finder_search(line->settings, line->found);

    if (!model) {
        snprintf(error, error_size, "no free Crystalfontz module%s%s on USB",
                 serial ? " with Serial " : "", serial ? serial : "");
        errno = ENOENT;
        return false;
    }
    if (line->settings->baud == CF_UNSET)
        *tuning = cf_tuning_of_baud(model->baud);
    return true;
}

/* An open port is kept while its path leads to it: without root it may not open again. */
static bool line_prepare(void *state, int *tuning, char *error, size_t error_size)
{
    struct line *line = state;

    if (line->serial && serial_is_current(line->serial) &&
        serial_restart(line->serial, cf_tuning_baud(*tuning)))
        return true;
    line_close(line);
    if (line->settings->is_auto && !line_find(line, tuning, error, error_size))
        return false;

    const struct serial_options options = {
        .path = line_path(line),
        .baud = cf_tuning_baud(*tuning),
        .received = line_on_received,
        .lost = line_on_lost,
        .context = line,
    };
    line->serial = serial_open(line->host, &options, error, error_size);
    if (line->serial)
        line->host->log(line->host, BEZEL_LOG_DEBUG, "opened %s through %s", options.path,
                        serial_backend(line->serial));
    return line->serial;
}

static void line_write(void *state, const uint8_t *bytes, size_t size)
{
    struct line *line = state;

    /* A packet that the kernel cuts short is a damaged packet, and is retried like one. */
    serial_write(line->serial, bytes, size);
}

static void *line_create(struct bezel_host *host, const struct cf_settings *settings,
                         const struct cf_carrier_hooks *hooks)
{
    struct line *line = malloc(sizeof *line);

    if (line)
        *line = (struct line){.host = host, .settings = settings, .hooks = *hooks};
    return line;
}

static void line_destroy(void *state)
{
    line_close(state);
    free(state);
}

const struct cf_carrier cf_serial_carrier = {
    .create = line_create,
    .destroy = line_destroy,
    .prepare = line_prepare,
    .write = line_write,
    .path = line_path,
};
