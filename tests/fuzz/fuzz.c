#include "tests/fuzz/fuzz.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void fuzz_fail(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    fputs("ERROR: this does not hold: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    abort();
}

void require_one_line(const char *line, size_t length)
{
    require(length > 0 && line[length - 1] == '\n');
    for (size_t i = 0; i + 1 < length; i++) {
        uint8_t byte = (uint8_t)line[i], next = (uint8_t)line[i + 1];

        if (byte < ' ' || byte == 0x7F || (byte == 0xC2 && next >= 0x80 && next < 0xA0))
            fuzz_fail("no control at byte %zu of: %.*s", i, (int)length, line);
    }
}

struct input input_take(struct input *input, size_t size)
{
    struct input part = {input->bytes, size < input->size ? size : input->size};

    input->bytes += part.size;
    input->size -= part.size;
    return part;
}

uint8_t input_byte(struct input *input)
{
    return input->size ? *input_take(input, 1).bytes : 0;
}

struct input input_until(struct input *input, uint8_t mark)
{
    const uint8_t *found = memchr(input->bytes, mark, input->size);
    struct input part = input_take(input, found ? (size_t)(found - input->bytes) : input->size);

    input_byte(input);
    return part;
}
