/* Finds packets in a stream of bytes that may hold noise. A zeroed parser is ready for use. */
#ifndef PROTOCOL_CRYSTALFONTZ_PARSER_H
#define PROTOCOL_CRYSTALFONTZ_PARSER_H

#include "protocol/crystalfontz/packet.h"

struct cf_parser {
    uint8_t held[CF_PACKET_MAX];
    size_t held_size;
};

/* Consumes input, advancing `bytes` and `size`, up to the end of the next packet. False when the
 * input is used up and there is none. After a bad length or CRC it slides on by one byte. */
bool cf_parser_next(struct cf_parser *parser, const uint8_t **bytes, size_t *size,
                    struct cf_packet *packet);

/* For when the line has gone quiet. Noise that looks like a header makes the parser wait for bytes
 * that will never come; this yields a whole packet held behind it. If there is none it drops
 * nothing, so a packet that is only slow survives. */
bool cf_parser_rescue(struct cf_parser *parser, struct cf_packet *packet);

#endif
