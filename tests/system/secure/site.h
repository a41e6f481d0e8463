/* A server with TlsPort, certificates made for one test, and a TLS client that is not libbezel. */
#ifndef TESTS_SYSTEM_SECURE_SITE_H
#define TESTS_SYSTEM_SECURE_SITE_H

#include "tests/system/library/driving.h"

#include <openssl/ssl.h>
#include <stdbool.h>

#define BOTH_NAMES "DNS:localhost,IP:127.0.0.1"
#define TOKEN "correct-horse-battery"

/* Makes STEM.pem, a leaf for these names and its intermediate, STEM.key, and STEM-ca.pem, the root.
 * The leaf is valid from two days ago until `days_left` from now. */
void chain_make(const char *stem, const char *names, long days_left);

struct site {
    struct rig rig;
    unsigned port;
};

/* Serves server.pem with server.key, and makes them first if they are not there. `settings` are
 * more lines for [server]. The file `token` holds TOKEN. */
struct site site_start(const char *settings);

/* libbezel, not yet connected. It trusts this file of the test's, or for NULL the system's. */
struct bezel *site_client(const struct site *site, const char *host, const char *ca_name);

/* Runs a script in which $PORT is TlsPort, $PLAIN is Port and $CA is the root's file. */
void site_expect_script(const struct site *site, const char *script, int status, const char *text);

/* Blocks, for PATIENCE_MS at most. `version` is the only one to offer, or 0. NULL if refused. */
SSL *peer_open(const struct site *site, int version);
void peer_close(SSL *peer);
void peer_send(SSL *peer, const char *text);

/* The next line must start with this. */
void peer_expect(SSL *peer, const char *start);

/* With TLS's own notice, not just the socket's end. */
void peer_expect_end(SSL *peer);

#endif
