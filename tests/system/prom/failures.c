/* What bezel-prom does when Prometheus is away, slow or displeased, and how it keeps its token. */
#include "tests/system/prom/bench.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TABLE "[table T]\nQuery=q\n"
#define API_ERROR(text) "{\"status\":\"error\",\"errorType\":\"execution\",\"error\":\"" text "\"}"

static const struct {
    const char *head, *body, *glass;
} failures[] = {
    {"422 Unprocessable", API_ERROR("many\\nto\\u001bmany"), "*ERROR|*many to many*"},
    {"503 Unavailable", API_ERROR("query timed out"), "*STALE*|web1 * 7|*"},
    {"502 Bad Gateway", "<html>", "*STALE*|web1 * 7|*"},
    {"200 OK\r\nContent-Length: 99", "{\"status\":", "*STALE*|web1 * 7|*"},
    {"404 Not Found", "", "*ERROR|*HTTP status 404*"},
    {"401 Unauthorized", "", "*ERROR|*HTTP 401*TokenFile*"},
    {"200 OK", "<html>", "*ERROR|*check Url*"},
    {"200 OK", "", "*ERROR|*check Url*"},
    {"200 OK", "{\"status\":\"success\",\"data\":{\"resultType\":\"vector\",\"result\":[1]}}",
     "*ERROR|*check Url*"},
    {"200 OK", "{\"status\":\"success\",\"data\":{\"resultType\":\"string\",\"result\":[1,\"x\"]}}",
     "*ERROR|*gives a string*"},
};

TEST_EACH(a_failure_is_shown_and_logged_once_and_passes, failures)
{
    struct bench bench = bench_start("40x4");

    mock_result(bench.mock, "q", "vector", HOST("web1", "7"));
    bench_run(&bench, TABLE);
    bench_expect(&bench, "*█|web1 * 7|*");
    mock_answer(bench.mock, "q", failures[_i].head, failures[_i].body);
    bench_expect(&bench, failures[_i].glass);
    mock_expect(bench.mock, "query=q", mock_count(bench.mock, "query=q") + 1);
    mock_result(bench.mock, "q", "vector", HOST("web1", "8"));
    bench_expect(&bench, "*█|web1 * 8|*");
    ck_assert_uint_eq(process_count_output(&bench.prom, "\n"), 2);
    process_expect_output(&bench.prom, "[table T] is up to date again");
    bench_stop(&bench);
}

TEST(every_screen_says_that_it_is_stale_while_prometheus_is_away)
{
    struct bench bench = bench_start("20x4");

    mock_result(bench.mock, "q", "vector", HOST("web1", "7"));
    mock_history(bench.mock, "g", "1 2 3");
    mock_alerts(bench.mock, "");
    bench_run(&bench, TABLE "[bar B]\nQuery=q\n[graph G]\nQuery=g\n[alerts]\n");
    mock_expect(bench.mock, "query=g", 2);
    mock_expect(bench.mock, "query=q", 6);
    bench_stop_mock(&bench);
    bench_expect_leds(&bench, 0x11);
    bench_expect(&bench, "██ T *STALE *s|web1 * 7|*");
    bench_press(&bench, "Right");
    bench_expect(&bench, "██ B *STALE *s|web1 * 7|*");
    bench_press(&bench, "Right");
    bench_expect(&bench, "██ G *STALE *s|*█*");
    bench_press(&bench, "Right");
    bench_expect(&bench, "*Alerts*STALE*|No connection to *");
    bench.mock = mock_start(bench.prometheus_port);
    mock_alerts(bench.mock, "");
    bench_expect_leds(&bench, 0);
    bench_stop(&bench);
}

TEST(a_query_that_hangs_times_out)
{
    struct bench bench = bench_start("40x4");

    mock_hang(bench.mock, "q");
    bench_run(&bench, "Timeout=200ms\n" TABLE);
    bench_expect(&bench, "*STALE|*No answer within 0.2 s*");
    mock_expect(bench.mock, "&timeout=200ms", 1);
    bench_stop(&bench);
}

