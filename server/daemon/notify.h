/* Tells a service manager how the server stands, by the datagrams of sd_notify(3). */
#ifndef SERVER_DAEMON_NOTIFY_H
#define SERVER_DAEMON_NOTIFY_H

#include "server/log.h"

/* Sends a state such as "READY=1" to $NOTIFY_SOCKET, if that is set. Never blocks. A failure is
 * logged, and no reason to stop. */
void notify_send(const char *state, const struct log *log);

#endif
