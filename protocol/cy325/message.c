#include "protocol/cy325/message.h"

#include <stdarg.h>
#include <stdio.h>

#define COMMAND_MODE 0x03
#define DISPLAY_MODE 0x04

static void put_bare(struct cy_message *message, uint8_t byte)
{
    if (message->size < CY_MESSAGE_MAX)
        message->bytes[message->size++] = byte;
}

/* A Cy233 wants each line addressed. */
static void put(struct cy_message *message, uint8_t byte)
{
    static const uint8_t digits[] = "0123456789ABCDEF";

    if (!message->line_is_open && message->station != CY_NO_STATION) {
        put_bare(message, 'W');
        put_bare(message, digits[message->station >> 4 & 0xF]);
        put_bare(message, digits[message->station & 0xF]);
    }
    put_bare(message, byte);
    message->line_is_open = byte != '\r';
}

void cy_message_command(struct cy_message *message, const char *format, ...)
{
    char command[64];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    for (const char *c = command; *c; c++)
        put(message, (uint8_t)*c);
    put(message, '\r');
}

static bool is_displayable(uint8_t code)
{
    return (code >= ' ' && code <= '~') ||
           (code >= CY_FIRST_SPECIAL && code < CY_FIRST_SPECIAL + CY_SPECIALS);
}

void cy_message_text(struct cy_message *message, const uint8_t *codes, size_t count)
{
    put(message, DISPLAY_MODE);
    for (size_t i = 0; i < count; i++)
        put(message, is_displayable(codes[i]) ? codes[i] : '?');
    put(message, COMMAND_MODE);
}

static uint8_t binary_of(const struct cy_message *message, uint8_t value)
{
    return value == '\r' && message->station != CY_NO_STATION ? value - 1 : value;
}

void cy_message_plot(struct cy_message *message, const uint8_t *heights, uint8_t count)
{
    count = binary_of(message, count);
    put(message, '{');
    put(message, count);
    for (size_t i = 0; i < count; i++)
        put(message, binary_of(message, heights[i]));
}

void cy_message_query(struct cy_message *message, int number)
{
    put(message, COMMAND_MODE);
    cy_message_command(message, "? %d", number);
}

void cy_message_teach_baud(struct cy_message *message)
{
    put_bare(message, '\r');
    put_bare(message, '\r');
}

void cy_message_finish(struct cy_message *message)
{
    if (message->line_is_open && message->station != CY_NO_STATION)
        put(message, '\r');
}
