/* Turns any character into one that is safe to print and takes exactly one column. */
#ifndef DRIVERS_COMMON_CONSOLE_CHARSET_H
#define DRIVERS_COMMON_CONSOLE_CHARSET_H

#include <event2/buffer.h>
#include <stdint.h>

enum charset { CHARSET_ASCII, CHARSET_UTF8 };

/* A terminal gets UTF-8 if the locale's name says so. Files and pipes always do. */
enum charset charset_of_standard_output(void);

/* Appends the character, or its nearest look-alike that fits. */
void charset_put(enum charset charset, struct evbuffer *out, uint32_t code_point);

#endif
