/* Turns a Bind setting into the addresses to listen at. */
#ifndef SERVER_NET_BINDING_H
#define SERVER_NET_BINDING_H

#include "server/log.h"

#include <sys/socket.h>

struct binding {
    const struct sockaddr *address;
    socklen_t length;
    char name[120]; /* in figures, with the port */
    bool is_ipv6_only;
    bool is_exposed; /* beyond loopback */
};

/* Returns 0, or the error. Two hosts may give the same binding. */
typedef int binding_taker(void *owner, const struct binding *binding);

/* Offers every address of each host, which may be a name. If it returns false it has logged why,
 * starting with `who`. */
bool bindings_offer(const struct bezel_value *hosts, int port, binding_taker *take, void *owner,
                    const struct log *log, const char *who);

#endif
