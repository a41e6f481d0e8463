/* Tests wait for conditions. A deadline only turns a wait that would never end into a failure. */
#ifndef TESTS_SUPPORT_DEADLINE_H
#define TESTS_SUPPORT_DEADLINE_H

#include <stdbool.h>
#include <stdint.h>

/* Far more than anything needs, even under sanitizers on a loaded machine. */
#define PATIENCE_MS 30000

struct deadline {
    int64_t at_ns;
};

struct deadline deadline_start(void);

/* Waits for poll events on a descriptor. False at the deadline. */
bool deadline_poll(struct deadline deadline, int fd, short events);

/* Pauses briefly between looks at something that cannot be waited on. False at the deadline. */
bool deadline_pause(struct deadline deadline);

#endif
