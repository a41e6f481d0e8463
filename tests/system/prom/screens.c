/* What bezel-prom makes of good answers. */
#include "tests/system/prom/bench.h"

#include <stdio.h>
#include <stdlib.h>

#define THREE_HOSTS HOST("web1", "0.25") "," HOST("db1", "1") "," HOST("web2", "0.5")
#define DISK_FULL ALERT("DiskFull", "db1", "critical", "firing", "Only 2% left")
#define SLOW ALERT("Slow", "web1", "warning", "firing", "Be patient")

static const struct {
    const char *size, *section, *series, *glass;
} pictures[] = {
    {"20x4", "[table CPU]\nUnit=ratio", THREE_HOSTS,
     "██ CPU █████████████|db1             100%|web2             50%|web1             25%|"},
    {"16x2", "[table CPU]\nSort=low", THREE_HOSTS, "CPU          1/3|web1        0.25|"},
    {"16x1", "[table CPU]\nSort=none\nSuffix=V", THREE_HOSTS, "web1       0.25V|"},
    {"20x4", "[table T]\nSort=name", HOST("n10", "1") "," HOST("n9", "2"), "*|n9 *|n10 *"},
    {"20x4", "[bar CPU]\nUnit=ratio", THREE_HOSTS, "*|db1  * 100%|web2 *      50%|web1 * 25%|"},
    {"20x4", "[table T]", HOST("a", "NaN") "," HOST("b", "-Inf") "," HOST("c", "+Inf"),
     "*|c *+Inf|b *-Inf|a * NaN|"},
    {"20x4", "[bar T]\nSort=low", HOST("a", "NaN") "," HOST("b", "-Inf") "," HOST("c", "+Inf"),
     "*|b               -Inf|c * +Inf|a                NaN|"},
    {"16x2", "[table T]", "", "T               |    No data     |"},
    {"16x2", "[graph T]\nEmpty=All up", "", "T               |     All up     |"},
    {"20x4", "[table T]",
     SERIES("\"instance\":\"a:1\",\"cpu\":\"0\"", "2") "," SERIES("\"instance\":\"a:2\"", "1"),
     "*|a:1 0              2|a:2                1|*"},
    {"16x2", "[table T]\nLabel={host} {none}", HOST("[::1]", "1"), "*|?::1?          1|"},
    {"16x2", "[table T]", HOST("a-very-long-name-07", "1"), "*|a-very-…ame-07 1|"},
    {"20x4", "[table T]\nLabel={x}", SERIES("\"x\":\"é\\\"}\\nbye\\u001b%s{x}\\\\\"", "1"),
     "*|é\"} bye %s{x}\\     1|*"},
    {"40x2", "[table T]", THREE_HOSTS, "T * 1/2|db1               1  web2           0.50|"},
    {"1x1", "[bar T]", THREE_HOSTS, "1|"},
};

TEST_EACH(a_result_is_laid_out_for_the_display, pictures)
{
    struct bench bench = bench_start(pictures[_i].size);
    char lines[256];

    snprintf(lines, sizeof lines, "%s\nQuery=q\nPageTime=1h\n", pictures[_i].section);
    mock_result(bench.mock, "q", "vector", pictures[_i].series);
    bench_run(&bench, lines);
    bench_expect(&bench, pictures[_i].glass);
    bench_stop(&bench);
}

TEST(a_scalar_is_centred_and_a_range_vector_gives_its_last_value)
{
    struct bench bench = bench_start("16x2");

    mock_result(bench.mock, "q", "scalar", "1,\"42\"");
    bench_run(&bench, "[table T]\nQuery=q\n");
    bench_expect(&bench, "*|       42       |");
    mock_result(bench.mock, "q", "matrix", "{\"metric\":{},\"values\":[[1,\"5\"],[2,\"77\"]]}");
    bench_expect(&bench, "*|       77       |");
    bench_stop(&bench);
}

TEST(a_graph_is_full_at_once_and_keeps_gaps_in_their_places)
{
    struct bench bench = bench_start("16x2");

    mock_history(bench.mock, "q", "1 1 _ _ 1 NaN +Inf -Inf 1 0 1");
    bench_run(&bench, "[graph G]\nQuery=q\nUnit=ratio\nRange=11m\n");
    bench_expect(&bench, "G               |██  █ █ █ █ 100%|");
    mock_expect(bench.mock, "&step=60000ms", 1);
    mock_history(bench.mock, "q", "_ 1 1");
    bench_expect(&bench, "G               | ██          NaN|");
    bench_stop(&bench);
}

