/* A driver whose glass is a text file: `Type=file`, with `Path` and `Size`.
 *
 *     cc -shared -fPIC $(pkg-config --cflags bezel-driver) file_driver.c -o bezel-file.so
 *     cp bezel-file.so $(pkg-config --variable=driverdir bezel-driver)
 */
#include <driver.h>

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct bezel_device {
    struct bezel_host *host;
    FILE *file;
    int width, height;
};

static const struct bezel_setting settings[] = {
    {.name = "Path", .type = BEZEL_SETTING_TEXT, .fallback = "/run/bezel/glass.txt"},
    {.name = "Size", .type = BEZEL_SETTING_SIZE, .fallback = "20x4"},
    {0},
};

static struct bezel_device *file_open(struct bezel_host *host, char *error, size_t error_size)
{
    const char *path = host->setting(host, "Path")->text;
    const struct bezel_value *size = host->setting(host, "Size");
    struct bezel_device *device = malloc(sizeof *device);
    FILE *file = device ? fopen(path, "we") : NULL;

    if (!file) {
        snprintf(error, error_size, "cannot write %s: %s", path, strerror(errno));
        free(device);
        return NULL;
    }
    *device = (struct bezel_device){host, file, size->width, size->height};
    host->report_size(host, size->width, size->height, true);
    host->report_link(host, true, path);
    return device;
}

/* A file takes a frame at once. A slow line would wait on `host->events` until it is free. */
static void file_frame_changed(struct bezel_device *device)
{
    struct bezel_host *host = device->host;
    const struct bezel_frame *frame = host->take_frame(host);

    if (fseek(device->file, 0, SEEK_SET) != 0) {
        host->report_link(host, false, strerror(errno));
        return;
    }
    for (int y = 0; y < device->height; y++) {
        for (int x = 0; x < device->width; x++) {
            uint32_t code_point = bezel_frame_cell(frame, x, y).code_point;

            fputc(code_point < 0x80 ? (int)code_point : '#', device->file);
        }
        fputc('\n', device->file);
    }
    if (fflush(device->file) == 0)
        host->report_shown(host);
    else
        host->log(host, BEZEL_LOG_WARNING, "cannot write: %s", strerror(errno));
}

static void file_close(struct bezel_device *device)
{
    fclose(device->file);
    free(device);
}

const struct bezel_driver bezel_driver = {
    .contract = BEZEL_DRIVER_CONTRACT,
    .settings = settings,
    .open = file_open,
    .frame_changed = file_frame_changed,
    .close = file_close,
};
