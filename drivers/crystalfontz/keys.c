#include "drivers/crystalfontz/keys.h"

#include "drivers/common/keypad.h"
#include "protocol/crystalfontz/command.h"

#include <stdlib.h>

struct keys {
    struct cf_post *post;
    struct keypad *keypad;
    bool are_doubted;
};

static void keys_on_doubt(void *context)
{
    struct keys *keys = context;

    keys->are_doubted = keys->post->model->keys->mask != 0;
    cf_post_wake(keys->post);
}

static void keys_destroy(void *state)
{
    keypad_free(((struct keys *)state)->keypad);
    free(state);
}

static void *keys_create(struct cf_post *post)
{
    struct keys *keys = malloc(sizeof *keys);

    if (!keys)
        return NULL;
    *keys = (struct keys){post, keypad_new(post->host, keys_on_doubt, keys), false};
    if (keys->keypad)
        return keys;
    keys_destroy(keys);
    return NULL;
}

static void keys_release(void *state)
{
    struct keys *keys = state;

    keys->are_doubted = false;
    keypad_release_all(keys->keypad);
}

static bool keys_next(void *state, struct cf_packet *command)
{
    struct keys *keys = state;

    if (!keys->are_doubted)
        return false;
    keys->are_doubted = false;
    *command = (struct cf_packet){.type = CF_READ_KEYPAD};
    return true;
}

static void keys_hear(void *state, const struct cf_packet *command, const struct cf_packet *reply)
{
    struct keys *keys = state;

    (void)command;
    if (cf_packet_kind(reply) != CF_KIND_ANSWER || reply->length == 0)
        return;
    for (const struct cf_key *key = keys->post->model->keys; key->name; key++) {
        if (!(reply->data[0] & key->mask))
            keypad_release(keys->keypad, key->name);
    }
}

static void keys_report(void *state, const struct cf_packet *report)
{
    struct keys *keys = state;

    if (report->type != CF_KEY_REPORT || report->length != 1)
        return;
    for (const struct cf_key *key = keys->post->model->keys; key->name; key++) {
        if (report->data[0] == key->press)
            keypad_press(keys->keypad, key->name);
        else if (report->data[0] == key->release)
            keypad_release(keys->keypad, key->name);
    }
}

const struct cf_duty cf_keys_duty = {
    .create = keys_create,
    .destroy = keys_destroy,
    .restart = keys_release,
    .lose = keys_release,
    .next = keys_next,
    .hear = keys_hear,
    .report = keys_report,
    .stop = keys_release,
};
