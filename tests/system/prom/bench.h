/* bezel-prom and a server with a display of any size, which is read with `snapshot`. */
#ifndef TESTS_SYSTEM_PROM_BENCH_H
#define TESTS_SYSTEM_PROM_BENCH_H

#include "tests/support/rig.h"
#include "tests/system/prom/mock.h"

#define PROM_PROGRAM BUILD_DIR "/bezel-prom"

/* Keeps requests on loopback where the environment names a proxy. */
#define NO_PROXY STRINGS("no_proxy=*")

struct bench {
    struct process server, prom;
    unsigned port, prometheus_port;
    struct connection *viewer;
    struct mock *mock; /* or NULL */
};

/* The server and a mock, which has yet to be told its answers. */
struct bench bench_start(const char *size);
void bench_start_server(struct bench *bench, const char *size);
void bench_stop_server(struct bench *bench);
void bench_stop_mock(struct bench *bench);

/* Starts bezel-prom. `lines` follow those of a [prometheus] that asks ten times a second. */
void bench_run(struct bench *bench, const char *lines);
void bench_run_file(struct bench *bench, const char *path);

/* Waits until the rows, each ending in "|", match a pattern in which `*` is any text. */
void bench_expect(struct bench *bench, const char *pattern);
void bench_expect_leds(struct bench *bench, int bits);
void bench_press(struct bench *bench, const char *key);

/* Fails unless bezel-prom ends cleanly, and the server has refused it nothing. */
void bench_stop(struct bench *bench);

#endif
