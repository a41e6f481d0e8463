/* Standard output as a driver's line. A frame is taken only once the last has been written in
 * full, so a reader that stalls holds nothing up and, when it returns, gets the newest. */
#ifndef DRIVERS_COMMON_CONSOLE_CONSOLE_H
#define DRIVERS_COMMON_CONSOLE_CONSOLE_H

#include <event2/buffer.h>

#include "drivers/driver.h"

struct console;

/* Appends to `out` what makes the reader see `frame`, which may be nothing. */
typedef void console_paint(void *painter, const struct bezel_frame *frame, struct evbuffer *out);

/* Reports the link to the host, and paints a first frame from the loop. NULL sets errno. */
struct console *console_new(struct bezel_host *host, console_paint *paint, void *painter);

/* Paints as soon as the line is free. */
void console_refresh(struct console *console);

/* Paints, then calls the host's `report_stopped`. */
void console_stop(struct console *console);

/* Writes `text` ahead of whatever a stalled terminal has yet to show, which is dropped. */
void console_write_last(struct console *console, const char *text);

void console_free(struct console *console);

#endif
