#include "drivers/crystalfontz/admin/admin.h"

#include "drivers/crystalfontz/admin/arguments.h"
#include "protocol/crystalfontz/command.h"

#include <stdlib.h>
#include <string.h>

/* An errand waits for the glass to be up to date, so that commands act in the order given and
 * store-boot stores a whole screen. On a screen that never rests it lets this many packets by. */
#define PATIENCE 64

struct admin {
    struct cf_post *post;
    enum { IDLE, WAITING, SENT } phase;
    int patience;
    struct cf_errand errand;
};

static void *admin_create(struct cf_post *post)
{
    struct admin *admin = calloc(1, sizeof *admin);

    if (admin)
        admin->post = post;
    return admin;
}

static void admin_refuse(struct admin *admin, const char *reason)
{
    admin->phase = IDLE;
    admin->post->host->report_answer(admin->post->host, false, reason);
}

static void admin_tell(struct admin *admin, json_t *facts)
{
    char *text = json_dumps(facts, JSON_COMPACT);

    admin->phase = IDLE;
    admin->post->host->report_answer(admin->post->host, true, text);
    free(text);
    json_decref(facts);
}

void cf_admin_command(void *state, int count, const char *const *words)
{
    struct admin *admin = state;

    if (strcmp(words[0], "help") == 0) {
        admin_tell(admin, cf_errand_list());
    } else if (cf_errand_prepare(&admin->errand, admin->post, count, words)) {
        admin->phase = WAITING;
        admin->patience = PATIENCE;
        cf_post_wake(admin->post);
    } else {
        admin_refuse(admin, admin->errand.error);
    }
}

static bool admin_next(void *state, struct cf_packet *command)
{
    struct admin *admin = state;
    const struct cf_post *post = admin->post;

    if (admin->phase != WAITING ||
        ((post->frame_is_new || !post->glass_is_settled) && admin->patience-- > 0))
        return false;
    admin->phase = SENT;
    *command = admin->errand.packet;
    return true;
}

static void admin_hear(void *state, const struct cf_packet *command, const struct cf_packet *reply)
{
    struct admin *admin = state;
    struct cf_errand *errand = &admin->errand;
    const char *fault = NULL;

    admin->post->glass_is_disturbed |= errand->disturbs_glass;
    if (!reply)
        fault = "may have obeyed, but did not answer";
    else if (cf_packet_kind(reply) == CF_KIND_REFUSAL)
        fault = "refused";
    else if (reply->length < errand->answer_length)
        fault = "gave too short an answer to";

    if (fault) {
        errand_refuse(errand, "the module %s command %d (%s)", fault, command->type,
                      cf_command_name(command->type));
        admin_refuse(admin, errand->error);
    } else {
        admin_tell(admin, errand->describe ? errand->describe(errand, reply) : NULL);
    }
}

/* A command that waited through a reboot or an outage might no longer be meant. */
static void admin_give_up(void *state)
{
    struct admin *admin = state;

    if (admin->phase != IDLE)
        admin_refuse(admin, "the module stopped answering, or rebooted");
}

static void admin_stop(void *state)
{
    struct admin *admin = state;

    if (admin->phase == WAITING)
        admin_refuse(admin, "the device is closing");
}

const struct cf_duty cf_admin_duty = {
    .create = admin_create,
    .destroy = free,
    .restart = admin_give_up,
    .lose = admin_give_up,
    .next = admin_next,
    .hear = admin_hear,
    .stop = admin_stop,
};
