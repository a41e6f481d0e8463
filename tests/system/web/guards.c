/* Who the web server lets in. */
#include "tests/system/web/site.h"

#include <unistd.h>

#define FORM "application/x-www-form-urlencoded"
#define KEY "/api/displays/default/keys/Up"
#define WRONG "Authorization: Bearer s3cret\r\n"

static const struct {
    const char *method, *path;
    int status;
} every_route[] = {
    {"GET", "/", 200},
    {"GET", "/app.js", 200},
    {"GET", "/login", 200},
    {"GET", "/api/displays", 200},
    {"GET", "/api/displays/default", 200},
    {"GET", "/api/displays/none.png", 404},
    {"HEAD", "/api/events", 200},
    {"GET", "/metrics", 200},
    {"POST", KEY, 204},
    {"POST", "/api/say?text=hi", 204},
    {"GET", "/no/such/path", 404},
    {"OPTIONS", "/api/say", 405},
    {"DELETE", "/", 405},
};

TEST(every_route_is_behind_every_guard)
{
    struct site site = {true, .server = "Allow=127.0.0.1"};

    site_start(&site);
    for (size_t i = 0; i < COUNT_OF(every_route); i++) {
        const char *path = every_route[i].path, *method = every_route[i].method;

        EXPECT_STATUS(every_route[i].status, &site, path, method, .headers = BEARER);
        EXPECT_STATUS(401, &site, path, method, .headers = NULL);
        EXPECT_STATUS(403, &site, path, method, .headers = BEARER, .from = "127.0.0.2");
        EXPECT_STATUS(403, &site, path, method, .headers = BEARER, .host = "other.example");
        EXPECT_STATUS(403, &site, path, method, .headers = BEARER "Origin: null\r\n");
    }
    EXPECT_STATUS(403, &site, "/login", .body = "token=x", .from = "127.0.0.2");
    EXPECT_STATUS(403, &site, "/login", .body = "token=x", .headers = "Origin: null\r\n");
    site_stop(&site);
}

static const struct {
    const char *host, *headers;
    int status;
} whence[] = {
    {"127.0.0.1:80", "", 200},
    {"[::1]:80", "", 200},
    {"LocalHost.", "", 200},
    {"panel.example:8080", "Origin: https://panel.example:8080\r\n", 200},
    {"localhost:1", "Origin: http://localhost:1\r\n", 200},
    {"localhost:1", "Origin: http://localhost:2\r\n", 403},
    {"localhost", "Origin: http://localhost.other.example\r\n", 403},
    {"localhost", "Origin: ftp://localhost\r\n", 403},
    {"localhost.other.example", "", 403},
    {"127.0.0.1.other.example", "", 403},
    {"localhost:80@other.example", "", 403},
    {"[::1", "", 403},
    {"[localhost]", "", 403},
    {"", "", 403},
};

TEST(only_known_names_and_their_own_pages_are_served)
{
    struct site site = {.web = "Host=Panel.Example"};
    char machine[256] = "";

    site_start(&site);
    for (size_t i = 0; i < COUNT_OF(whence); i++)
        ck_assert_msg(ASK(&site, .host = whence[i].host, .headers = whence[i].headers).status ==
                          whence[i].status,
                      "row %zu", i);
    gethostname(machine, sizeof machine - 1);
    EXPECT_STATUS(200, &site, .host = machine);
    site.web = NULL;
    site_reload(&site);
    EXPECT_STATUS(403, &site, .host = "panel.example");
    site_stop(&site);
}

TEST(away_from_loopback_keys_need_the_token_and_trust_is_not_enough)
{
    struct site site = {true, .server = "Trust=192.0.2.0/24\nTrust=127.0.0.2"};

    site_start(&site);
    EXPECT_STATUS(204, &site, "/api/say", .body = "hi", .from = AFAR);
    EXPECT_STATUS(401, &site, KEY, "POST", .from = AFAR);
    EXPECT_STATUS(204, &site, KEY, "POST", .from = AFAR, .headers = BEARER);
    EXPECT_STATUS(401, &site, KEY, "POST", .from = AFAR, .headers = WRONG);
    EXPECT_STATUS(204, &site, KEY, "POST", .from = "127.0.0.2");

    FILE *viewer = stream_open(&site, AFAR, NULL), *holder = stream_open(&site, AFAR, BEARER);
    stream_expect(viewer, "\"may_press\":false");
    stream_expect(holder, "\"may_press\":true");
    site.has_token = false;
    site_reload(&site);
    EXPECT_STATUS(403, &site, KEY, "POST", .from = AFAR, .headers = BEARER);
    EXPECT_STATUS(204, &site, KEY, "POST", .from = NULL);
    fclose(viewer);
    http_expect_end(holder);
    site_stop(&site);
}

