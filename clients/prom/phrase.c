#include "clients/prom/phrase.h"

#include "protocol/widget/text.h"

#include <stdio.h>
#include <string.h>

/* The bytes of the whole characters that fit into `room`. */
static size_t bytes_within(const char *text, size_t room)
{
    size_t length = strnlen(text, room);

    for (int back = 0; back < 3 && length > 0 && (text[length] & 0xC0) == 0x80; back++)
        length--;
    return length;
}

void phrase_append(struct phrase *phrase, const char *raw)
{
    size_t used = strlen(phrase->text);
    size_t room = sizeof phrase->text - 1 - used;
    struct text clean;

    if (!text_init(&clean, raw, bytes_within(raw, room)))
        return;

    size_t length = bytes_within(text_string(&clean), room);
    memcpy(phrase->text + used, text_string(&clean), length);
    phrase->text[used + length] = '\0';
    text_clear(&clean);
}

struct phrase phrase_of(const char *raw)
{
    struct phrase phrase = {""};

    phrase_append(&phrase, raw);
    return phrase;
}

int phrase_cells(const char *text)
{
    int cells = 0;

    while (text_next(&text))
        cells++;
    return cells;
}

static const char *cells_skip(const char *text, int cells)
{
    while (cells-- > 0)
        text_next(&text);
    return text;
}

struct phrase phrase_fit(const char *text, int cells)
{
    int length = phrase_cells(text);
    bool marked = length > cells && cells >= 4;
    int tail = marked ? (cells - 1) / 2 : 0;
    const char *head_end = cells_skip(text, marked ? cells - tail - 1 : cells);
    struct phrase phrase;

    snprintf(phrase.text, sizeof phrase.text, "%.*s%s%s", (int)(head_end - text), text,
             marked ? "…" : "", cells_skip(text, length - tail));
    return phrase;
}

struct phrase phrase_wrap(const char **rest, int cells)
{
    const char *start = *rest + strspn(*rest, " ");
    const char *end = cells_skip(start, cells);
    const char *space = end;
    struct phrase phrase;

    while (*end && space > start && *space != ' ')
        space--;
    *rest = space > start ? space : end;
    snprintf(phrase.text, sizeof phrase.text, "%.*s", (int)(*rest - start), start);
    return phrase;
}
