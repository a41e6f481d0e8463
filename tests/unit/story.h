/* The server without its sockets and devices: send lines, let time pass, expect replies and rows.
 * Each test has one story, which ends with its process. */
#ifndef TESTS_UNIT_STORY_H
#define TESTS_UNIT_STORY_H

#include "server/commands/interpreter.h"
#include "tests/support/test.h"

struct actor;

/* `settings` follows a [server] header in which the heartbeat and the server's screen are off. */
void story_begin(int width, int height, const char *settings);

/* Checks that leaving gives back all that was counted. */
void story_end(void);

struct actor *actor_connect(void);

/* A client that has said hello. */
struct actor *actor_join(void);

/* The same, showing an empty screen "s". */
struct actor *actor_join_with_screen(void);

void actor_leave(struct actor *actor);

/* Sends lines in one go. Returns all that the actor has heard since it last asked. */
const char *actor_send(struct actor *actor, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
const char *actor_hear(struct actor *actor);

/* Sends lines, none of which may be refused, and forgets the replies. */
void actor_do(struct actor *actor, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Wakes only at the times that the model asks for, as the server does. */
void story_wait(int64_t span_ms);

/* Names of keys, with spaces between them. */
void story_press(const char *keys);

const struct bezel_frame *story_frame(void);

/* From 1, without trailing spaces. */
const char *story_row(int y);

/* All rows, joined by '|'. */
const char *story_rows(void);

/* Nothing will change unless a client or a key changes it. */
bool story_is_still(void);

#define expect_reply(actor, line, reply) ck_assert_str_eq(actor_send(actor, "%s", line), reply)
#define expect_heard(actor, lines) ck_assert_str_eq(actor_hear(actor), lines)
#define expect_row(y, text) ck_assert_str_eq(story_row(y), text)
#define expect_rows(text) ck_assert_str_eq(story_rows(), text)

#endif
