#include "server/web/guests.h"

#include "server/clock.h"

#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <event2/event.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <sys/resource.h>

#define PLACES_MAX 64
#define PLACES_MIN 2
#define DESCRIPTORS_A_PLACE 12 /* so the three ranks take a quarter of the server's at most */
#define HELD_MAX 8             /* for each source */
#define PATIENCE_MS 15000      /* to read one answer and send the next request */
#define SEND_BUFFER 65536
#define UNREAD_MAX (2 * (size_t)(GUEST_HEADERS_MAX + GUEST_BODY_MAX))

void guests_init(struct guests *guests)
{
    struct rlimit limit = {RLIM_INFINITY, RLIM_INFINITY};

    getrlimit(RLIMIT_NOFILE, &limit);

    rlim_t places = limit.rlim_cur / DESCRIPTORS_A_PLACE;
    guests->places = places > PLACES_MAX ? PLACES_MAX : places < PLACES_MIN ? PLACES_MIN : places;
    TAILQ_INIT(&guests->all);
}

void guest_close(struct guest *guest)
{
    evhttp_connection_free(guest->connection);
}

static struct bufferevent *socket_of(const struct guest *guest)
{
    return evhttp_connection_get_bufferevent(guest->connection);
}

/* evhttp limits a request, but not what piles up behind one, nor the line that starts a chunk. */
static void on_input(struct evbuffer *input, const struct evbuffer_cb_info *change, void *argument)
{
    (void)change;
    if (evbuffer_get_length(input) > UNREAD_MAX)
        event_active(((struct guest *)argument)->deadline, EV_TIMEOUT, 0);
}

static void on_closed(struct evhttp_connection *connection, void *argument)
{
    struct guest *guest = argument;
    struct evhttp_request *unfinished = guest->held ? guest->held : guest->stream;

    (void)connection;
    /* When the peer has hung up, evhttp leaves it to us. */
    if (unfinished && !evhttp_request_get_connection(unfinished))
        evhttp_request_free(unfinished);
    evbuffer_remove_cb(bufferevent_get_input(socket_of(guest)), on_input, guest);
    TAILQ_REMOVE(&guest->guests->all, guest, link);
    event_discard(guest->deadline);
    event_discard(guest->release);
    free(guest);
}

static void on_deadline(evutil_socket_t fd, short what, void *argument)
{
    (void)fd, (void)what;
    guest_close(argument);
}

static void on_release(evutil_socket_t fd, short what, void *argument)
{
    struct guest *guest = argument;
    struct evhttp_request *request = guest->held;

    (void)fd, (void)what;
    guest->held = NULL;
    guest->guests->released(guest->guests->owner, guest, request);
}

static size_t count_neighbours(const struct guest *guest)
{
    const struct guest *other;
    size_t count = 0;

    TAILQ_FOREACH (other, &guest->guests->all, link)
        count += other->rank == guest->rank && !other->stream &&
                 address_shares_source(&other->address, &guest->address);
    return count;
}

/* The one to go is the longest silent of the source that has the most. */
static void make_room_for(const struct guest *guest)
{
    struct guest *other, *victim = NULL;
    size_t count = 0, most = 0;

    TAILQ_FOREACH (other, &guest->guests->all, link)
        count += other->rank == guest->rank;
    if (count <= guest->guests->places)
        return;
    TAILQ_FOREACH (other, &guest->guests->all, link) {
        if (other == guest || other->rank != guest->rank || other->stream)
            continue;
        count = count_neighbours(other);
        if (count > most) {
            most = count;
            victim = other;
        }
    }
    if (victim)
        guest_close(victim);
}

void guest_set_rank(struct guest *guest, enum rank rank)
{
    guest->rank = rank;
    make_room_for(guest);
}

static bool is_viewer(const struct access *access, const struct address *address)
{
    return access_allows(access, address) && !access_needs_token(access, address);
}

void guests_adopt(struct guests *guests, struct evhttp_connection *connection)
{
    struct bufferevent *socket = evhttp_connection_get_bufferevent(connection);
    int fd = bufferevent_getfd(socket);
    struct sockaddr_storage peer = {0};
    socklen_t length = sizeof peer;
    bool is_there = getpeername(fd, (struct sockaddr *)&peer, &length) == 0;
    struct guest *guest = is_there ? malloc(sizeof *guest) : NULL;

    if (!guest) {
        evhttp_connection_free(connection);
        return;
    }
    *guest = (struct guest){
        .guests = guests,
        .connection = connection,
        .address = address_of((struct sockaddr *)&peer),
        .deadline = evtimer_new(guests->events, on_deadline, guest),
        .release = evtimer_new(guests->events, on_release, guest),
    };
    TAILQ_INSERT_TAIL(&guests->all, guest, link);
    evhttp_connection_set_closecb(connection, on_closed, guest);
    if (!guest->deadline || !guest->release ||
        !evbuffer_add_cb(bufferevent_get_input(socket), on_input, guest)) {
        guest_close(guest);
        return;
    }
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(fd, SOL_SOCKET, SO_SNDBUF, &(int){SEND_BUFFER}, sizeof(int));
    timer_start_ms(guest->deadline, PATIENCE_MS);
    guest_set_rank(guest, is_viewer(guests->access, &guest->address) ? RANK_VIEWER : RANK_STRANGER);
}

struct guest *guests_find(const struct guests *guests, const struct evhttp_connection *connection)
{
    struct guest *guest = TAILQ_FIRST(&guests->all);

    while (guest && guest->connection != connection)
        guest = TAILQ_NEXT(guest, link);
    return guest;
}

void guest_renew(struct guest *guest)
{
    TAILQ_REMOVE(&guest->guests->all, guest, link);
    TAILQ_INSERT_TAIL(&guest->guests->all, guest, link);
    timer_start_ms(guest->deadline, PATIENCE_MS);
}

bool guest_hold(struct guest *guest, struct evhttp_request *request, int64_t delay_ms)
{
    const struct guest *other;
    size_t count = 0;

    TAILQ_FOREACH (other, &guest->guests->all, link)
        count += other->held && address_shares_source(&other->address, &guest->address);
    if (count >= HELD_MAX)
        return false;
    guest->held = request;
    bufferevent_disable(socket_of(guest), EV_READ);
    timer_start_ms(guest->release, delay_ms);
    return true;
}

/* A quarter of the places stay free for requests that end. */
bool guest_may_stream(const struct guest *guest)
{
    const struct guest *other;
    size_t count = 0;

    TAILQ_FOREACH (other, &guest->guests->all, link)
        count += other->rank == guest->rank && other->stream;
    return count < guest->guests->places * 3 / 4;
}

/* evhttp has stopped reading, and would not see the peer hang up. */
void guest_keep_stream(struct guest *guest, struct evhttp_request *request)
{
    guest->stream = request;
    event_del(guest->deadline);
    bufferevent_enable(socket_of(guest), EV_READ);
}
