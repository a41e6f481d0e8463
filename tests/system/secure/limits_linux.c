/* What a TLS client can cost the server, and others. */
#include "server/tls/entrance.h"
#include "tests/system/secure/site.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

static size_t descriptor_count(const struct site *site)
{
    char pattern[64];
    glob_t found;

    snprintf(pattern, sizeof pattern, "/proc/%d/fd/*", (int)site->rig.server.pid);
    ck_assert_int_eq(glob(pattern, 0, NULL, &found), 0);

    size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

static void expect_descriptors(const struct site *site, size_t count)
{
    struct deadline deadline = deadline_start();

    while (descriptor_count(site) != count)
        ck_assert_msg(deadline_pause(deadline), "%zu descriptors, not %zu", descriptor_count(site),
                      count);
}

static SSL *peer_greet(const struct site *site)
{
    SSL *peer = peer_open(site, 0);

    peer_send(peer, "hello\n");
    peer_expect(peer, "connect ");
    return peer;
}

TEST(openssl_is_loaded_only_for_tls_port)
{
    struct site with = site_start(""), without = {.rig = rig_start(NULL)};
    char script[80];

    snprintf(script, sizeof script, "grep -q libcrypto /proc/%d/maps", (int)with.rig.server.pid);
    site_expect_script(&with, script, 0, "");
    snprintf(script, sizeof script, "grep -q libcrypto /proc/%d/maps", (int)without.rig.server.pid);
    site_expect_script(&without, script, 1, "");
    rig_stop(&with.rig);
    rig_stop(&without.rig);
}

TEST(stalled_handshakes_hurt_nobody_and_are_ended)
{
    struct site site = site_start("");
    SSL *early = peer_greet(&site);
    size_t before = descriptor_count(&site);
    struct connection *stalled[TLS_HANDSHAKES_MAX + 8];

    for (size_t i = 0; i < COUNT_OF(stalled); i++) {
        stalled[i] = connection_open("127.0.0.1", site.port);
        if (i % 2)
            connection_write(stalled[i], "\x16\x03\x01", 3);
    }
    connection_expect_end(stalled[0]);

    SSL *late = peer_greet(&site);

    ck_assert_uint_le(descriptor_count(&site), before + TLS_HANDSHAKES_MAX + 3);
    peer_close(late);
    expect_descriptors(&site, before);
    process_expect_output(&site.rig.server, "the handshake took too long");
    peer_send(early, "noop\n");
    peer_expect(early, "noop complete");
    peer_close(early);
    for (size_t i = 0; i < COUNT_OF(stalled); i++)
        connection_close(stalled[i]);
    rig_stop(&site.rig);
}

TEST(a_large_burst_passes_both_ways_in_order)
{
    enum { REQUESTS = 2000, PADDING = 2000 };
    struct site site = site_start("");
    struct bezel *client = site_client(&site, "127.0.0.1", "server-ca.pem");
    char padding[PADDING + 1] = "";
    size_t received = 0;

    memset(padding, 'x', PADDING);
    client_show(client, "Burst");
    MUST(bezel_sync(client, PATIENCE_MS));
    for (int i = 0; i < REQUESTS; i++) {
        ck_assert_int_gt(bezel_send(client, "widget_set s w 1 1 %s", padding), 0);
        ck_assert_int_gt(bezel_send(client, "status"), 0);
    }
    for (int i = 0; i < REQUESTS; i++) {
        ck_assert_str_eq(client_expect(client, BEZEL_EVENT_REPLY)->text, "");

        const char *status = client_expect(client, BEZEL_EVENT_REPLY)->text;

        ck_assert(status[0] == '{' && status[strlen(status) - 1] == '}');
        received += strlen(status);
    }
    ck_assert_uint_gt(received, 500000);
    bezel_free(client);
    rig_stop(&site.rig);
}

TEST(a_relay_ends_with_its_connection_even_if_the_peer_never_reads)
{
    struct site site = site_start("");
    SSL *other = peer_greet(&site);
    size_t before = descriptor_count(&site);
    SSL *deaf = peer_greet(&site), *idle = peer_greet(&site);

    for (int i = 0; i < 1500; i++)
        peer_send(deaf, "status\n");
    peer_send(deaf, "bye\n");
    peer_send(idle, "bye\n");
    peer_expect_end(idle);
    peer_send(other, "noop\n");
    peer_expect(other, "noop complete");
    expect_descriptors(&site, before);
    peer_close(deaf);
    peer_close(idle);
    peer_close(other);
    rig_stop(&site.rig);
}

TEST(the_limits_on_clients_and_lines_hold_over_tls)
{
    static char endless[70000];
    struct site site = site_start("MaxClients=1");
    SSL *first = peer_greet(&site), *second = peer_open(&site, 0);

    peer_send(second, "hello\n");
    peer_expect(second, "huh? over the limit of 1 clients");
    peer_expect_end(second);
    memset(endless, 'x', sizeof endless - 1);
    peer_send(first, endless);
    peer_expect(first, "huh? over the limit");
    peer_send(first, "\nnoop\n");
    peer_expect(first, "noop complete");
    peer_close(first);
    peer_close(second);
    rig_stop(&site.rig);
}
