/* Runs a program for a test, with its output in a file. It never outlives the test. */
#ifndef TESTS_SUPPORT_PROCESS_H
#define TESTS_SUPPORT_PROCESS_H

#include "tests/support/scratch.h"

#include <sys/types.h>

/* A list of strings that ends with NULL. */
#define STRINGS(...) ((const char *const[]){__VA_ARGS__, NULL})

struct process {
    pid_t pid;          /* 0 once it has been waited for */
    struct path output; /* standard output and standard error */
};

/* `environment` is NULL, or NAME=value strings that are laid over the test's own. */
struct process process_start(const char *const *arguments, const char *const *environment);

/* Both return the exit status, or 128 plus the signal that ended it. */
int process_wait(struct process *process);
int process_stop(struct process *process); /* by SIGTERM */

/* Waits until the output contains this text, or contains it so many times. */
void process_expect_output(const struct process *process, const char *text);
void process_expect_output_times(const struct process *process, const char *text, unsigned times);
unsigned process_count_output(const struct process *process, const char *text);

/* Copies the output of all the test's processes to its own, to explain a failure. */
void processes_show_output(void);

/* A file of Debian's unpacked packages, such as "usr/bin/lcdproc". Fails if it is missing. */
struct path peer_path(const char *name);

#endif
