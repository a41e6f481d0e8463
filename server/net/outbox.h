/* Replies on their way to one client, and the rule for a client that does not read them.
 *
 * When too much is unread the outbox is full, and the client is not read either. If it then drains
 * nothing for two seconds, it is one of those that never read: it is obeyed again, and its replies
 * are dropped, whole lines at a time, until it does read. */
#ifndef SERVER_NET_OUTBOX_H
#define SERVER_NET_OUTBOX_H

#include <event2/event.h>
#include <stdbool.h>

enum outbox_state {
    OUTBOX_FLOWING,
    OUTBOX_FULL,
    OUTBOX_DROPPING,
    OUTBOX_BROKEN, /* the peer takes no more, though its last lines may still be unread */
};

struct outbox {
    enum outbox_state state;
    size_t offered;        /* bytes so far, dropped ones too: a measure of work done */
    size_t *total_backlog; /* of all outboxes */
    struct evbuffer *buffer;
    struct event *writable;
    int fd;

    /* Called from the loop whenever the outbox may have emptied or changed state. */
    void (*moved)(void *owner);
    void *owner;
};

/* Set `total_backlog`, `fd`, `moved` and `owner` first. */
bool outbox_start(struct outbox *outbox, struct event_base *events);
void outbox_finish(struct outbox *outbox);

void outbox_add(struct outbox *outbox, const char *line, size_t length);

/* Writes what the socket will take now. The rest follows by itself. */
void outbox_flush(struct outbox *outbox);

bool outbox_is_empty(const struct outbox *outbox);

#endif
