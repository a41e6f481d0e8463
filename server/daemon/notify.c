#include "server/daemon/notify.h"

#include <errno.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/* Returns 0, or the error. */
static int datagram_send(const char *name, const char *text)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    size_t length = strlen(name);

    if (*name != '/' && *name != '@')
        return EAFNOSUPPORT;
    if (length >= sizeof address.sun_path)
        return ENAMETOOLONG;
    memcpy(address.sun_path, name, length);
    /* "@" stands for the zero byte that starts an abstract name. */
    if (*name == '@')
        address.sun_path[0] = '\0';

    int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return errno;

    ssize_t sent = sendto(fd, text, strlen(text), 0, (struct sockaddr *)&address,
                          (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length));
    int error = sent < 0 ? errno : 0;
    close(fd);
    return error;
}

void notify_send(const char *state, const struct log *log)
{
    const char *name = getenv("NOTIFY_SOCKET");
    int error = name && *name ? datagram_send(name, state) : 0;

    if (error)
        log_write(log, BEZEL_LOG_WARNING, "cannot notify the service manager at %.200s: %s", name,
                  strerror(error));
}
