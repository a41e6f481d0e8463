#include "server/web/porch.h"

#include "server/clock.h"
#include "server/net/binding.h"

#include <errno.h>
#include <event2/bufferevent.h>
#include <event2/event.h>
#include <event2/listener.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REST_MS 250

struct entrance {
    LIST_ENTRY(entrance) link;
    struct evhttp_bound_socket *bound;
    struct event *watch;
    char name[120];
    bool is_wide, is_announced;
};

static struct evconnlistener *listener_of(const struct entrance *entrance)
{
    return evhttp_bound_socket_get_listener(entrance->bound);
}

static void set_open(struct porch *porch, bool open)
{
    struct entrance *entrance;

    LIST_FOREACH (entrance, &porch->entrances, link) {
        if (open) {
            evconnlistener_enable(listener_of(entrance));
            event_add(entrance->watch, NULL);
        } else {
            evconnlistener_disable(listener_of(entrance));
            event_del(entrance->watch);
        }
    }
}

/* This is all that evhttp 2.1 tells of a connection before its first request is whole. Nobody else
 * is accepted until it has been counted. */
static struct bufferevent *on_accepted(struct event_base *events, void *argument)
{
    struct porch *porch = argument;

    porch->newcomer = bufferevent_socket_new(events, -1, BEV_OPT_CLOSE_ON_FREE);
    if (porch->newcomer)
        bufferevent_incref(porch->newcomer);
    set_open(porch, false);
    event_active(porch->reopen, EV_TIMEOUT, 0);
    return porch->newcomer;
}

/* evhttp has made the connection the argument of the socket's callbacks, unless it gave up. */
static void adopt_newcomer(struct porch *porch)
{
    void *connection = NULL;

    if (!porch->newcomer)
        return;
    bufferevent_getcb(porch->newcomer, NULL, NULL, NULL, &connection);
    if (connection)
        guests_adopt(porch->guests, connection);
    bufferevent_decref(porch->newcomer);
    porch->newcomer = NULL;
}

static void on_reopen(evutil_socket_t fd, short what, void *argument)
{
    struct porch *porch = argument;

    (void)fd, (void)what;
    if (!porch->newcomer && log_admits(porch->log, &porch->log_limit, BEZEL_LOG_WARNING))
        log_write(porch->log, BEZEL_LOG_WARNING,
                  "new web connections must wait: out of descriptors or memory");
    adopt_newcomer(porch);
    set_open(porch, true);
}

/* Its argument is evhttp's, so it cannot reach the porch to set a timer. on_knock does that. */
static void on_accept_error(struct evconnlistener *listener, void *http)
{
    (void)http;
    evconnlistener_disable(listener);
}

/* The timer runs out only if the one who knocked could not be accepted. */
static void on_knock(evutil_socket_t fd, short what, void *argument)
{
    (void)fd, (void)what;
    timer_start_ms(((struct porch *)argument)->reopen, REST_MS);
}

bool porch_init(struct porch *porch, struct evhttp *http, struct guests *guests,
                const struct log *log)
{
    *porch =
        (struct porch){http, guests, log, .reopen = evtimer_new(guests->events, on_reopen, porch)};
    evhttp_set_bevcb(http, on_accepted, porch);
    return porch->reopen;
}

void porch_finish(struct porch *porch)
{
    adopt_newcomer(porch);
    porch_unbind(porch);
    event_discard(porch->reopen);
}

static bool is_listening(const struct porch *porch, const char *name)
{
    const struct entrance *entrance;

    LIST_FOREACH (entrance, &porch->entrances, link)
        if (strcmp(entrance->name, name) == 0)
            return true;
    return false;
}

static int take_binding(void *owner, const struct binding *binding)
{
    struct porch *porch = owner;
    struct entrance draft = {.is_wide = binding->is_exposed};

    snprintf(draft.name, sizeof draft.name, "%s", binding->name);
    if (is_listening(porch, draft.name))
        return 0;

    struct evconnlistener *listener = evconnlistener_new_bind(
        porch->guests->events, NULL, NULL,
        LEV_OPT_CLOSE_ON_FREE | LEV_OPT_CLOSE_ON_EXEC | LEV_OPT_REUSEABLE | LEV_OPT_DISABLED |
            (binding->is_ipv6_only ? LEV_OPT_BIND_IPV6ONLY : 0),
        SOMAXCONN, binding->address, (int)binding->length);
    if (!listener)
        return errno;
    evconnlistener_set_error_cb(listener, on_accept_error);
    draft.watch =
        event_new(porch->guests->events, evconnlistener_get_fd(listener), EV_READ, on_knock, porch);

    struct entrance *entrance = draft.watch ? malloc(sizeof *entrance) : NULL;
    draft.bound = entrance ? evhttp_bind_listener(porch->http, listener) : NULL;
    if (!draft.bound) {
        free(entrance);
        event_discard(draft.watch);
        evconnlistener_free(listener);
        return ENOMEM;
    }
    *entrance = draft;
    LIST_INSERT_HEAD(&porch->entrances, entrance, link);
    return 0;
}

bool porch_bind(struct porch *porch, const struct bezel_value *hosts, int port)
{
    if (bindings_offer(hosts, port, take_binding, porch, porch->log, "the web panel "))
        return true;
    porch_unbind(porch);
    return false;
}

void porch_unbind(struct porch *porch)
{
    for (struct entrance *one = LIST_FIRST(&porch->entrances), *next; one; one = next) {
        next = LIST_NEXT(one, link);
        event_free(one->watch);
        evhttp_del_accept_socket(porch->http, one->bound);
        free(one);
    }
    LIST_INIT(&porch->entrances);
}

void porch_start(struct porch *porch)
{
    struct entrance *entrance;

    LIST_FOREACH (entrance, &porch->entrances, link) {
        if (!entrance->is_announced)
            log_write(porch->log, BEZEL_LOG_NOTICE, "web panel at http://%s/", entrance->name);
        entrance->is_announced = true;
    }
    if (!porch->newcomer)
        set_open(porch, true);
}

bool porch_is_wide(const struct porch *porch)
{
    const struct entrance *entrance;

    LIST_FOREACH (entrance, &porch->entrances, link)
        if (entrance->is_wide)
            return true;
    return false;
}
