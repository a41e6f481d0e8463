/* Carries bytes between a TLS session and a plain socket, so that the rest of the server treats
 * such a client as it does any other. A relay holds little, passes on the end of each direction by
 * itself, and frees itself once its plain socket has been closed. */
#ifndef SERVER_TLS_RELAY_H
#define SERVER_TLS_RELAY_H

#include "server/tls/engine.h"

#include <sys/queue.h>

LIST_HEAD(relays, relay);

/* Takes over a session whose handshake is done. Returns the plain socket, which does not block, or
 * -1 with errno set. */
int relay_start(struct relays *relays, const struct tls_engine *engine,
                struct bufferevent *session);

void relays_close_all(struct relays *relays);

#endif
