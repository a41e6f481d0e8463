/* The running server: one event loop, and the parts that it joins. */
#ifndef SERVER_SERVER_H
#define SERVER_SERVER_H

#include "server/config/config.h"

struct server;

/* Binds the ports and opens the devices. The log and the configuration must outlive the server.
 * Logs why if it returns NULL. */
struct server *server_new(const struct config *config, struct log *log);

/* Serves until SIGTERM or SIGINT. */
void server_run(struct server *server);

void server_free(struct server *server);

#endif
