#include "protocol/crystalfontz/parser.h"

#include <string.h>

static void parser_drop(struct cf_parser *parser, size_t size)
{
    parser->held_size -= size;
    memmove(parser->held, parser->held + size, parser->held_size);
}

bool cf_parser_next(struct cf_parser *parser, const uint8_t **bytes, size_t *size,
                    struct cf_packet *packet)
{
    for (;;) {
        switch (cf_packet_decode(parser->held, parser->held_size, packet)) {
        case CF_DECODED:
            parser_drop(parser, (size_t)packet->length + CF_FRAMING_SIZE);
            return true;
        case CF_INVALID:
            parser_drop(parser, 1);
            break;
        case CF_INCOMPLETE:
            if (*size == 0)
                return false;
            parser->held[parser->held_size++] = *(*bytes)++;
            --*size;
            break;
        }
    }
}

bool cf_parser_rescue(struct cf_parser *parser, struct cf_packet *packet)
{
    for (size_t at = 0; at < parser->held_size; at++) {
        if (cf_packet_decode(parser->held + at, parser->held_size - at, packet) == CF_DECODED) {
            parser_drop(parser, at + packet->length + CF_FRAMING_SIZE);
            return true;
        }
    }
    return false;
}
