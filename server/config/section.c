#include "server/config/section.h"

#include "server/config/value.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define NAME_COMPARED_MAX 40
#define FAULTS_REPORTED_MAX 20

struct reading {
    const struct document *document;
    const struct log *log;
    struct section *section;
};

void entry_report(const struct document *document, const struct entry *entry, const struct log *log,
                  enum bezel_log_level level, const char *format, ...)
{
    char place[600];
    va_list arguments;

    if (entry && !entry->flag)
        snprintf(place, sizeof place, "%.500s:%d", document->path, entry->line);
    else
        snprintf(place, sizeof place, "%.500s", entry ? entry->flag : document->path);
    va_start(arguments, format);
    log_write_from(log, level, place, format, arguments);
    va_end(arguments);
}

const struct entry *entry_find(const struct document *document, const char *section,
                               const char *key, const char *value)
{
    const struct entry *entry;

    STAILQ_FOREACH (entry, &document->entries, link)
        if (entry->key && strcasecmp(entry->section, section) == 0 &&
            strcasecmp(entry->key, key) == 0 && (!value || strcasecmp(entry->value, value) == 0))
            return entry;
    return NULL;
}

/* Levenshtein's, ignoring case. */
static size_t distance(const char *a, const char *b)
{
    size_t length = strnlen(b, NAME_COMPARED_MAX);
    size_t row[NAME_COMPARED_MAX + 1];

    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *a; a++) {
        size_t diagonal = row[0]++;

        for (size_t j = 1; j <= length; j++) {
            size_t swap =
                diagonal + (tolower((unsigned char)*a) != tolower((unsigned char)b[j - 1]));
            size_t gap = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;

            diagonal = row[j];
            row[j] = swap < gap ? swap : gap;
        }
    }
    return row[length];
}

static const char *nearest_name(const struct section *section, const char *key)
{
    const char *nearest = NULL;

    for (size_t i = 0; i < section->row_count; i++)
        if (!nearest || distance(key, section->rows[i].setting->name) < distance(key, nearest))
            nearest = section->rows[i].setting->name;
    return nearest;
}

static struct section_row *row_find(const struct section *section, const char *name)
{
    for (size_t i = 0; i < section->row_count; i++)
        if (strcasecmp(section->rows[i].setting->name, name) == 0)
            return (struct section_row *)&section->rows[i];
    return NULL;
}

static bool row_take(const struct reading *reading, struct section_row *row,
                     const struct entry *entry)
{
    struct bezel_value *value = value_new(row->setting, entry->value);
    struct bezel_value *last = row->value;
    char expected[200];

    if (!value) {
        if (errno != EINVAL)
            return log_failure(reading->log, "out of memory");
        value_describe(row->setting, expected, sizeof expected);
        entry_report(reading->document, entry, reading->log, BEZEL_LOG_ERROR,
                     "%s must be %s, not \"%.100s\"", row->setting->name, expected, entry->value);
        return false;
    }
    while (last && last->next)
        last = (struct bezel_value *)last->next;
    if (last)
        last->next = value;
    else
        row->value = value;
    row->given = true;
    return true;
}

static bool entry_read(const struct reading *reading, const struct entry *entry)
{
    const struct document *document = reading->document;
    struct section *section = reading->section;
    struct section_row *row = entry->key ? row_find(section, entry->key) : NULL;

    if (entry->problem) {
        entry_report(document, entry, reading->log, BEZEL_LOG_ERROR, "%s", entry->problem);
        return false;
    }
    if (entry->key && !row)
        entry_report(document, entry, reading->log, BEZEL_LOG_WARNING,
                     "[%s] has no setting %s; the nearest is %s", section->name, entry->key,
                     nearest_name(section, entry->key));
    if (!row || row->setting->type == BEZEL_SETTING_IGNORED)
        return true;

    /* Flags stand first in the document, and the first of two equal keys wins. */
    if (row->given && (!row->setting->repeats || (row->overridden && !entry->flag)))
        return true;
    if (!*entry->value && !entry->flag && row->setting->type != BEZEL_SETTING_TEXT) {
        entry_report(document, entry, reading->log, BEZEL_LOG_WARNING,
                     "%s has no value, so the line is passed over", row->setting->name);
        return true;
    }
    if (value_count(row->value) == SECTION_REPEATS_MAX) {
        entry_report(document, entry, reading->log, BEZEL_LOG_ERROR,
                     "%s is over the limit of %d lines", row->setting->name, SECTION_REPEATS_MAX);
        return false;
    }
    row->overridden = entry->flag;
    return row_take(reading, row, entry);
}

static size_t table_length(const struct bezel_setting *settings)
{
    size_t length = 0;

    while (settings && settings[length].name)
        length++;
    return length;
}

static bool section_read(const struct reading *reading)
{
    struct section *section = reading->section;
    const struct entry *entry;
    int faults = 0;

    STAILQ_FOREACH (entry, &reading->document->entries, link)
        if (faults < FAULTS_REPORTED_MAX && strcasecmp(entry->section, section->name) == 0)
            faults += !entry_read(reading, entry);
    for (size_t i = 0; i < section->row_count; i++) {
        struct section_row *row = &section->rows[i];

        if (row->value || !row->setting->fallback)
            continue;
        row->value = value_new(row->setting, row->setting->fallback);
        if (!row->value)
            return log_failure(reading->log, "the default of %s: %s", row->setting->name,
                               strerror(errno));
    }
    return faults == 0;
}

struct section *section_new(const struct document *document, const struct log *log,
                            const char *name, const struct bezel_setting *settings,
                            const struct bezel_setting *more_settings)
{
    size_t first_count = table_length(settings);
    size_t count = first_count + table_length(more_settings);
    struct section *section = calloc(1, sizeof *section + count * sizeof section->rows[0]);

    if (section)
        section->name = strdup(name);
    if (!section || !section->name) {
        free(section);
        log_failure(log, "out of memory");
        return NULL;
    }
    section->row_count = count;
    for (size_t i = 0; i < count; i++)
        section->rows[i].setting = i < first_count ? &settings[i] : &more_settings[i - first_count];
    if (section_read(&(struct reading){document, log, section}))
        return section;
    section_free(section);
    return NULL;
}

void section_free(struct section *section)
{
    if (!section)
        return;
    for (size_t i = 0; i < section->row_count; i++)
        value_free(section->rows[i].value);
    free(section->name);
    free(section);
}

const struct bezel_value *section_value(const struct section *section, const char *name)
{
    const struct section_row *row = row_find(section, name);

    return row ? row->value : NULL;
}

bool section_gives(const struct section *section, const char *name)
{
    const struct section_row *row = row_find(section, name);

    return row && row->given;
}

bool section_agrees(const struct section *a, const struct section *b, const char *name)
{
    for (size_t i = 0; i < a->row_count; i++)
        if ((!name || strcmp(a->rows[i].setting->name, name) == 0) &&
            !values_equal(a->rows[i].value, b->rows[i].value))
            return false;
    return true;
}

long section_number(const struct section *section, const char *name)
{
    const struct bezel_value *value = section_value(section, name);

    return value ? value->number : 0;
}

const char *section_text(const struct section *section, const char *name)
{
    const struct bezel_value *value = section_value(section, name);

    return value ? value->text : NULL;
}
