/* Files and ports that belong to one test. The files go when it passes, and stay as evidence
 * when it fails. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

struct path {
    char text[512];
};

/* A path in the test's own folder. Nothing is made at it. */
struct path scratch_path(const char *name);

/* The same, but different on every call. */
struct path scratch_unique_path(const char *stem);

__attribute__((format(printf, 2, 3))) void file_write(const char *path, const char *format, ...);

/* A whole file as a string, which the caller frees. */
char *file_read(const char *path);

/* A TCP port of 127.0.0.1 and ::1 that nobody else is given until the test ends. A server that
 * sets SO_REUSEADDR can listen on it. */
unsigned scratch_port(void);

#endif
