/* One configured device: the server's side of the driver contract. */
#ifndef SERVER_DISPLAY_DEVICE_H
#define SERVER_DISPLAY_DEVICE_H

#include "server/config/config.h"
#include "server/display/display.h"

enum link_state { LINK_UNKNOWN, LINK_DOWN, LINK_UP };

struct device {
    struct bezel_host host; /* first, so that the host's functions find their device */
    struct display *display;
    TAILQ_ENTRY(device) link;
    const struct device_config *config;
    const struct bezel_driver *driver;
    struct bezel_device *instance;
    struct log_limit log_limit;

    enum link_state link_state;
    char link_detail[256];

    struct item *menu; /* its page of levels, if it has any */
    bool offered;      /* a frame, which it has not taken yet */
    bool stopped;
};

/* Adds a device to a display. The configuration must outlive it. Logs why if it returns NULL. */
struct device *device_open(struct display *display, const struct device_config *config);
void device_close(struct device *device);

void device_offer_frame(struct device *device);

/* Asks it to finish. The display's `progressed` is called when it has. */
void device_stop(struct device *device);

#endif
