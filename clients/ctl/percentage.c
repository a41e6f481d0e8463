#include "clients/ctl/percentage.h"

#include <ctype.h>
#include <string.h>

/* Digits, perhaps with a fraction after a point or a comma. Gives their end, or NULL. */
static const char *number_read(const char *text, double *value)
{
    double scale = 1;

    if (!isdigit((unsigned char)*text))
        return NULL;
    for (*value = 0; isdigit((unsigned char)*text); text++)
        *value = *value * 10 + (*text - '0');
    if ((*text != '.' && *text != ',') || !isdigit((unsigned char)text[1]))
        return text;
    for (text++; isdigit((unsigned char)*text); text++) {
        scale /= 10;
        *value += (*text - '0') * scale;
    }
    return text;
}

static bool leading_find(const char *line, struct percentage *found)
{
    const char *end = number_read(line + strspn(line, " "), &found->value);
    double total = 0;

    if (end && *end == '/') {
        end = number_read(end + 1, &total);
        if (total <= 0)
            return false;
        found->value = 100 * found->value / total;
    } else if (end && *end == '%') {
        end++;
    } else if (end && strchr(end, '%')) {
        return false; /* a count of something, with the percentage further on */
    }
    if (!end || (*end && *end != ' '))
        return false;
    found->label = end + strspn(end, " ");
    return found->value <= 100;
}

bool percentage_find(const char *line, bool is_whole, struct percentage *found)
{
    if ((is_whole || strchr(line, '%')) && leading_find(line, found))
        return true;
    found->label = "";
    for (const char *at = line; *at;) {
        const char *end = number_read(at, &found->value);

        if (end && *end == '%' && found->value <= 100 && (at == line || at[-1] != '-'))
            return true;
        at = end ? end : at + 1;
    }
    return false;
}
