#include "drivers/crystalfontz/admin/arguments.h"

#include "protocol/crystalfontz/command.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool errand_refuse(struct cf_errand *errand, const char *format, ...)
{
    size_t used = strlen(errand->error);
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(errand->error + used, sizeof errand->error - used, format, arguments);
    va_end(arguments);
    return false;
}

bool errand_needs(struct cf_errand *errand, uint8_t command)
{
    return cf_post_has(errand->post, command) ||
           errand_refuse(errand, "this %s lacks command %d (%s)", errand->post->model->name,
                         command, cf_command_name(command));
}

bool errand_number(struct cf_errand *errand, int index, const char *name, int min, int max,
                   int *value)
{
    const char *word = errand->arguments[index];
    char *end;
    long number = strtol(word, &end, strncasecmp(word, "0x", 2) == 0 ? 16 : 10);

    *value = (int)number;
    return (end != word && !*end && number >= min && number <= max) ||
           errand_refuse(errand, "%s must be %d to %d, not \"%.40s\"", name, min, max, word);
}

static bool add(struct cf_errand *errand, long byte)
{
    errand->packet.data[errand->packet.length++] = (uint8_t)byte;
    return true;
}

bool errand_add_number(struct cf_errand *errand, int index, const char *name, int min, int max)
{
    int value;

    return errand_number(errand, index, name, min, max, &value) && add(errand, value);
}

bool errand_add_choice(struct cf_errand *errand, int index, const char *const *choices)
{
    for (int i = 0; choices[i]; i++)
        if (*choices[i] && strcasecmp(choices[i], errand->arguments[index]) == 0)
            return add(errand, i);
    errand_refuse(errand, "\"%.40s\" is not one of", errand->arguments[index]);
    for (; *choices; choices++)
        if (**choices)
            errand_refuse(errand, " %s", *choices);
    return false;
}

bool errand_add_hex(struct cf_errand *errand, int index, size_t most)
{
    const char *hex = errand->arguments[index];
    size_t digits = strspn(hex, "0123456789abcdefABCDEF");

    if (hex[digits] || digits % 2 || digits / 2 > most)
        return errand_refuse(errand, "the data must be at most %zu bytes, as pairs of hex digits",
                             most);
    for (; *hex; hex += 2)
        add(errand, strtol((char[]){hex[0], hex[1], '\0'}, NULL, 16));
    return true;
}
