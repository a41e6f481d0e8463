#include "server/tls/entrance.h"

#include "server/clock.h"
#include "server/net/address.h"

#include <errno.h>
#include <event2/bufferevent.h>
#include <event2/event.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The content type of the record with which every TLS client starts (RFC 8446, 5.1). */
#define HANDSHAKE_RECORD 22

struct handshake {
    struct tls_entrance *entrance;
    LIST_ENTRY(handshake) link;
    struct sockaddr_storage peer;
    struct address address;
    struct event *deadline;

    /* A silent peer costs no session. Once there is one, it has the socket and `fd` is -1. */
    int fd;
    struct event *first_byte;
    const struct tls_engine *engine;
    struct bufferevent *session;
};

static void handshake_free(struct handshake *handshake)
{
    event_discard(handshake->deadline);
    event_discard(handshake->first_byte);
    if (handshake->session)
        bufferevent_free(handshake->session);
    if (handshake->fd >= 0)
        close(handshake->fd);
    LIST_REMOVE(handshake, link);
    handshake->entrance->handshake_count--;
    free(handshake);
}

static void handshake_fail(struct handshake *handshake, const char *why)
{
    struct tls_entrance *entrance = handshake->entrance;
    char name[INET6_ADDRSTRLEN];

    address_describe(&handshake->address, name, sizeof name);
    if (log_admits(entrance->log, &entrance->log_limit, BEZEL_LOG_WARNING))
        log_write(entrance->log, BEZEL_LOG_WARNING, "TLS with %s failed: %s", name, why);
    handshake_free(handshake);
}

static void on_outcome(struct bufferevent *session, short what, void *argument)
{
    struct handshake *handshake = argument;
    struct tls_entrance *entrance = handshake->entrance;
    struct sockaddr_storage peer = handshake->peer;

    if (what != BEV_EVENT_CONNECTED) {
        handshake_fail(handshake, handshake->engine->session_error(session));
        return;
    }
    handshake->session = NULL;

    int fd = relay_start(&entrance->relays, handshake->engine, session);
    if (fd < 0) {
        handshake_fail(handshake, strerror(errno));
        return;
    }
    handshake_free(handshake);
    entrance->accept(entrance->owner, fd, (struct sockaddr *)&peer);
}

static void session_start(struct handshake *handshake)
{
    const struct tls_entrance *entrance = handshake->entrance;

    if (!entrance->identity.context) {
        handshake_fail(handshake, "TlsPort has been closed");
        return;
    }
    handshake->engine = entrance->identity.engine;
    handshake->session =
        handshake->engine->session_new(entrance->identity.context, entrance->events, handshake->fd);
    if (!handshake->session) {
        handshake_fail(handshake, "out of memory");
        return;
    }
    handshake->fd = -1;

    /* Reading is left to the relay, so that it misses neither a byte nor the end. */
    bufferevent_setcb(handshake->session, NULL, NULL, on_outcome, handshake);
}

static void turn_away(struct handshake *handshake)
{
    char unwanted[8192];

    dprintf(handshake->fd, "huh? this port needs TLS\n");
    shutdown(handshake->fd, SHUT_WR);
    recv(handshake->fd, unwanted, sizeof unwanted, 0);
    handshake_fail(handshake, "the client does not speak TLS");
}

static void on_first_byte(evutil_socket_t fd, short what, void *argument)
{
    struct handshake *handshake = argument;
    unsigned char first;
    ssize_t count = recv(fd, &first, 1, MSG_PEEK);

    (void)what;
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        event_add(handshake->first_byte, NULL);
    else if (count <= 0)
        handshake_free(handshake);
    else if (first == HANDSHAKE_RECORD)
        session_start(handshake);
    else
        turn_away(handshake);
}

static void on_deadline(evutil_socket_t fd, short what, void *handshake)
{
    (void)fd, (void)what;
    handshake_fail(handshake, "the handshake took too long");
}

/* The newcomer's own oldest if it has one, so that one machine crowds out only itself. */
static void make_room(struct tls_entrance *entrance, const struct address *newcomer)
{
    struct handshake *one, *oldest = NULL, *oldest_own = NULL;

    LIST_FOREACH (one, &entrance->handshakes, link) {
        oldest = one;
        if (address_shares_source(&one->address, newcomer))
            oldest_own = one;
    }
    if (oldest)
        handshake_fail(oldest_own ? oldest_own : oldest, "too many handshakes are under way");
}

void tls_entrance_admit(struct tls_entrance *entrance, int fd, const struct sockaddr *peer)
{
    struct handshake *handshake = malloc(sizeof *handshake);

    if (!handshake) {
        close(fd);
        return;
    }
    *handshake = (struct handshake){.entrance = entrance, .address = address_of(peer), .fd = fd};
    memcpy(&handshake->peer, peer,
           peer->sa_family == AF_INET6 ? sizeof(struct sockaddr_in6) : sizeof(struct sockaddr_in));
    if (entrance->handshake_count >= TLS_HANDSHAKES_MAX)
        make_room(entrance, &handshake->address);
    LIST_INSERT_HEAD(&entrance->handshakes, handshake, link);
    entrance->handshake_count++;

    handshake->deadline = evtimer_new(entrance->events, on_deadline, handshake);
    handshake->first_byte = event_new(entrance->events, fd, EV_READ, on_first_byte, handshake);
    if (handshake->deadline && handshake->first_byte && event_add(handshake->first_byte, NULL) == 0)
        timer_start_ms(handshake->deadline, TLS_HANDSHAKE_MS);
    else
        handshake_fail(handshake, "out of memory");
}

void tls_entrance_close(struct tls_entrance *entrance)
{
    for (struct handshake *one = LIST_FIRST(&entrance->handshakes), *next; one; one = next) {
        next = LIST_NEXT(one, link);
        handshake_free(one);
    }
    relays_close_all(&entrance->relays);
    tls_identity_clear(&entrance->identity);
}
