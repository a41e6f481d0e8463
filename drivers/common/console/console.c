#include "drivers/common/console/console.h"

#include <errno.h>
#include <event2/event.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "drivers/common/console/stream.h"

struct console {
    struct bezel_host *host;
    console_paint *paint;
    void *painter;
    int fd;
    struct event *writable;
    struct evbuffer *unsent;
    bool stale, stopping, up;
};

static void console_report_link(struct console *console, bool up, const char *detail)
{
    if (up != console->up)
        console->host->report_link(console->host, up, detail);
    console->up = up;
}

/* False while the reader is behind. Bytes that cannot be written at all are dropped. */
static bool console_flush(struct console *console)
{
    size_t size;

    while ((size = evbuffer_get_length(console->unsent)) > 0) {
        ssize_t count = stream_write(console->fd, evbuffer_pullup(console->unsent, -1), size);

        if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
            event_add(console->writable, NULL);
            return false;
        }
        if (count > 0) {
            console->host->bytes_sent += (uint64_t)count;
            size = (size_t)count;
        }
        console_report_link(console, count > 0, count > 0 ? "standard output" : strerror(errno));
        evbuffer_drain(console->unsent, size);
    }
    return true;
}

static void console_on_writable(evutil_socket_t fd, short what, void *context)
{
    struct console *console = context;
    struct bezel_host *host = console->host;

    (void)fd;
    (void)what;
    if (!console_flush(console))
        return;
    if (console->stale) {
        console->stale = false;
        console->paint(console->painter, host->take_frame(host), console->unsent);
        if (!console_flush(console))
            return;
    }
    if (console->up)
        host->report_shown(host);
    if (console->stopping) {
        console->stopping = false;
        host->report_stopped(host);
    }
}

struct console *console_new(struct bezel_host *host, console_paint *paint, void *painter)
{
    struct console *console = calloc(1, sizeof *console);

    if (!console)
        return NULL;
    *console = (struct console){.host = host, .paint = paint, .painter = painter};
    console->fd = stream_open(STDOUT_FILENO, O_WRONLY);
    if (console->fd < 0) {
        free(console);
        return NULL;
    }
    console->unsent = evbuffer_new();
    console->writable =
        event_new(host->events, console->fd, EV_WRITE, console_on_writable, console);
    if (!console->unsent || !console->writable) {
        console_free(console);
        return NULL;
    }
    console_report_link(console, true, "standard output");
    console_refresh(console);
    return console;
}

void console_refresh(struct console *console)
{
    console->stale = true;
    /* Activated, not added: a file is always writable, and epoll refuses to watch one. */
    if (!event_pending(console->writable, EV_WRITE, NULL))
        event_active(console->writable, EV_WRITE, 0);
}

void console_stop(struct console *console)
{
    console->stopping = true;
    console_refresh(console);
}

void console_write_last(struct console *console, const char *text)
{
    size_t size = strlen(text);

    if (stream_write(console->fd, text, size) == (ssize_t)size)
        return;
    tcflush(console->fd, TCOFLUSH);
    stream_write(console->fd, text, size);
}

void console_free(struct console *console)
{
    if (!console)
        return;
    if (console->writable)
        event_free(console->writable);
    if (console->unsent)
        evbuffer_free(console->unsent);
    close(console->fd);
    free(console);
}
