/* The `virtual` driver: a display with no glass, for the web panel and for `snapshot`. */
#include "drivers/driver.h"

#include <stdio.h>
#include <stdlib.h>

struct bezel_device {
    bool is_graphic;
};

static const struct bezel_setting settings[] = {
    {.name = "Size", .type = BEZEL_SETTING_SIZE, .fallback = "20x4"},
    {.name = "Graphic", .type = BEZEL_SETTING_BOOLEAN, .fallback = "no"},
    {0},
};

static struct bezel_device *virtual_open(struct bezel_host *host, char *error, size_t error_size)
{
    const struct bezel_value *size = host->setting(host, "Size");
    struct bezel_device *device = malloc(sizeof *device);

    if (!device) {
        snprintf(error, error_size, "out of memory");
        return NULL;
    }
    device->is_graphic = host->setting(host, "Graphic")->number;
    host->report_size(host, size->width, size->height, true);
    host->report_link(host, true, "virtual");
    return device;
}

/* It takes no frame, so none is rendered until somebody looks. */
static void virtual_frame_changed(struct bezel_device *device)
{
    (void)device;
}

static void virtual_close(struct bezel_device *device)
{
    free(device);
}

static bool virtual_draws_figures(const struct bezel_device *device)
{
    return device->is_graphic;
}

const struct bezel_driver bezel_driver = {
    .contract = BEZEL_DRIVER_CONTRACT,
    .settings = settings,
    .open = virtual_open,
    .frame_changed = virtual_frame_changed,
    .close = virtual_close,
    .draws_figures = virtual_draws_figures,
};
