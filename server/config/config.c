#include "server/config/config.h"

#include "server/config/settings.h"

#include <stdlib.h>
#include <strings.h>

struct checking_host {
    struct bezel_host host;
    const struct section *section;
};

static const struct bezel_value *checking_setting(struct bezel_host *host, const char *name)
{
    return section_value(((struct checking_host *)host)->section, name);
}

static bool device_check(const struct device_config *device, const struct document *document,
                         const struct log *log)
{
    const struct bezel_driver *driver = device->module.driver;
    struct checking_host checking = {{.setting = checking_setting}, device->section};
    char error[400];
    const char *name = driver->check ? driver->check(&checking.host, error, sizeof error) : NULL;

    if (name)
        entry_report(document, entry_find(document, device->section->name, name, NULL), log,
                     BEZEL_LOG_ERROR, "%s", error);
    return !name;
}

static bool has_device(const struct config *config, const char *name)
{
    const struct device_config *device;

    STAILQ_FOREACH(device, &config->devices, link)
    if (device->section && strcasecmp(device->section->name, name) == 0)
        return true;
    return false;
}

static bool device_add(struct config *config, const char *name, const struct document *document,
                       const struct log *log)
{
    const struct entry *type = entry_find(document, name, "Type", NULL);
    const struct entry *named = entry_find(document, "server", "Driver", name);
    char error[800];

    if (has_device(config, name)) {
        entry_report(document, named, log, BEZEL_LOG_WARNING, "Driver=%s is given twice", name);
        return true;
    }

    struct device_config *device = calloc(1, sizeof *device);
    if (!device)
        return log_failure(log, "out of memory");
    STAILQ_INSERT_TAIL(&config->devices, device, link);
    if (!module_load(&device->module, type ? type->value : name,
                     section_text(config->server, "DriverPath"), error, sizeof error)) {
        entry_report(document, type ? type : named, log, BEZEL_LOG_ERROR, "%s", error);
        return false;
    }
    device->section =
        section_new(document, log, name, device_settings, device->module.driver->settings);
    return device->section && device_check(device, document, log);
}

static bool config_read(struct config *config, const struct document *document,
                        const struct log *log)
{
    config->server = section_new(document, log, "server", server_settings, NULL);
    config->menu = section_new(document, log, "menu", menu_settings, NULL);
    if (!config->server || !config->menu)
        return false;

    const struct bezel_value *driver = section_value(config->server, "Driver");
    bool good = driver;

    if (!driver)
        entry_report(document, NULL, log, BEZEL_LOG_ERROR,
                     "no device is named: add Driver= to [server], or use -d");
    for (; driver; driver = driver->next)
        good &= device_add(config, driver->text, document, log);
    return good;
}

struct config *config_new(const struct document *document, const struct log *log)
{
    struct config *config = calloc(1, sizeof *config);

    if (!config) {
        log_failure(log, "out of memory");
        return NULL;
    }
    STAILQ_INIT(&config->devices);
    if (config_read(config, document, log))
        return config;
    config_free(config);
    return NULL;
}

void config_free(struct config *config)
{
    if (!config)
        return;
    while (!STAILQ_EMPTY(&config->devices)) {
        struct device_config *device = STAILQ_FIRST(&config->devices);

        STAILQ_REMOVE_HEAD(&config->devices, link);
        section_free(device->section);
        module_unload(&device->module);
        free(device);
    }
    section_free(config->server);
    section_free(config->menu);
    free(config);
}
