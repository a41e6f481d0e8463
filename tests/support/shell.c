#include "tests/support/shell.h"

#include <check.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define LIFELINE_FD 9

/* The script's `wait` must not wait for the guard, so the guard is a grandchild. */
#define GUARD "( (trap '' TERM; read -r _ <&9; kill -KILL 0) >/dev/null 2>&1 & )\nexec 9<&-\n"

static struct path script_save(const char *script, const char *const *environment)
{
    struct path path = scratch_unique_path("script");
    FILE *file = fopen(path.text, "w");

    ck_assert_ptr_nonnull(file);
    fprintf(file, GUARD "trap 'exit 0' TERM\nset -e -o pipefail\ncd '%s'\n", scratch_path("").text);
    fprintf(file, "PATH=\"$PWD/bin:%s:$PATH\"\n", BUILD_DIR);
    for (; environment && *environment; environment++) {
        fputs("export '", file);
        for (const char *at = *environment; *at; at++)
            fprintf(file, *at == '\'' ? "'\\'%c" : "%c", *at);
        fputs("'\n", file);
    }
    fprintf(file, "%s\n", script);
    ck_assert_int_eq(fclose(file), 0);
    return path;
}

struct shell shell_start(const char *script, const char *const *environment)
{
    struct path file = script_save(script, environment);
    struct path log = scratch_unique_path("output");
    int input = open("/dev/null", O_RDONLY | O_CLOEXEC);
    int output = open(log.text, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    int lifeline[2];

    ck_assert(input >= 0 && output >= 0);
    ck_assert_int_eq(pipe2(lifeline, O_CLOEXEC), 0);

    pid_t pid = fork();
    if (pid == 0) {
        if (setpgid(0, 0) != 0)
            _exit(127);
        signal(SIGPIPE, SIG_DFL);
        dup2(input, STDIN_FILENO);
        dup2(output, STDOUT_FILENO);
        dup2(output, STDERR_FILENO);
        dup2(lifeline[0], LIFELINE_FD);
        fcntl(LIFELINE_FD, F_SETFD, 0);
        execlp("bash", "bash", file.text, (char *)NULL);
        _exit(127);
    }
    ck_assert_int_gt(pid, 0);
    setpgid(pid, pid);
    close(input);
    close(output);
    close(lifeline[0]);
    return (struct shell){{pid, log}, pid, lifeline[1]};
}

int shell_stop(struct shell *shell)
{
    int status = 0;

    /* The guard lives until the lifeline closes, so the group's id cannot have been reused. */
    kill(-shell->group, SIGTERM);
    if (shell->process.pid)
        status = process_wait(&shell->process);
    close(shell->lifeline);
    if (process_count_output(&shell->process, "Sanitizer") ||
        process_count_output(&shell->process, "runtime error:")) {
        processes_show_output();
        ck_abort_msg("a sanitizer has reported");
    }
    return status == 128 + SIGTERM ? 0 : status;
}

int shell_run(const char *script, const char *const *environment, char **output)
{
    struct shell shell = shell_start(script, environment);
    int status = process_wait(&shell.process);

    shell_stop(&shell);
    *output = file_read(shell.process.output.text);
    return status;
}
