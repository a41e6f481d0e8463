/* One section of the configuration, read by tables of settings. */
#ifndef SERVER_CONFIG_SECTION_H
#define SERVER_CONFIG_SECTION_H

#include "protocol/ini/document.h"
#include "server/log.h"

#define SECTION_REPEATS_MAX 1024

struct section_row {
    const struct bezel_setting *setting;
    struct bezel_value *value; /* NULL if there is neither a value nor a default */
    bool given;
    bool overridden; /* by a flag */
};

struct section {
    char *name;
    size_t row_count;
    struct section_row rows[];
};

/* `more_settings` may be NULL. Every fault is logged with its file and line, and gives NULL. */
struct section *section_new(const struct document *document, const struct log *log,
                            const char *name, const struct bezel_setting *settings,
                            const struct bezel_setting *more_settings);
void section_free(struct section *section);

const struct bezel_value *section_value(const struct section *section, const char *name);
bool section_gives(const struct section *section, const char *name);

/* Whether two sections of the same tables have the same value of a setting; for NULL, of all. */
bool section_agrees(const struct section *a, const struct section *b, const char *name);

/* These are for settings with a default, or give 0 and NULL. */
long section_number(const struct section *section, const char *name);
const char *section_text(const struct section *section, const char *name);

/* The first entry with this key, and with this value unless that is NULL. */
const struct entry *entry_find(const struct document *document, const char *section,
                               const char *key, const char *value);

/* Logs a message that starts with the entry's file and line. Without an entry, with the file. */
void entry_report(const struct document *document, const struct entry *entry, const struct log *log,
                  enum bezel_log_level level, const char *format, ...)
    __attribute__((format(printf, 5, 6)));

#endif
