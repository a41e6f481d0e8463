#include "tests/support/deadline.h"

#include "tests/sim/line.h"

#include <poll.h>

#define PAUSE_MS 5

struct deadline deadline_start(void)
{
    return (struct deadline){line_now_ns() + PATIENCE_MS * NS_PER_MS};
}

bool deadline_poll(struct deadline deadline, int fd, short events)
{
    struct pollfd watched = {fd, events, 0};
    int64_t left_ms;

    while ((left_ms = (deadline.at_ns - line_now_ns()) / NS_PER_MS) > 0)
        if (poll(&watched, 1, (int)left_ms) > 0)
            return true;
    return false;
}

bool deadline_pause(struct deadline deadline)
{
    poll(NULL, 0, PAUSE_MS);
    return line_now_ns() < deadline.at_ns;
}
