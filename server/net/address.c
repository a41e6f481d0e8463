#include "server/net/address.h"

#include <arpa/inet.h>
#include <stdio.h>

void address_describe(const struct sockaddr *peer, char *text, size_t size)
{
    const struct in6_addr *six = &((const struct sockaddr_in6 *)peer)->sin6_addr;

    if (peer->sa_family == AF_INET)
        inet_ntop(AF_INET, &((const struct sockaddr_in *)peer)->sin_addr, text, (socklen_t)size);
    else if (peer->sa_family != AF_INET6)
        snprintf(text, size, "local");
    else if (IN6_IS_ADDR_V4MAPPED(six))
        inet_ntop(AF_INET, six->s6_addr + 12, text, (socklen_t)size);
    else
        inet_ntop(AF_INET6, six, text, (socklen_t)size);
}
