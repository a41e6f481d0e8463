#include "server/daemon/detach.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

void detach_fill_standard_descriptors(void)
{
    int fd;

    do
        fd = open("/dev/null", O_RDWR);
    while (fd >= 0 && fd <= STDERR_FILENO);
    if (fd >= 0)
        close(fd);
}

/* A terminal or a pipe is let go, or its reader would wait for ever. A file is where the output was
 * meant to go. Returns whether it was kept. */
static bool keep_if_file(int fd)
{
    struct stat status;

    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode))
        return true;
    close(fd);
    detach_fill_standard_descriptors();
    return false;
}

static _Noreturn void await_child(pid_t child, int ready_fd)
{
    char byte;
    int status = 0;

    if (read(ready_fd, &byte, 1) == 1)
        _exit(EXIT_SUCCESS);
    waitpid(child, &status, 0);
    _exit(WIFEXITED(status) && WEXITSTATUS(status) ? WEXITSTATUS(status) : EXIT_FAILURE);
}

int detach_begin(const struct log *log)
{
    int ends[2];
    pid_t child = pipe2(ends, O_CLOEXEC) == 0 ? fork() : -1;

    if (child < 0) {
        log_failure(log, "cannot detach: %s", strerror(errno));
        return -1;
    }
    close(ends[child > 0]);
    if (child > 0)
        await_child(child, ends[0]);
    setsid();
    keep_if_file(STDIN_FILENO);
    keep_if_file(STDOUT_FILENO);
    return ends[1];
}

bool detach_finish(int ready_fd)
{
    bool kept = keep_if_file(STDERR_FILENO);

    while (write(ready_fd, "", 1) < 0 && errno == EINTR)
        continue;
    close(ready_fd);
    return kept;
}
