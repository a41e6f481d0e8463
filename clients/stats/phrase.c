#include "clients/stats/phrase.h"

#include "protocol/widget/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

struct phrase phrase_of(const char *format, ...)
{
    struct phrase phrase;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

int phrase_cells(const char *text)
{
    struct text clean = {0};
    int cells = text_init(&clean, text, strlen(text)) ? (int)clean.cells : 0;

    text_clear(&clean);
    return cells;
}

static struct phrase phrase_part(const char *text, int first, int cells)
{
    struct phrase part = {""};
    struct text clean = {0};

    if (cells > 0 && text_init(&clean, text, strlen(text))) {
        const char *start = text_seek(&clean, (size_t)first);
        const char *end = text_seek(&clean, (size_t)first + (size_t)cells);

        part = phrase_of("%.*s", (int)(end - start), start);
    }
    text_clear(&clean);
    return part;
}

struct phrase phrase_head(const char *text, int cells)
{
    return phrase_part(text, 0, cells);
}

struct phrase phrase_tail(const char *text, int cells)
{
    int excess = phrase_cells(text) - cells;

    return phrase_part(text, excess > 0 ? excess : 0, cells);
}

static struct phrase phrase_scaled(double value, double base, const char *units,
                                   double (*rounding)(double))
{
    const char *unit = units;

    for (; rounding(value) >= 1000 && unit[1]; unit++)
        value /= base;
    if (unit > units && rounding(value * 10) < 100)
        return phrase_of("%.1f%c", rounding(value * 10) / 10, *unit);
    return phrase_of("%.0f%.*s", rounding(value), *unit != ' ', unit);
}

struct phrase phrase_size(uint64_t bytes)
{
    return phrase_scaled((double)bytes, 1024, "BKMGTPE", round);
}

struct phrase phrase_disk_size(uint64_t bytes)
{
    return phrase_scaled((double)bytes, 1024, "BKMGTPE", ceil);
}

struct phrase phrase_count(double count)
{
    return phrase_scaled(count, 1000, " kMGTPE", round);
}

struct phrase phrase_load(double load)
{
    return phrase_of("%.*f", (load < 9.995) + (load < 99.95), load);
}

struct phrase phrase_duration(int64_t seconds)
{
    long long minutes = seconds / 60, hours = minutes / 60, days = hours / 24;

    if (days > 0)
        return phrase_of("%lldd %lldh", days, hours % 24);
    if (hours > 0)
        return phrase_of("%lldh %lldm", hours, minutes % 60);
    return phrase_of("%lldm %ds", minutes, (int)(seconds % 60));
}

struct phrase phrase_time(const char *format, time_t when)
{
    struct phrase phrase;
    struct tm parts;

/* The format is a setting. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    if (!localtime_r(&when, &parts) || !strftime(phrase.text, sizeof phrase.text, format, &parts))
        phrase.text[0] = '\0';
#pragma GCC diagnostic pop
    return phrase;
}
