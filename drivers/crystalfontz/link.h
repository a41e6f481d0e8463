/* Keeps in touch with one module: waits for its port, finds its speed, asks what it is, and starts
 * again when it falls silent or is unplugged. Reports the size and each change to the host. */
#ifndef DRIVERS_CRYSTALFONTZ_LINK_H
#define DRIVERS_CRYSTALFONTZ_LINK_H

#include "drivers/crystalfontz/settings.h"

struct cf_link;

/* None is called from within a cf_link function. */
struct cf_link_hooks {
    /* A module answers, in an unknown state, and the link is ready. */
    void (*up)(void *context, const struct cf_model *model);
    /* The command in flight, if any, will have no reply. */
    void (*down)(void *context);
    /* `reply` is an answer or a refusal, and the link is ready again. */
    void (*replied)(void *context, const struct cf_packet *command, const struct cf_packet *reply);
    void (*reported)(void *context, const struct cf_packet *report);
    void *context;
};

/* Tries the port at once. `settings` must outlive the link. NULL if memory is short. */
struct cf_link *cf_link_new(struct bezel_host *host, const struct cf_settings *settings,
                            const struct cf_link_hooks *hooks);
void cf_link_free(struct cf_link *link);

/* Up, with no command in flight. */
bool cf_link_is_ready(const struct cf_link *link);

/* The link must be ready, and the command safe to repeat. */
void cf_link_send(struct cf_link *link, const struct cf_packet *command);

#endif
