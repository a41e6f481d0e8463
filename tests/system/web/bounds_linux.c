/* What browsers can cost the server. */
#include "tests/system/web/site.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

TEST(a_request_past_a_limit_is_refused_and_one_within_it_is_served)
{
    static char text[200000];
    struct site site = {0};

    site_start(&site);
    memset(text, 'x', 65536);
    EXPECT_STATUS(204, &site, "/api/say", .body = text);
    EXPECT_STATUS(413, &site, "/api/say", "POST", .headers = "Content-Length: 65537\r\n");
    text[0] = '/';
    text[17000] = '\0';
    EXPECT_STATUS(400, &site, .path = text);
    text[15000] = '\0';
    EXPECT_STATUS(404, &site, .path = text);

    FILE *stream = stream_open(&site, NULL, NULL);
    memset(text, 'x', sizeof text - 1);
    dprintf(fileno(stream), "%s", text);
    http_expect_end(stream);
    site_stop(&site);
}

TEST(peers_without_the_token_cannot_crowd_out_those_with_it)
{
    struct site site = {true, .server = "Trust=127.0.0.2"};
    FILE *viewers[48], *strangers[200];

    site_start(&site);

    FILE *holder = stream_open(&site, NULL, BEARER);
    FILE *slow = http_open(&site, "127.0.0.3");

    for (size_t i = 0; i < COUNT_OF(viewers); i++)
        viewers[i] = stream_open(&site, "127.0.0.2", NULL);
    EXPECT_STATUS(503, &site, "/api/events", .from = "127.0.0.2");
    EXPECT_STATUS(200, &site, .from = "127.0.0.2");
    for (size_t i = 0; i < COUNT_OF(strangers); i++)
        strangers[i] = http_open(&site, NULL);
    for (size_t i = 0; i < COUNT_OF(strangers) - 63; i++)
        http_expect_end(strangers[i]);
    dprintf(fileno(slow), "GET / HTTP/1.0\r\nHost: localhost\r\n" BEARER "\r\n");
    ck_assert_int_eq(http_receive(slow).status, 200);
    fclose(stream_open(&site, NULL, BEARER));
    EXPECT_STATUS(204, &site, "/api/say", .body = "room", .headers = BEARER);
    stream_expect(holder, "room");
    for (size_t i = COUNT_OF(strangers) - 63; i < COUNT_OF(strangers); i++)
        fclose(strangers[i]);
    for (size_t i = 0; i < COUNT_OF(viewers); i++)
        fclose(viewers[i]);
    fclose(holder);
    site_stop(&site);
}

TEST(a_stalled_browser_has_nothing_queued_and_resumes_at_the_newest_frame)
{
    struct site site = {.more = "[virtual]\nSize=256x64"};

    site_start(&site);

    struct connection *client = site_client(&site);
    FILE *stalled = stream_open(&site, NULL, NULL), *live = stream_open(&site, NULL, NULL);
    char text[16];

    for (int i = 0; i < 15; i++) {
        snprintf(text, sizeof text, "frame-%02d", i);
        connection_do(client, "widget_set s w 1 1 %s", text);
        stream_expect(live, text);
    }
    ck_assert_uint_lt(stream_expect(stalled, text), 10);
    fclose(stalled);
    fclose(live);
    connection_close(client);
    site_stop(&site);
}

TEST(the_stream_has_at_most_twenty_frames_a_second)
{
    struct site site = {0};

    site_start(&site);

    struct connection *client = site_client(&site);
    int64_t start_ns = deadline_start().at_ns;
    FILE *stream = stream_open(&site, NULL, NULL);

    for (int i = 0; i < 500; i++)
        connection_do(client, "widget_set s w 1 1 n%d", i);

    unsigned events = stream_expect(stream, "n499");
    ck_assert_int_le(events, 5 + (deadline_start().at_ns - start_ns) * 21 / NS_PER_S);
    fclose(stream);
    connection_close(client);
    site_stop(&site);
}

TEST(out_of_descriptors_it_rests_and_then_serves_whoever_waited)
{
    struct site site = {0};
    struct rlimit old;

    site_start(&site);
    ck_assert_int_eq(prlimit(site.process.pid, RLIMIT_NOFILE, NULL, &old), 0);
    prlimit(site.process.pid, RLIMIT_NOFILE, &(struct rlimit){3, old.rlim_max}, NULL);

    int64_t start_ns = deadline_start().at_ns;
    FILE *waiting = http_send(&site, (struct ask){0});

    process_expect_output_times(&site.process, "web connections must wait", 2);
    ck_assert_int_ge(deadline_start().at_ns - start_ns, NS_PER_S * 4 / 10);
    prlimit(site.process.pid, RLIMIT_NOFILE, &old, NULL);
    ck_assert_int_eq(http_receive(waiting).status, 200);
    site_stop(&site);
}

static long wakeups_of(pid_t pid)
{
    static const char label[] = "\nvoluntary_ctxt_switches:";
    char path[64];

    snprintf(path, sizeof path, "/proc/%d/status", (int)pid);

    char *status = file_read(path);
    long count = strtol(strstr(status, label) + strlen(label), NULL, 10);

    free(status);
    return count;
}

TEST(once_the_last_browser_has_gone_the_server_sleeps)
{
    struct site site = {0};
    struct deadline deadline = deadline_start();

    site_start(&site);
    EXPECT_STATUS(204, &site, "/api/say?for=0",
                  .body = "a text that is too long for the glass\n\n\n\nx");

    FILE *stream = stream_open(&site, NULL, NULL);
    stream_expect(stream, "client_count");
    fclose(stream);

    int64_t quiet_since_ns = deadline_start().at_ns;
    for (long last = 0; deadline_start().at_ns - quiet_since_ns < NS_PER_S * 3 / 2;) {
        long wakeups = wakeups_of(site.process.pid);

        ck_assert(deadline_pause(deadline));
        if (wakeups != last)
            quiet_since_ns = deadline_start().at_ns;
        last = wakeups;
    }
    site_stop(&site);
}
