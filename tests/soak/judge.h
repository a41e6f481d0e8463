/* What must come true when a soak falls quiet. Each function waits for that, or fails the test. */
#ifndef TESTS_SOAK_JUDGE_H
#define TESTS_SOAK_JUDGE_H

#include "tests/soak/plant.h"

struct usage {
    size_t heap_bytes, descriptors;
};

/* Every link is up, every glass shows its keeper's frame, and fans and watchdog are as configured.
 * With `expects_release`, those that are not configured must also have been let go. */
void judge_glass(struct plant *plant, bool expects_release);

/* With no client left, the server uses no more than `baseline`, unless that is NULL. */
struct usage judge_usage(struct plant *plant, const struct usage *baseline);

#endif
