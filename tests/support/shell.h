/* Runs a bash script for a test, in a process group of its own, so that a whole pipeline can be
 * stopped by one id. Nothing in the group outlives the test. */
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include "tests/support/process.h"

struct shell {
    struct process process;
    pid_t group;
    int lifeline; /* when it closes, the group is killed */
};

/* The script runs in the test's folder, with the built programs on PATH behind that folder's bin/.
 * A failure anywhere in a pipeline is the pipeline's. `environment` is NULL or NAME=value strings.
 */
struct shell shell_start(const char *script, const char *const *environment);

/* Sends SIGTERM to what still runs. Returns the script's status, which is 0 if that ended it.
 * Fails if a sanitizer has reported. */
int shell_stop(struct shell *shell);

/* Starts a script, waits for its end, and returns its status. The caller frees `output`. */
int shell_run(const char *script, const char *const *environment, char **output);

#endif
