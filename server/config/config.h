/* The settings in force: the sections that are used, checked, with the drivers that they name.
 * Making one opens no device and no port. */
#ifndef SERVER_CONFIG_CONFIG_H
#define SERVER_CONFIG_CONFIG_H

#include "server/config/module.h"
#include "server/config/section.h"

struct device_config {
    struct module module;
    struct section *section;
    STAILQ_ENTRY(device_config) link;
};

struct config {
    struct section *server, *menu;
    STAILQ_HEAD(, device_config) devices;
};

/* Logs every fault that it finds, and then returns NULL. */
struct config *config_new(const struct document *document, const struct log *log);
void config_free(struct config *config);

#endif
