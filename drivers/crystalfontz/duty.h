/* A duty is something that the driver does over the line besides painting: reading sensors, running
 * fans, feeding the watchdog. Each says what it would send next, and hears the reply to it. Duties
 * and the painter take turns, so that none starves. */
#ifndef DRIVERS_CRYSTALFONTZ_DUTY_H
#define DRIVERS_CRYSTALFONTZ_DUTY_H

#include "drivers/crystalfontz/host/plan.h"
#include "drivers/crystalfontz/link.h"

struct cf_gauge;

/* What the driver and its duties share. */
struct cf_post {
    struct bezel_host *host;
    struct cf_settings settings;
    struct cf_plan plan;
    struct cf_link *link; /* NULL while the duties are being made */
    struct event *wake;

    const struct cf_model *model;
    uint64_t commands; /* that the module has, as far as is known; 0 while the link is down */

    const struct cf_gauge *thermometers; /* CF_THERMOMETERS_MAX of them */

    int fan_override[CF_FANS_MAX]; /* an administrator's power, or CF_UNSET */
    uint32_t outputs;              /* of the frame last taken */
    bool glass_is_settled;         /* the painter had nothing to send when it was last asked */
    bool glass_is_disturbed;       /* set it to have everything painted again */
    bool frame_is_new;             /* set it after changing a level in `settings` */
};

/* `state` is what `create` returned. Those marked may be NULL. */
struct cf_duty {
    void *(*create)(struct cf_post *post); /* NULL if memory is short */
    void (*destroy)(void *state);

    /* The link has come up, or the module has rebooted: it has forgotten all that it was told. */
    void (*restart)(void *state);
    void (*lose)(void *state); /* optional: the link is down, and nothing in flight is answered */

    /* False if there is nothing to send. A duty that then finds work calls cf_post_wake. */
    bool (*next)(void *state, struct cf_packet *command);

    /* The driver has logged a refusal, and has struck a command that is not fitted from the post.
     * `reply` is NULL only for a command that is never repeated, whose answer did not come. */
    void (*hear)(void *state, const struct cf_packet *command, const struct cf_packet *reply);

    void (*report)(void *state, const struct cf_packet *report); /* optional */

    /* Optional. From here on `next` gives only what leaves the module safe, and then nothing. */
    void (*stop)(void *state);
};

#define CF_ADMIN_DUTY 0

/* Ends with NULL. */
extern const struct cf_duty *const cf_duties[];

/* Works later in this same turn of the loop, when the caller has made all of its changes. */
void cf_post_wake(struct cf_post *post);

bool cf_post_has(const struct cf_post *post, uint8_t command);

/* For `next`: makes `wanted` the command, and notes it in `sent`, unless that is what was sent. */
bool cf_duty_offer(struct cf_packet *command, struct cf_packet *sent, struct cf_packet wanted);

#endif
