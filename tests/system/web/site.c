#include "tests/system/web/site.h"

#include <arpa/inet.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>

static const char *or_else(const char *text, const char *fallback)
{
    return text ? text : fallback;
}

void site_write_config(const struct site *site)
{
    file_write(scratch_path("web.conf").text,
               "[server]\nDriver=virtual\nPort=%u\nReportLevel=5\nHeartbeat=off\nServerScreen=no\n"
               "%sTokenFile=%s\n%s\n[%s]\n%s\nPort=%u\n%s\n",
               site->line_port, site->has_token ? "" : "#", scratch_path("token").text,
               or_else(site->server, ""), site->lacks_web ? "unused" : "web",
               or_else(site->web, ""), site->port, or_else(site->more, ""));
}

void site_start(struct site *site)
{
    struct path file = scratch_path("web.conf");
    char sanitizer[1024];

    site->port = scratch_port();
    site->line_port = scratch_port();
    file_write(scratch_path("token").text, TOKEN "\n");
    site_write_config(site);
    snprintf(sanitizer, sizeof sanitizer, "ASAN_OPTIONS=%s:verify_asan_link_order=0",
             or_else(getenv("ASAN_OPTIONS"), ""));
    site->process = process_start(
        STRINGS((BEZELD_PROGRAM), "-f", "-u", "root", "-c", file.text),
        STRINGS(("LD_PRELOAD=" BUILD_DIR "/tests/sim/.libs/afar_shim.so"), sanitizer));
    process_expect_output(&site->process, "listening on");
}

void site_reload(struct site *site)
{
    unsigned before = process_count_output(&site->process, "reloaded");

    site_write_config(site);
    kill(site->process.pid, SIGHUP);
    process_expect_output_times(&site->process, "reloaded", before + 1);
}

void site_stop(struct site *site)
{
    bezeld_stop(&site->process);
    ck_assert_uint_eq(process_count_output(&site->process, "s3cret"), 0);
}

struct rig site_start_rig(struct site *site)
{
    char lines[64];

    site->port = scratch_port();
    snprintf(lines, sizeof lines, "[web]\nPort=%u\n[server]", site->port);
    return rig_start(&(struct rig_options){
        .server = lines,
        .device = "Fan1=100\nSensorName=Temp1 a\\b \"c\"",
        .sim = {.model = &cfa_model_633, .fan_rpm = {3000}, .probes = {CFA_THERMOMETER(1, 23.5)}}});
}

struct connection *site_client(const struct site *site)
{
    struct connection *client = connection_open("127.0.0.1", site->line_port);

    connection_send(client, "hello -token {" TOKEN "}");
    expect_text(connection_reply(client), "connect ");
    connection_do(client, "screen_add s");
    connection_do(client, "widget_add s w string");
    connection_expect_event(client, "listen s");
    return client;
}

FILE *http_open(const struct site *site, const char *from)
{
    struct sockaddr_in own = {.sin_family = AF_INET};
    struct sockaddr_in server = {
        AF_INET, htons((uint16_t)site->port), {htonl(INADDR_LOOPBACK)}, {0}};
    int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

    ck_assert_int_eq(inet_pton(AF_INET, or_else(from, "127.0.0.1"), &own.sin_addr), 1);
    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){.tv_sec = PATIENCE_MS / 1000},
               sizeof(struct timeval));
    setsockopt(fd, SOL_SOCKET, SO_RCVBUF, &(int){65536}, sizeof(int));
    ck_assert_int_eq(bind(fd, (struct sockaddr *)&own, sizeof own), 0);
    ck_assert_int_eq(connect(fd, (struct sockaddr *)&server, sizeof server), 0);
    signal(SIGPIPE, SIG_IGN);
    return fdopen(fd, "r");
}

FILE *http_send(const struct site *site, struct ask ask)
{
    FILE *peer = http_open(site, ask.from);

    dprintf(fileno(peer),
            "%s %s HTTP/1.1\r\nHost: %s\r\nConnection: close\r\n%sContent-Type: %s\r\n"
            "Content-Length: %zu\r\n\r\n%s",
            or_else(ask.method, ask.body ? "POST" : "GET"), or_else(ask.path, "/api/displays"),
            or_else(ask.host, "localhost"), or_else(ask.headers, ""),
            or_else(ask.type, "text/plain"), strlen(or_else(ask.body, "")), or_else(ask.body, ""));
    return peer;
}

static void read_head(FILE *peer, struct answer *answer)
{
    char *line;

    do {
        line = answer->head + strlen(answer->head);
        ck_assert(fgets(line, (int)(answer->head + sizeof answer->head - line), peer));
    } while (strcmp(line, "\r\n") != 0);
    answer->status = (int)strtol(answer->head + strlen("HTTP/1.1"), NULL, 10);
}

struct answer http_receive(FILE *peer)
{
    struct answer answer = {0};

    read_head(peer, &answer);
    answer.size = fread(answer.body, 1, sizeof answer.body - 1, peer);
    fclose(peer);
    ck_assert(!strstr(answer.head, "s3cret") && !strstr(answer.body, "s3cret"));
    return answer;
}

void expect_text(const char *whole, const char *part)
{
    ck_assert_msg(strstr(whole, part), "no \"%s\" in: %.1500s", part, whole);
}

void http_expect_end(FILE *peer)
{
    while (fgetc(peer) != EOF) {
    }
    ck_assert(feof(peer) || errno == ECONNRESET);
    fclose(peer);
}

FILE *stream_open(const struct site *site, const char *from, const char *headers)
{
    FILE *stream = http_send(site, (struct ask){"/api/events", .from = from, .headers = headers});
    struct answer answer = {0};

    read_head(stream, &answer);
    ck_assert_int_eq(answer.status, 200);
    expect_text(answer.head, "Content-Type: text/event-stream");
    return stream;
}

/* A chunk holds whole events, so its framing is only more lines to pass over. */
unsigned stream_expect(FILE *stream, const char *text)
{
    char *line = NULL;
    size_t size = 0;
    unsigned count = 0;

    for (bool found = false; !found;) {
        ck_assert_msg(getline(&line, &size, stream) > 0, "no event held %s", text);
        if (strncmp(line, "data: ", strlen("data: ")) == 0) {
            count++;
            found = strstr(line, text);
        }
    }
    free(line);
    return count;
}
