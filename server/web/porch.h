/* The web server's listening sockets. evhttp cannot be handed a socket that is already accepted, so
 * these are libevent's listeners, and not those of server/net. */
#ifndef SERVER_WEB_PORCH_H
#define SERVER_WEB_PORCH_H

#include "server/web/guests.h"

struct porch {
    struct evhttp *http;
    struct guests *guests;
    const struct log *log;
    struct log_limit log_limit;
    LIST_HEAD(, entrance) entrances;
    struct bufferevent *newcomer; /* accepted, and not yet a guest */
    struct event *reopen;
};

/* False if memory ran out; porch_finish is needed either way. */
bool porch_init(struct porch *porch, struct evhttp *http, struct guests *guests,
                const struct log *log);
void porch_finish(struct porch *porch);

/* On every address of each host. If that fails it logs why, and listens nowhere. */
bool porch_bind(struct porch *porch, const struct bezel_value *hosts, int port);
void porch_unbind(struct porch *porch);

/* Until then browsers wait in the kernel's queue. */
void porch_start(struct porch *porch);

/* Whether it listens beyond loopback. */
bool porch_is_wide(const struct porch *porch);

#endif