TEST(pages_turn_by_themselves)
{
    struct bench bench = bench_start("16x2");

    mock_result(bench.mock, "q", "vector", THREE_HOSTS);
    bench_run(&bench, "[table T]\nQuery=q\nPageTime=250ms\n");
    bench_expect(&bench, "*3/3|web1 *");
    bench_expect(&bench, "*1/3|db1 *");
    bench_stop(&bench);
}

TEST(of_10000_series_the_highest_are_shown_and_the_rest_counted)
{
    struct bench bench = bench_start("20x4");
    char *series;
    size_t size;
    FILE *stream = open_memstream(&series, &size);

    for (int i = 0; i < 10000; i++)
        fprintf(stream, "%s" HOST("n%d", "%d"), i ? "," : "", i * 7 % 10000, i * 7 % 10000);
    fclose(stream);
    mock_result(bench.mock, "q", "vector", series);
    free(series);
    bench_run(&bench, "[table T]\nQuery=q\nPageTime=1h\n");
    bench_expect(&bench, "* 1/5|n9999           9999|n9998 *|n9997 *");
    bench_press(&bench, "Up");
    bench_expect(&bench, "* 5/5|n9987 *|n9986 *|+9986 more          |");
    bench_press(&bench, "Down");
    bench_expect(&bench, "* 1/5|*");
    bench_stop(&bench);
}

TEST(a_firing_alert_takes_the_glass_and_an_led_until_it_ends)
{
    struct bench bench = bench_start("20x4");

    mock_result(bench.mock, "q", "vector", THREE_HOSTS);
    mock_alerts(bench.mock, ALERT("Soon", "a", "critical", "pending",
                                  "") "," ALERT("Watchdog", "a", "none", "firing", ""));
    bench_run(&bench, "[table CPU]\nQuery=q\n[alerts]\nLedsQuiet=1\nIgnore=Other,Watchdog\n");
    bench_expect_leds(&bench, 1);
    bench_expect(&bench, "██ CPU *");
    mock_alerts(bench.mock, SLOW "," DISK_FULL);
    bench_expect(&bench, "██ Alerts ██████ 1/2|DiskFull *|db1 *|Only 2% left *");
    bench_expect_leds(&bench, 0x10);
    mock_alerts(bench.mock, "");
    bench_expect(&bench, "██ CPU *");
    bench_expect_leds(&bench, 1);
    ck_assert_int_eq(process_stop(&bench.prom), 0);
    bench_expect_leds(&bench, 0);
    bench_stop(&bench);
}

TEST(enter_lets_other_screens_through_until_a_new_alert_fires)
{
    struct bench bench = bench_start("16x2");

    mock_result(bench.mock, "q", "scalar", "1,\"1\"");
    mock_alerts(bench.mock, DISK_FULL);
    bench_run(&bench, "[table CPU]\nQuery=q\nPriority=foreground\n[alerts]\n");
    bench_expect(&bench, "! DiskFull      |db1 Only 2% left|");
    bench_press(&bench, "Enter");
    mock_expect(bench.mock, MOCK_ALERTS, mock_count(bench.mock, MOCK_ALERTS) + 3);
    bench_expect(&bench, "CPU *");
    bench_expect_leds(&bench, 0x10);
    mock_alerts(bench.mock, DISK_FULL "," SLOW);
    bench_expect(&bench, "! Slow       1/2|web1 Be patient |");
    bench_stop(&bench);
}

TEST(severities_choose_alerts)
{
    struct bench bench = bench_start("16x2");

    mock_alerts(bench.mock, DISK_FULL "," SLOW);
    bench_run(&bench, "[alerts]\nSeverities=page warning\n");
    bench_expect(&bench, "! Slow          |*");
    bench_stop(&bench);
}

TEST(screens_return_after_a_restart_of_the_server_and_fit_its_new_size)
{
    struct bench bench = bench_start("20x4");

    mock_result(bench.mock, "q", "vector", THREE_HOSTS);
    bench_run(&bench, "[bar CPU]\nQuery=q\nPageTime=1h\n");
    bench_expect(&bench, "██ CPU *|db1 *");
    bench_stop_server(&bench);
    bench_start_server(&bench, "16x2");
    bench_expect(&bench, "CPU          1/3|db1 * 1|");
    bench_stop(&bench);
}
