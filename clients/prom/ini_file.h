/* Reads an INI file in the server's dialect, with two additions for PromQL: a backslash at the end
 * of a line continues it, and in a Query all three kinds of quotes protect `;` and `#`. */
#ifndef CLIENTS_PROM_INI_FILE_H
#define CLIENTS_PROM_INI_FILE_H

#include <stdbool.h>

struct ini_file {
    const char *path;
    /* Called for each setting, and with no key for a section, whose name is then the value. */
    void (*take)(struct ini_file *file, const char *key, char *value);
    void *context;
    int line; /* where the entry being taken starts */
    bool failed;
};

/* False if the file could not be read. Every problem has been reported, and has set `failed`. */
bool ini_file_read(struct ini_file *file);

/* Reports a problem at a line, or with 0 in the file as a whole. */
__attribute__((format(printf, 3, 4))) void ini_file_fail(struct ini_file *file, int line,
                                                         const char *format, ...);

#endif
