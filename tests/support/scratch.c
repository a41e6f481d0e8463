#include "tests/support/scratch.h"

#include <check.h>
#include <errno.h>
#include <ftw.h>
#include <netinet/in.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static const char *scratch_folder(void);

static int entry_remove(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void scratch_remove(void)
{
    nftw(scratch_folder(), entry_remove, 16, FTW_DEPTH | FTW_PHYS);
}

/* Each test is a process, and one that fails ends without running its exit handlers. */
static const char *scratch_folder(void)
{
    static char folder[256];

    if (!folder[0]) {
        const char *base = getenv("TMPDIR");

        snprintf(folder, sizeof folder, "%s/bezel-test-XXXXXX", base && *base ? base : "/tmp");
        ck_assert_msg(mkdtemp(folder), "cannot make %s: %s", folder, strerror(errno));
        atexit(scratch_remove);
    }
    return folder;
}

struct path scratch_path(const char *name)
{
    struct path path;

    snprintf(path.text, sizeof path.text, "%s/%s", scratch_folder(), name);
    return path;
}

struct path scratch_unique_path(const char *stem)
{
    static unsigned count;
    char name[128];

    snprintf(name, sizeof name, "%u-%s", ++count, stem);
    return scratch_path(name);
}

void file_write(const char *path, const char *format, ...)
{
    FILE *file = fopen(path, "we");
    va_list arguments;

    ck_assert_msg(file, "cannot write %s: %s", path, strerror(errno));
    va_start(arguments, format);
    vfprintf(file, format, arguments);
    va_end(arguments);
    ck_assert_int_eq(fclose(file), 0);
}

char *file_read(const char *path)
{
    FILE *file = fopen(path, "re");
    char *text = NULL;
    size_t size = 0;

    ck_assert_msg(file, "cannot read %s: %s", path, strerror(errno));
    if (getdelim(&text, &size, '\0', file) < 0) {
        free(text);
        text = strdup("");
    }
    fclose(file);
    return text;
}

/* A socket that is bound but not listening, or -1 with errno set. */
static int socket_hold(const struct sockaddr *address, socklen_t size)
{
    int fd = socket(address->sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);

    if (fd < 0)
        return -1;
    if (bind(fd, address, size) != 0) {
        close(fd);
        return -1;
    }
    /* Only after binding, or the port could be one that another test holds. */
    ck_assert_int_eq(setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)), 0);
    return fd;
}

unsigned scratch_port(void)
{
    for (;;) {
        struct sockaddr_in four = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        struct sockaddr_in6 six = {.sin6_family = AF_INET6, .sin6_addr = IN6ADDR_LOOPBACK_INIT};
        socklen_t size = sizeof four;
        int fd = socket_hold((struct sockaddr *)&four, size);

        ck_assert_msg(fd >= 0, "no free port: %s", strerror(errno));
        ck_assert_int_eq(getsockname(fd, (struct sockaddr *)&four, &size), 0);
        six.sin6_port = four.sin_port;
        if (socket_hold((struct sockaddr *)&six, sizeof six) >= 0 || errno != EADDRINUSE)
            return ntohs(four.sin_port);
    }
}