TEST(the_form_gives_a_pass_that_lasts_as_long_as_the_token)
{
    struct site site = {.has_token = true};
    char cookie[200];

    site_start(&site);
    expect_text(ASK(&site, .path = "/").body, "<form");
    EXPECT_STATUS(401, &site, "/login", .type = FORM, .body = "token=s3cret");

    struct answer answer = ASK(&site, "/login", .type = FORM, .body = "token=s3cret%26%2B+token");
    ck_assert_int_eq(answer.status, 303);
    expect_text(answer.head, "Location: ./\r");
    expect_text(answer.head, "; HttpOnly; SameSite=Strict\r");

    const char *pair = strstr(answer.head, "Set-Cookie: ") + strlen("Set-Cookie: ");
    int length =
        snprintf(cookie, sizeof cookie, "Cookie: a=b; %.*s\r\n", (int)strcspn(pair, ";"), pair);
    site_reload(&site);
    EXPECT_STATUS(200, &site, .headers = cookie);
    cookie[length - 3] ^= 1;
    EXPECT_STATUS(401, &site, .headers = cookie);
    cookie[length - 3] ^= 1;
    file_write(scratch_path("token").text, "new");
    site_reload(&site);
    EXPECT_STATUS(401, &site, .headers = cookie);
    site_stop(&site);
}

static int64_t now_ms(void)
{
    return deadline_start().at_ns / 1000000;
}

TEST(after_a_wrong_guess_the_next_is_held_and_then_judged)
{
    struct site site = {.has_token = true};

    site_start(&site);

    int64_t start_ms = now_ms();
    EXPECT_STATUS(401, &site, .headers = WRONG);
    fclose(http_send(&site, (struct ask){.headers = BEARER}));
    EXPECT_STATUS(200, &site, .headers = BEARER);
    ck_assert_int_ge(now_ms() - start_ms, 490);
    site_stop(&site);
}

TEST(only_so_many_guesses_of_one_source_are_held)
{
    struct site site = {.has_token = true};
    FILE *guessers[40];

    site_start(&site);
    for (size_t i = 0; i < COUNT_OF(guessers); i++)
        guessers[i] = http_send(&site, (struct ask){.headers = WRONG});
    EXPECT_STATUS(200, &site, .headers = BEARER, .from = "127.0.0.2");

    /* One may be lucky, and come just as a place falls free. */
    size_t left = COUNT_OF(guessers);
    while (http_receive(guessers[--left]).status != 429)
        ck_assert_uint_gt(left, 30);
    site_stop(&site);
    while (left > 0)
        fclose(guessers[--left]);
}

TEST(a_reload_ends_just_the_streams_that_would_no_longer_be_let_in)
{
    struct site site = {true, .server = "Trust=127.0.0.2\nTrust=127.0.0.3\nTrust=127.0.0.4"};

    site_start(&site);

    FILE *holder = stream_open(&site, NULL, BEARER);
    FILE *kept = stream_open(&site, "127.0.0.2", NULL);
    FILE *distrusted = stream_open(&site, "127.0.0.3", NULL);
    FILE *banned = stream_open(&site, "127.0.0.4", NULL);

    site.server = "Trust=127.0.0.2\nTrust=127.0.0.4\nAllow=127.0.0.0/30";
    site_reload(&site);
    http_expect_end(distrusted);
    http_expect_end(banned);
    EXPECT_STATUS(204, &site, "/api/say", .body = "first", .headers = BEARER);
    stream_expect(holder, "first");
    file_write(scratch_path("token").text, "new");
    site_reload(&site);
    http_expect_end(holder);
    EXPECT_STATUS(204, &site, "/api/say", .body = "second",
                  .headers = "Authorization: bearer new\r\n");
    stream_expect(kept, "second");
    EXPECT_STATUS(401, &site, .headers = BEARER);
    site_stop(&site);
    http_expect_end(kept);
}
