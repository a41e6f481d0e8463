/* The command line. Most flags stand for a setting, and override the file. */
#ifndef SERVER_CONFIG_FLAGS_H
#define SERVER_CONFIG_FLAGS_H

#include "server/config/config.h"

#include <stdio.h>

enum task { TASK_SERVE, TASK_CHECK, TASK_PRINT_CONFIG, TASK_HELP, TASK_VERSION };

/* Borrows the arguments, so that a reload can lay them over the file again. */
struct flags {
    int argc;
    char **argv;
    enum task task;
    const char *path;
    bool path_is_given;
};

/* Says what is wrong if it returns false. */
bool flags_read(struct flags *flags, int argc, char **argv, const struct log *log);

/* Reads the file, under the flags. Logs why if it returns NULL. */
struct config *flags_load_config(const struct flags *flags, const struct log *log);

void flags_print_help(FILE *out);

#endif
