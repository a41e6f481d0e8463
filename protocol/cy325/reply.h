/* Reads what a Cy325 sends, on its own line or through a Cy233. */
#ifndef PROTOCOL_CY325_REPLY_H
#define PROTOCOL_CY325_REPLY_H

#include "protocol/cy325/message.h"

enum cy_reply_kind { CY_REPLY_NONE, CY_REPLY_REGISTER, CY_REPLY_KEY, CY_REPLY_NOISE };

struct cy_reply {
    enum cy_reply_kind kind;
    int station;   /* or CY_NO_STATION */
    uint8_t value; /* of the register; or the key's character, which is ASCII */
};

/* All zero is a fresh one. */
struct cy_parser {
    uint8_t held[7]; /* the end of the line so far */
    size_t size;
    bool is_long;
};

/* Takes one byte. Noise before a reply on the same line does not hide it. */
struct cy_reply cy_parser_take(struct cy_parser *parser, uint8_t byte);

#endif
