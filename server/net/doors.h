/* The ways in which clients reach the server, kept in step with a configuration. */
#ifndef SERVER_NET_DOORS_H
#define SERVER_NET_DOORS_H

#include "server/config/config.h"
#include "server/net/connection.h"

struct doors {
    struct connections connections;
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
void doors_close(struct doors *doors);

#endif
