#include "server/net/outbox.h"

#include "server/clock.h"

#include <errno.h>
#include <event2/buffer.h>

#define BACKLOG_MAX ((size_t)1 << 20)
#define PATIENCE_MS 2000

/* Thousands of clients cannot have a mebibyte each: past the total, each gets the lean share. */
#define TOTAL_BACKLOG_MAX ((size_t)64 << 20)
#define LEAN_BACKLOG_MAX ((size_t)16 << 10)

/* Events can pile up while the client is not being read. Past this they are dropped at once. */
#define BACKLOG_CEILING (4 * BACKLOG_MAX)

static bool is_over_limit(const struct outbox *outbox)
{
    size_t limit = *outbox->total_backlog > TOTAL_BACKLOG_MAX ? LEAN_BACKLOG_MAX : BACKLOG_MAX;

    return evbuffer_get_length(outbox->buffer) > limit;
}

bool outbox_is_empty(const struct outbox *outbox)
{
    return evbuffer_get_length(outbox->buffer) == 0;
}

static void discard(struct outbox *outbox)
{
    size_t length = evbuffer_get_length(outbox->buffer);

    *outbox->total_backlog -= length;
    evbuffer_drain(outbox->buffer, length);
}

/* Returns whether the peer took anything. */
static bool write_out(struct outbox *outbox)
{
    int written = outbox_is_empty(outbox) ? 0 : evbuffer_write(outbox->buffer, outbox->fd);

    if (written > 0) {
        *outbox->total_backlog -= (size_t)written;
    } else if (written < 0 && errno != EAGAIN && errno != EINTR) {
        discard(outbox);
        outbox->state = OUTBOX_BROKEN;
    }
    return written > 0;
}

static void settle(struct outbox *outbox, bool drained)
{
    if (outbox->state == OUTBOX_BROKEN || outbox_is_empty(outbox)) {
        outbox->state = outbox->state == OUTBOX_BROKEN ? OUTBOX_BROKEN : OUTBOX_FLOWING;
        event_del(outbox->writable);
    } else if (outbox->state == OUTBOX_DROPPING && !drained) {
        event_add(outbox->writable, NULL);
    } else {
        outbox->state = is_over_limit(outbox) ? OUTBOX_FULL : OUTBOX_FLOWING;
        if (outbox->state == OUTBOX_FULL)
            timer_start_ms(outbox->writable, PATIENCE_MS);
        else
            event_add(outbox->writable, NULL);
    }
}

void outbox_flush(struct outbox *outbox)
{
    settle(outbox, write_out(outbox));
}

static void on_writable(evutil_socket_t fd, short what, void *argument)
{
    struct outbox *outbox = argument;
    bool drained = write_out(outbox);

    (void)fd;
    if ((what & EV_TIMEOUT) && !drained && outbox->state == OUTBOX_FULL)
        outbox->state = OUTBOX_DROPPING;
    settle(outbox, drained);
    outbox->moved(outbox->owner);
}

void outbox_add(struct outbox *outbox, const char *line, size_t length)
{
    size_t backlog = evbuffer_get_length(outbox->buffer);

    outbox->offered += length;
    if (outbox->state >= OUTBOX_DROPPING || backlog > BACKLOG_CEILING ||
        evbuffer_add(outbox->buffer, line, length) != 0)
        return;
    *outbox->total_backlog += length;
    if (backlog == 0)
        event_active(outbox->writable, EV_WRITE, 0);
}

bool outbox_start(struct outbox *outbox, struct event_base *events)
{
    outbox->buffer = evbuffer_new();
    outbox->writable = event_new(events, outbox->fd, EV_WRITE, on_writable, outbox);
    return outbox->buffer && outbox->writable;
}

void outbox_finish(struct outbox *outbox)
{
    event_discard(outbox->writable);
    if (outbox->buffer) {
        discard(outbox);
        evbuffer_free(outbox->buffer);
    }
}
