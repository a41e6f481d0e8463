/* The ways in which clients reach the server, kept in step with a configuration. */
#ifndef SERVER_NET_DOORS_H
#define SERVER_NET_DOORS_H

#include "server/config/config.h"
#include "server/net/gate.h"
#include "server/net/listener.h"
#include "server/tls/entrance.h"

struct doors {
    struct connections connections;
    struct access access;
    struct gate gate;
    struct tls_entrance tls;
    struct log_limit log_limit;
    bool has_warned;
    LIST_HEAD(, door) all;
    const struct config *config;
    bool started;
};

void doors_init(struct doors *doors, struct event_base *events, struct interpreter *interpreter);

/* Binds what the configuration names, which must last until the next call that succeeds. No client
 * is dropped. If that fails it logs why, and the old addresses stay. */
bool doors_configure(struct doors *doors, const struct config *config);

/* Until then clients wait in the kernel's queue. */
void doors_start(struct doors *doors);

/* With every connection. */
/* Logs one warning, however many listeners are open to a network with nothing to guard them. */
void doors_warn_if_exposed(struct doors *doors, const struct listeners *listeners);

void doors_close(struct doors *doors);
void doors_finish(struct doors *doors);

#endif
