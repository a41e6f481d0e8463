#include "tests/system/prom/bench.h"

#include <fnmatch.h>
#include <jansson.h>
#include <stdio.h>
#include <string.h>

void bench_start_server(struct bench *bench, const char *size)
{
    struct path socket = scratch_path("socket");
    char config[1024];

    snprintf(config, sizeof config,
             "[server]\nDriver=text\nBind=127.0.0.1\nPort=%u\nSocket=%s\nServerScreen=no\n"
             "AutoRotate=no\nReportLevel=4\n[text]\nSize=%s\n",
             bench->port, socket.text, size);
    bench->server = bezeld_start(config);
    bench->viewer = connection_open_unix(socket.text);
}

struct bench bench_start(const char *size)
{
    struct bench bench = {.port = scratch_port(), .prometheus_port = scratch_port()};

    bench_start_server(&bench, size);
    bench.mock = mock_start(bench.prometheus_port);
    return bench;
}

void bench_run_file(struct bench *bench, const char *path)
{
    static const char program[] = PROM_PROGRAM;
    char server[32];

    snprintf(server, sizeof server, "127.0.0.1:%u", bench->port);
    bench->prom = process_start(STRINGS(program, "-s", server, "-c", path), NO_PROXY);
}

void bench_run(struct bench *bench, const char *lines)
{
    struct path path = scratch_path("prom.conf");

    file_write(path.text, "[prometheus]\nUrl=http://127.0.0.1:%u/\nInterval=100ms\n%s",
               bench->prometheus_port, lines);
    bench_run_file(bench, path.text);
}

static json_t *snapshot_take(struct bench *bench)
{
    connection_send(bench->viewer, "snapshot");

    json_t *snapshot = json_loads(connection_reply(bench->viewer) + strlen("success"), 0, NULL);
    ck_assert_ptr_nonnull(snapshot);
    return snapshot;
}

void bench_expect(struct bench *bench, const char *pattern)
{
    for (struct deadline deadline = deadline_start();;) {
        json_t *snapshot = snapshot_take(bench);
        const json_t *rows = json_object_get(snapshot, "rows");
        char glass[2048] = "";

        for (size_t i = 0; i < json_array_size(rows); i++)
            snprintf(glass + strlen(glass), sizeof glass - strlen(glass), "%s|",
                     json_string_value(json_array_get(rows, i)));
        json_decref(snapshot);
        if (fnmatch(pattern, glass, FNM_NOESCAPE) == 0)
            return;
        ck_assert_msg(deadline_pause(deadline), "wanted\n%s\nbut saw\n%s", pattern, glass);
    }
}

void bench_expect_leds(struct bench *bench, int bits)
{
    for (struct deadline deadline = deadline_start();;) {
        json_t *snapshot = snapshot_take(bench);
        int outputs = (int)json_integer_value(json_object_get(snapshot, "outputs"));

        json_decref(snapshot);
        if (outputs == bits)
            return;
        ck_assert_msg(deadline_pause(deadline), "outputs are %#x, not %#x", outputs, bits);
    }
}

void bench_press(struct bench *bench, const char *key)
{
    connection_do(bench->viewer, "press %s", key);
}

void bench_stop_server(struct bench *bench)
{
    connection_close(bench->viewer);
    bezeld_stop(&bench->server);
}

void bench_stop_mock(struct bench *bench)
{
    if (bench->mock)
        mock_stop(bench->mock);
    bench->mock = NULL;
}

void bench_stop(struct bench *bench)
{
    if (bench->prom.pid)
        ck_assert_int_eq(process_stop(&bench->prom), 0);
    ck_assert_uint_eq(process_count_output(&bench->prom, "the server refused"), 0);
    bench_stop_mock(bench);
    bench_stop_server(bench);
}
