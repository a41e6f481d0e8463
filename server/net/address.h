/* The addresses of peers. An IPv4 address that is mapped into IPv6 counts as the IPv4 one. */
#ifndef SERVER_NET_ADDRESS_H
#define SERVER_NET_ADDRESS_H

#include <stddef.h>
#include <sys/socket.h>

/* In figures, without the port; "local" for the Unix socket. */
void address_describe(const struct sockaddr *peer, char *text, size_t size);

#endif
