#include "tests/bench/talker.h"

#include "tests/support/rig.h"

#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

struct talker talker_open(unsigned port, const char *priority, unsigned widgets)
{
    const struct timeval patience = {.tv_sec = PATIENCE_MS / 1000};
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)port),
                                  .sin_addr = {htonl(INADDR_LOOPBACK)}};
    struct talker talker = {.fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)};
    char text[128];

    if (talker.fd < 0 || connect(talker.fd, (struct sockaddr *)&address, sizeof address) != 0)
        ck_abort_msg("cannot connect: %s", strerror(errno));
    setsockopt(talker.fd, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
    setsockopt(talker.fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(talker.fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    snprintf(text, sizeof text, "hello\nscreen_add s\nscreen_set s -priority %s\n", priority);
    talker_write(&talker, text, strlen(text));
    for (unsigned i = 0; i < widgets; i++) {
        snprintf(text, sizeof text, "widget_add s %04u string\n", i);
        talker_write(&talker, text, strlen(text));
    }
    talker_await(&talker, 's', 2 + widgets);
    return talker;
}

void talker_close(struct talker *talker)
{
    close(talker->fd);
}

void talker_write(struct talker *talker, const void *bytes, size_t size)
{
    if (send(talker->fd, bytes, size, MSG_NOSIGNAL) != (ssize_t)size)
        ck_abort_msg("the server stopped reading");
}

unsigned talker_read(struct talker *talker, char letter)
{
    char bytes[16384];
    ssize_t size = recv(talker->fd, bytes, sizeof bytes, 0);
    unsigned count = 0;

    if (size <= 0)
        ck_abort_msg("the server stopped answering");
    for (ssize_t i = 0; i < size; i++) {
        if (!talker->first && bytes[i] == 'h')
            ck_abort_msg("the server said: %.*s", (int)(size - i < 80 ? size - i : 80), bytes + i);
        if (!talker->first)
            talker->first = bytes[i];
        if (bytes[i] == '\n') {
            count += talker->first == letter;
            talker->first = 0;
        }
    }
    return count;
}

void talker_await(struct talker *talker, char letter, unsigned count)
{
    for (unsigned heard = 0; heard < count;)
        heard += talker_read(talker, letter);
}

void talker_do(struct talker *talker, const char *format, ...)
{
    char line[128];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);

    size_t length = strlen(line);

    line[length] = '\n';
    talker_write(talker, line, length + 1);
    talker_await(talker, 's', 1);
}

void batch_fill(struct batch *batch, unsigned first, unsigned widgets)
{
    for (unsigned i = 0; i < BATCH_COMMANDS; i++) {
        unsigned widget = (first + i) % widgets;
        char line[64];

        snprintf(line, sizeof line, "widget_set s %04u 1 %u text-%04u\n", widget, 2 + widget % 3,
                 (first + i) % 10000);
        memcpy(batch->commands[i], line, COMMAND_BYTES);
    }
}
