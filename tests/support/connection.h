/* A test's end of the widget protocol. Whatever goes wrong fails the test.
 *
 * Replies and events are read apart: while a test waits for one kind, lines of the other are kept
 * in order until it asks for them. */
#ifndef TESTS_SUPPORT_CONNECTION_H
#define TESTS_SUPPORT_CONNECTION_H

#include <stddef.h>

struct connection;

/* To a numeric loopback address. */
struct connection *connection_open(const char *address, unsigned port);
struct connection *connection_open_unix(const char *path);
void connection_close(struct connection *connection);
int connection_fd(const struct connection *connection);

void connection_write(struct connection *connection, const void *bytes, size_t size);

/* Sends one line. */
__attribute__((format(printf, 2, 3))) void connection_send(struct connection *connection,
                                                           const char *format, ...);

/* Sends one line and expects `success`. */
__attribute__((format(printf, 2, 3))) void connection_do(struct connection *connection,
                                                         const char *format, ...);

/* Sends `hello` and expects a greeting. */
void connection_greet(struct connection *connection);

/* The next reply, or the next listen, ignore, key or menuevent. Valid until the next read. */
const char *connection_reply(struct connection *connection);
const char *connection_event(struct connection *connection);

void connection_expect_reply(struct connection *connection, const char *reply);

/* Expects a `huh?` that contains this text. */
void connection_expect_huh(struct connection *connection, const char *cause);

/* Expects this event next, but for any other `listen` and `ignore`. */
void connection_expect_event(struct connection *connection, const char *event);

/* Expects the server to close, with no reply left unread. */
void connection_expect_end(struct connection *connection);

#endif
