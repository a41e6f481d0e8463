/* The running server: one event loop, and the parts that it joins. */
#ifndef SERVER_SERVER_H
#define SERVER_SERVER_H

#include "server/config/flags.h"

struct server;

/* Takes over the configuration, binds the ports and opens the devices. The flags and the log must
 * outlive the server. Logs why if it returns NULL. */
struct server *server_new(struct config *config, const struct flags *flags, struct log *log);

/* Serves until SIGTERM or SIGINT, and reloads on SIGHUP. `ready` is called once it accepts clients.
 */
void server_run(struct server *server, void (*ready)(void *owner), void *owner);

void server_free(struct server *server);

#endif
