#include "drivers/common/console/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

int stream_open(int fd, int mode)
{
    struct stat status;
    char path[sizeof "/dev/fd/2147483647"];
    int own = -1;

    if (fstat(fd, &status) < 0)
        return -1;
    if (isatty(fd) || S_ISFIFO(status.st_mode)) {
        snprintf(path, sizeof path, "/dev/fd/%d", fd);
        own = open(path, mode | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    }
    return own >= 0 ? own : fcntl(fd, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
}

/* Returns the flags to put back, or -1 if they need no change. */
static int flags_borrow(int fd)
{
    int flags = fcntl(fd, F_GETFL);

    if (flags < 0 || flags & O_NONBLOCK)
        return -1;
    fcntl(fd, F_SETFL, flags | O_NONBLOCK);
    return flags;
}

static void flags_return(int fd, int flags)
{
    int cause = errno;

    if (flags >= 0)
        fcntl(fd, F_SETFL, flags);
    errno = cause;
}

ssize_t stream_read(int fd, void *bytes, size_t size)
{
    int flags = flags_borrow(fd);
    ssize_t count = read(fd, bytes, size);

    flags_return(fd, flags);
    return count;
}

ssize_t stream_write(int fd, const void *bytes, size_t size)
{
    int flags = flags_borrow(fd);
    ssize_t count = write(fd, bytes, size);

    flags_return(fd, flags);
    return count;
}
