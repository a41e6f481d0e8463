/* Who is at the other end of a Unix socket. */
#ifndef SERVER_LINUX_PEER_H
#define SERVER_LINUX_PEER_H

#include <stdbool.h>

/* Root, or a member of the server's group. */
bool peer_is_administrator(int fd);

#endif
