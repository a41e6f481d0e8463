/* A display as the model sees it: the screens that compete for it, and whose turn it is. */
#ifndef SERVER_MODEL_STAGE_H
#define SERVER_MODEL_STAGE_H

#include "server/model/fleet.h"
#include "server/model/menu/menu.h"

TAILQ_HEAD(screen_list, screen);

struct stage {
    struct model *model;
    TAILQ_ENTRY(stage) link;
    const char *name;
    struct rules rules; /* the model's, as changed from the menu */
    int width, height;

    /* Asks for stage_advance to be called soon, and not from within this call. */
    void (*wake)(void *owner);
    void *owner;
    bool awake;
    bool looks_different; /* cleared by whoever renders */

    struct {
        struct screen_list screens;
        struct screen *turn; /* kept while a higher priority shows */
    } ranks[PRIORITY_COUNT];
    struct screen *current; /* never NULL */
    int64_t turn_started_ms;
    bool rotating;
    int scrolled_to; /* by the scroll keys, for the rest of this turn; or -1 */

    struct screen server_screen, sensor_screen;
    struct menu menu;
    struct fleet fleet;
    LIST_HEAD(, screen) orphans;
    int64_t orphans_due_ms; /* none leaves before then */
    bool has_had_clients, is_closing;
    size_t client_count, screen_count;
    uint32_t outputs;
    struct index keys;

    const char *notice; /* a word in the corner, in answer to a key */
    int64_t notice_ends_ms;
};

/* The caller owns the memory and the name. Clients go before their stage does. False if memory ran
 * out; stage_finish is needed either way. */
bool stage_init(struct stage *stage, struct model *model, const char *name,
                void (*wake)(void *owner), void *owner);
void stage_finish(struct stage *stage);

/* Takes up the model's rules, at start and whenever they have changed. */
void stage_apply_rules(struct stage *stage);

/* It takes its turn if the rules ask for it and there is a sensor. */
void stage_update_sensor_screen(struct stage *stage);

/* Its looks have changed; or only its plans. */
void stage_changed(struct stage *stage);
void stage_wake(struct stage *stage);

/* Takes effect at the next stage_advance, so a screen set up in one go is never half shown. */
void stage_set_priority(struct screen *screen, enum priority priority);

/* Of the screens of its priority, it comes first. */
void stage_give_turn(struct screen *screen);

/* Shows the screen whose turn it is, without waiting for stage_advance. */
void stage_settle(struct stage *stage);

/* Takes a screen off the stage at once. */
void stage_withdraw(struct screen *screen);

/* Goes to the next or the previous screen of the priority that shows. */
void stage_step(struct stage *stage, bool forward);

/* Moves a screen that is taller than the glass by one row, or the fleet by one page. */
void stage_scroll(struct stage *stage, bool down);

/* Shows GoodBye from here on. */
void stage_close(struct stage *stage);

void stage_toggle_rotation(struct stage *stage);
void stage_show_notice(struct stage *stage, const char *notice);

/* Expires, chooses and rotates screens. Returns when it next has something to do. */
int64_t stage_advance(struct stage *stage);

#endif
