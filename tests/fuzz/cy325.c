/* The input is a station, a value, and then noise from a Cy325's line. Whatever the parser makes of
 * the noise stands in it, and good replies after it are found. */
#include "protocol/cy325/reply.h"
#include "tests/fuzz/fuzz.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* `end` is the CR of a reply, with `size` bytes before it. */
static void require_grounds(struct cy_reply reply, const uint8_t *end, size_t size)
{
    char text[16];
    int length = reply.station == CY_NO_STATION ? 0 : sprintf(text, "R%02X", reply.station);

    require(reply.station >= CY_NO_STATION && reply.station <= UINT8_MAX);
    if (reply.kind == CY_REPLY_KEY) {
        require(reply.value < 0x80 && size >= 2 && end[-1] == reply.value);
        length += sprintf(text + length, "#%c", reply.value);
    } else {
        length += sprintf(text + length, "?%02Xh", reply.value);
    }
    require(size >= (size_t)length);
    require(strncasecmp(text, (const char *)end - length, (size_t)length) == 0);
    if (reply.kind == CY_REPLY_KEY)
        require(size == (size_t)length || end[-length - 1] == '\r');
}

/* Only the last byte may yield anything. */
static struct cy_reply hear(struct cy_parser *parser, const char *text, int length)
{
    for (int i = 0; i < length - 1; i++)
        require(cy_parser_take(parser, (uint8_t)text[i]).kind == CY_REPLY_NONE);
    return cy_parser_take(parser, (uint8_t)text[length - 1]);
}

static void require_replies_are_found(struct cy_parser parser, int station, uint8_t value)
{
    char text[16];
    int header = station == CY_NO_STATION ? 0 : sprintf(text, "R%02X", station);
    struct cy_reply reply = hear(&parser, text, header + sprintf(text + header, "?%02Xh\r", value));

    /* Noise can end as a header does. */
    require(reply.kind == CY_REPLY_REGISTER && reply.value == value);
    require(reply.station == station || station == CY_NO_STATION);

    reply = hear(&parser, text, header + sprintf(text + header, "#%c\r", value & 0x7F));
    require(reply.kind == CY_REPLY_KEY && reply.value == (value & 0x7F));
    require(reply.station == station);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    struct input noise = {bytes, size};
    uint8_t station = input_byte(&noise);
    uint8_t value = input_byte(&noise);
    struct cy_parser parser = {0};

    for (size_t i = 0; i < noise.size; i++) {
        struct cy_reply reply = cy_parser_take(&parser, noise.bytes[i]);

        require(parser.size <= sizeof parser.held);
        require(reply.kind == CY_REPLY_NONE || noise.bytes[i] == '\r');
        if (reply.kind == CY_REPLY_KEY || reply.kind == CY_REPLY_REGISTER)
            require_grounds(reply, noise.bytes + i, i);
    }
    require_replies_are_found(parser, station, value);
    require_replies_are_found(parser, CY_NO_STATION, value);
    return 0;
}
