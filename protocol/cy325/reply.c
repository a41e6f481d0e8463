#include "protocol/cy325/reply.h"

#include <string.h>

#define HEADER_SIZE 3 /* R and the station */

/* Two hex digits, or -1. */
static int read_hex(const uint8_t *digits)
{
    int value = 0;

    for (int i = 0; i < 2; i++) {
        int letter = digits[i] | 0x20;

        if (digits[i] >= '0' && digits[i] <= '9')
            value = value * 16 + digits[i] - '0';
        else if (letter >= 'a' && letter <= 'f')
            value = value * 16 + letter - 'a' + 10;
        else
            return -1;
    }
    return value;
}

static struct cy_reply reply_of(const struct cy_parser *parser, enum cy_reply_kind kind,
                                size_t body_size, int value)
{
    const uint8_t *body = parser->held + parser->size - body_size;
    bool has_header = parser->size >= body_size + HEADER_SIZE && body[-HEADER_SIZE] == 'R';

    return (struct cy_reply){kind, has_header ? read_hex(body - 2) : CY_NO_STATION, (uint8_t)value};
}

/* A key has no check of its own, so it counts only if nothing stands before it. */
static bool starts_a_key(const struct cy_parser *parser, size_t size)
{
    const uint8_t *held = parser->held;
    bool has_header = size == HEADER_SIZE + 1 && held[0] == 'R' && read_hex(held + 1) >= 0;

    return !parser->is_long && (size == 1 || has_header) && held[size - 1] == '#';
}

static struct cy_reply read_line(const struct cy_parser *parser)
{
    const uint8_t *end = parser->held + parser->size;

    if (parser->size >= 4 && end[-4] == '?' && end[-1] == 'h' && read_hex(end - 3) >= 0)
        return reply_of(parser, CY_REPLY_REGISTER, 4, read_hex(end - 3));
    if (parser->size >= 2 && starts_a_key(parser, parser->size - 1) && end[-1] < 0x80)
        return reply_of(parser, CY_REPLY_KEY, 2, end[-1]);
    return (struct cy_reply){parser->size ? CY_REPLY_NOISE : CY_REPLY_NONE, CY_NO_STATION, 0};
}

struct cy_reply cy_parser_take(struct cy_parser *parser, uint8_t byte)
{
    /* On an ASCII keypad, CR is a key too. */
    if (byte == '\r' && !starts_a_key(parser, parser->size)) {
        struct cy_reply reply = read_line(parser);

        *parser = (struct cy_parser){0};
        return reply;
    }
    if (parser->size == sizeof parser->held) {
        memmove(parser->held, parser->held + 1, --parser->size);
        parser->is_long = true;
    }
    parser->held[parser->size++] = byte;
    return (struct cy_reply){CY_REPLY_NONE, CY_NO_STATION, 0};
}
