#include "clients/ctl/sieve.h"

#include <string.h>

#define ESCAPE 0x1B
#define DELETE 0x7F
#define TAB_COLUMNS 8

static bool byte_continues(unsigned char byte)
{
    return (byte & 0xC0) == 0x80;
}

static void line_empty(struct sieve_line *line)
{
    line->length = line->columns = 0;
    line->is_cut = false;
}

static void line_add(struct sieve_line *line, unsigned char byte)
{
    if (line->length == SIEVE_LINE_SIZE - 1) {
        line->is_cut = true;
        return;
    }
    line->bytes[line->length++] = (char)byte;
    line->columns += !byte_continues(byte);
}

static void line_rub_out(struct sieve_line *line)
{
    while (!line->is_cut && line->length > 0) {
        if (!byte_continues((unsigned char)line->bytes[--line->length])) {
            line->columns--;
            return;
        }
    }
}

/* Half a character at the end would make the whole line pass for Latin-1. */
static size_t line_whole_length(const struct sieve_line *line)
{
    for (size_t back = 1; back <= 3 && back <= line->length; back++) {
        unsigned char byte = (unsigned char)line->bytes[line->length - back];
        size_t needed = 1U + (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);

        if (!byte_continues(byte))
            return needed > back ? line->length - back : line->length;
    }
    return line->length;
}

static void sieve_end_line(struct sieve *sieve)
{
    line_empty(&sieve->ring[++sieve->ended % SIEVE_LINES]);
    sieve->has_returned = false;
}

static void sieve_take_text(struct sieve *sieve, unsigned char byte)
{
    struct sieve_line *line = &sieve->ring[sieve->ended % SIEVE_LINES];

    if (byte == '\r') {
        sieve->has_returned = true;
        return;
    }
    if (byte == '\b') {
        line_rub_out(line);
        return;
    }
    if (byte == '\a')
        return;
    if (sieve->has_returned)
        line_empty(line);
    sieve->has_returned = false;
    line_add(line, byte < ' ' || byte == DELETE ? ' ' : byte);
    while (byte == '\t' && !line->is_cut && line->columns % TAB_COLUMNS != 0)
        line_add(line, ' ');
}

/* The forms are ECMA-48's, and a bell also ends a string, as in xterm. */
static enum sieve_state escape_advance(enum sieve_state state, unsigned char byte)
{
    if (state == SIEVE_CONTROL_STRING)
        return byte == '\a' ? SIEVE_TEXT : state;
    if (state == SIEVE_CONTROL_SEQUENCE)
        return byte >= '@' ? SIEVE_TEXT : state;
    if (byte == '[')
        return SIEVE_CONTROL_SEQUENCE;
    if (byte && strchr("]PX^_", byte))
        return SIEVE_CONTROL_STRING;
    return byte >= '0' ? SIEVE_TEXT : state;
}

void sieve_feed(struct sieve *sieve, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size && !(sieve->keeps_first && sieve->ended >= SIEVE_LINES - 1); i++) {
        unsigned char byte = (unsigned char)bytes[i];

        /* No sequence outlives its line, so a stray escape costs one line at most. */
        if (byte == '\n') {
            sieve->state = SIEVE_TEXT;
            sieve_end_line(sieve);
        } else if (byte == ESCAPE) {
            sieve->state = SIEVE_ESCAPE;
        } else if (sieve->state == SIEVE_TEXT) {
            sieve_take_text(sieve, byte);
        } else {
            sieve->state = escape_advance(sieve->state, byte);
        }
    }
}

void sieve_finish(struct sieve *sieve)
{
    if (sieve_count(sieve) > sieve->ended)
        sieve_end_line(sieve);
}

size_t sieve_count(const struct sieve *sieve)
{
    return sieve->ended + (sieve->ring[sieve->ended % SIEVE_LINES].length > 0);
}

const char *sieve_line(const struct sieve *sieve, size_t number, char text[SIEVE_LINE_SIZE])
{
    const struct sieve_line *line = &sieve->ring[number % SIEVE_LINES];
    size_t length = 0;

    if (number <= sieve->ended && sieve->ended - number < SIEVE_LINES)
        length = line->is_cut || number == sieve->ended ? line_whole_length(line) : line->length;
    memcpy(text, line->bytes, length);
    text[length] = '\0';
    return text;
}