TEST(a_query_that_hangs_stalls_neither_other_screens_nor_the_keepalive)
{
    struct bench bench = bench_start("16x2");

    mock_hang(bench.mock, "slow");
    mock_result(bench.mock, "q", "scalar", "1,\"1\"");
    bench_run(&bench, "Timeout=10m\nKeepalive=2\n" TABLE "[table S]\nQuery=slow\n");
    mock_expect(bench.mock, "query=q", 30);
    mock_result(bench.mock, "q", "scalar", "1,\"2\"");
    bench_expect(&bench, "T *| * 2 *");
    ck_assert_uint_eq(mock_count(bench.mock, "query=slow"), 1);
    ck_assert_uint_eq(process_count_output(&bench.prom, "\n"), 0);
    bench_stop(&bench);
}

TEST(the_panel_says_so_if_the_program_dies)
{
    struct bench bench = bench_start("20x4");

    bench_run(&bench, TABLE);
    bench_expect(&bench, "*parse error*");
    kill(bench.prom.pid, SIGKILL);
    process_wait(&bench.prom);
    bench_expect(&bench, "*bezel-prom is down*");
    bench_stop(&bench);
}

TEST(an_answer_may_reach_the_size_limit_but_not_pass_it)
{
    static const char good[] =
        "{\"status\":\"success\",\"data\":{\"resultType\":\"scalar\",\"result\":[1,\"5\"]}}";
    struct bench bench = bench_start("40x4");
    char *body;

    ck_assert_int_gt(asprintf(&body, "%*s", 1024 * 1024 + 1, good), 0);
    mock_answer(bench.mock, "q", "200 OK", body + 1);
    bench_run(&bench, "MaxAnswerMiB=1\n" TABLE);
    bench_expect(&bench, "* 5 *");
    mock_answer(bench.mock, "q", "200 OK", body);
    bench_expect(&bench, "*ERROR|*Answer over 1 MiB (MaxAnswerMiB)*");
    free(body);
    bench_stop(&bench);
}

static void run_with_token(struct bench *bench, const char *token)
{
    char lines[1024];

    file_write(scratch_path("token").text, "%s", token);
    snprintf(lines, sizeof lines, "TokenFile=%s\n" TABLE, scratch_path("token").text);
    bench_run(bench, lines);
}

TEST(the_token_is_read_anew_and_never_shown)
{
    struct bench bench = bench_start("40x4");

    mock_answer(bench.mock, "q", "400 Bad Request", API_ERROR("Who is s3cret?"));
    run_with_token(&bench, "\xEF\xBB\xBFs3cret\r\n");
    mock_expect(bench.mock, "\r\nAuthorization: Bearer s3cret\r\n", 1);
    process_expect_output(&bench.prom, "Who is ******?");
    file_write(scratch_path("token").text, "s3cret\nX-Other: header\n");
    process_expect_output(&bench.prom, "TokenFile: it must hold one word");
    mock_result(bench.mock, "q", "vector", "");
    file_write(scratch_path("token").text, "rotated");
    mock_expect(bench.mock, "Bearer rotated\r\n", 1);
    ck_assert_uint_eq(mock_count(bench.mock, "X-Other"), 0);
    ck_assert_uint_eq(process_count_output(&bench.prom, "s3cret"), 0);
    bench_stop(&bench);
}

TEST(a_redirect_is_not_followed)
{
    struct bench bench = bench_start("40x4");
    unsigned port = scratch_port();
    struct mock *elsewhere = mock_start(port);
    char head[128];

    snprintf(head, sizeof head, "307 Moved\r\nLocation: http://127.0.0.1:%u/api/v1/query", port);
    mock_answer(bench.mock, "q", head, "");
    run_with_token(&bench, "s3cret");
    bench_expect(&bench, "*ERROR|Redirected (HTTP 307)*");
    ck_assert_uint_eq(mock_count(elsewhere, ""), 0);
    mock_stop(elsewhere);
    bench_stop(&bench);
}
