/* The addresses of peers, and networks of them. IPv4 is held mapped into IPv6, so both ways of
 * writing it, and both kinds of socket, mean the same. */
#ifndef SERVER_NET_ADDRESS_H
#define SERVER_NET_ADDRESS_H

#include <netinet/in.h>
#include <stdbool.h>
#include <stddef.h>

struct address {
    bool is_local; /* the Unix socket */
    struct in6_addr ip;
};

struct network {
    struct in6_addr ip;
    int bits; /* of the 128 */
};

struct address address_of(const struct sockaddr *peer);

/* In figures; "local" for the Unix socket. */
void address_describe(const struct address *address, char *text, size_t size);

bool address_is_loopback(const struct address *address);

/* The same IPv4 address, or the same IPv6 /64, which one machine can fill. */
bool address_shares_source(const struct address *a, const struct address *b);

/* ADDRESS or ADDRESS/BITS. */
bool network_read(const char *text, struct network *network);

/* An IPv6 network holds no IPv4 address, unless it is written as a mapped one. */
bool network_holds(const struct network *network, const struct address *address);

#endif
