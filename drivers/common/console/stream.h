/* Standard input and output, without ever waiting for them.
 *
 * O_NONBLOCK belongs to an open file, which the shell and its other children share, so it must not
 * be left set there. A terminal or a pipe is opened afresh; anything else has the flag only for
 * the length of a call. */
#ifndef DRIVERS_COMMON_CONSOLE_STREAM_H
#define DRIVERS_COMMON_CONSOLE_STREAM_H

#include <sys/types.h>

/* A descriptor, for the caller to close, that leads where `fd` does; or -1. `mode` is O_RDONLY or
 * O_WRONLY. */
int stream_open(int fd, int mode);

/* As read and write, failing with EAGAIN where those would wait. */
ssize_t stream_read(int fd, void *bytes, size_t size);
ssize_t stream_write(int fd, const void *bytes, size_t size);

#endif
