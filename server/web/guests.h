/* The web server's connections: how many there may be, and for how long. Each rank has places of
 * its own, so no rank can crowd out another. */
#ifndef SERVER_WEB_GUESTS_H
#define SERVER_WEB_GUESTS_H

#include "server/net/access.h"

#include <event2/http.h>

#define GUEST_HEADERS_MAX 16384
#define GUEST_BODY_MAX 65536

enum rank {
    RANK_STRANGER, /* not let in, or not yet */
    RANK_VIEWER,   /* needs no token */
    RANK_HOLDER,   /* has presented it */
};

struct guest {
    struct guests *guests;
    TAILQ_ENTRY(guest) link;
    struct evhttp_connection *connection;
    struct address address;
    enum rank rank;
    struct event *deadline, *release;
    struct evhttp_request *held, *stream; /* a request with no answer yet, or no end to it */

    /* For the feed. */
    uint64_t seen;
    bool is_sending;
};

/* Set the first four members, then call guests_init. */
struct guests {
    struct event_base *events;
    struct access *access;
    void (*released)(void *owner, struct guest *guest, struct evhttp_request *held);
    void *owner;

    TAILQ_HEAD(, guest) all; /* the longest silent first */
    size_t places;           /* for each rank */
};

void guests_init(struct guests *guests);

/* For a connection that evhttp has just made. It is closed if memory runs out. */
void guests_adopt(struct guests *guests, struct evhttp_connection *connection);

/* NULL for a connection that was never adopted. */
struct guest *guests_find(const struct guests *guests, const struct evhttp_connection *connection);

/* It has sent a whole request, so its time starts again. */
void guest_renew(struct guest *guest);

/* This may close another guest. */
void guest_set_rank(struct guest *guest, enum rank rank);

/* False if its source has too many requests held already. */
bool guest_hold(struct guest *guest, struct evhttp_request *request, int64_t delay_ms);

bool guest_may_stream(const struct guest *guest);

/* For a request whose reply has been started. The guest stays until it hangs up. */
void guest_keep_stream(struct guest *guest, struct evhttp_request *request);

/* Not from within its own request. */
void guest_close(struct guest *guest);

#endif
