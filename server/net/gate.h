/* Where peers wait until they have presented the token. They are no clients yet: the model knows
 * nothing of them, they count against no limit of the clients', and the gate makes room for a new
 * one by closing an old one. */
#ifndef SERVER_NET_GATE_H
#define SERVER_NET_GATE_H

#include "server/net/access.h"
#include "server/net/connection.h"

struct gate {
    struct connections *connections;
    struct access *access;
    TAILQ_HEAD(, visitor) visitors; /* the oldest first */
    size_t count, limit;
    struct log_limit log_limit;
};

void gate_init(struct gate *gate, struct connections *connections, struct access *access);

/* Takes over a socket. The line that has the right token is the new client's first. */
void gate_hold(struct gate *gate, int fd, const struct arrival *arrival);

void gate_close_all(struct gate *gate);

#endif
