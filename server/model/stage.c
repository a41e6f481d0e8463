#include "server/model/stage.h"

#include "server/model/client.h"
#include "server/model/orphan.h"

#define NOTICE_MS 1000

void stage_wake(struct stage *stage)
{
    if (stage->awake)
        return;
    stage->awake = true;
    stage->wake(stage->owner);
}

void stage_changed(struct stage *stage)
{
    stage->looks_different = true;
    stage_wake(stage);
}

bool stage_init(struct stage *stage, struct model *model, const char *name,
                void (*wake)(void *owner), void *owner)
{
    *stage = (struct stage){.model = model, .name = name, .wake = wake, .owner = owner};
    for (int priority = 0; priority < PRIORITY_COUNT; priority++)
        TAILQ_INIT(&stage->ranks[priority].screens);
    TAILQ_INSERT_TAIL(&model->stages, stage, link);

    /* Its heart stands still, so that a server with no clients is silent. */
    screen_init(&stage->server_screen, SCREEN_SERVER, stage, "_server_screen");
    stage->server_screen.heartbeat = CHOICE_OFF;
    screen_init(&stage->sensor_screen, SCREEN_SENSORS, stage, "_sensor_screen");
    stage->sensor_screen.heartbeat = CHOICE_OFF;
    fleet_init(&stage->fleet, stage);
    stage->orphans_due_ms = TIME_NEVER;
    stage->current = &stage->server_screen;
    stage->turn_started_ms = model->now_ms;
    stage->scrolled_to = -1;
    if (!menu_init(&stage->menu, stage))
        return false;
    stage_apply_rules(stage);
    return true;
}

void stage_finish(struct stage *stage)
{
    orphans_free_all(stage);
    fleet_finish(&stage->fleet);
    menu_finish(&stage->menu);
    TAILQ_REMOVE(&stage->model->stages, stage, link);
}

void stage_apply_rules(struct stage *stage)
{
    const struct rules *rules = &stage->model->rules;
    bool takes_turns = rules->server_screen == SERVER_SCREEN_YES;

    stage->rules = *rules;
    menu_show_rules(&stage->menu);
    stage->rotating = rules->auto_rotate;
    stage_set_priority(&stage->server_screen, takes_turns ? PRIORITY_INFO : PRIORITY_IDLE);
    stage_update_sensor_screen(stage);
    stage_changed(stage);
}

void stage_update_sensor_screen(struct stage *stage)
{
    bool shows = stage->rules.sensor_screen && !TAILQ_EMPTY(&stage->model->sensors);

    stage_set_priority(&stage->sensor_screen, shows ? PRIORITY_INFO : PRIORITY_HIDDEN);
    screen_changed(&stage->sensor_screen);
}

static struct screen *neighbour(const struct screen *screen, bool forward)
{
    struct screen_list *peers = &screen->stage->ranks[screen->priority].screens;
    struct screen *other =
        forward ? TAILQ_NEXT(screen, peer) : TAILQ_PREV(screen, screen_list, peer);

    if (other)
        return other;
    return forward ? TAILQ_FIRST(peers) : TAILQ_LAST(peers, screen_list);
}

void stage_set_priority(struct screen *screen, enum priority priority)
{
    struct stage *stage = screen->stage;

    if (priority == screen->priority)
        return;
    if (screen->priority != PRIORITY_HIDDEN) {
        struct screen **turn = &stage->ranks[screen->priority].turn;
        struct screen *next = neighbour(screen, true);

        if (*turn == screen)
            *turn = next == screen ? NULL : next;
        TAILQ_REMOVE(&stage->ranks[screen->priority].screens, screen, peer);
    }
    screen->priority = priority;
    if (priority != PRIORITY_HIDDEN) {
        TAILQ_INSERT_TAIL(&stage->ranks[priority].screens, screen, peer);
        if (!stage->ranks[priority].turn || screen == stage->current)
            stage->ranks[priority].turn = screen;
    }
    stage_wake(stage);
}

void stage_give_turn(struct screen *screen)
{
    if (screen->priority != PRIORITY_HIDDEN)
        screen->stage->ranks[screen->priority].turn = screen;
    stage_wake(screen->stage);
}

static void start_turn(struct stage *stage)
{
    stage->current->shown_ms = screen_clock_ms(stage->current);
    stage->turn_started_ms = stage->model->now_ms;
}

static void announce(const struct screen *screen, const char *event)
{
    if (screen->client)
        client_send(screen->client, "%s %s", event, screen->id);
}

/* The server's screen is never hidden, so some priority always has a screen. */
void stage_settle(struct stage *stage)
{
    int priority = PRIORITY_COUNT - 1;

    while (!stage->ranks[priority].turn)
        priority--;

    struct screen *screen = stage->ranks[priority].turn;
    if (screen == stage->current)
        return;
    announce(stage->current, "ignore");
    start_turn(stage);
    stage->current = screen;
    stage->scrolled_to = -1;
    announce(screen, "listen");
    stage_changed(stage);
}

void stage_withdraw(struct screen *screen)
{
    stage_set_priority(screen, PRIORITY_HIDDEN);
    if (screen == screen->stage->current)
        stage_settle(screen->stage);
}

void stage_step(struct stage *stage, bool forward)
{
    stage->ranks[stage->current->priority].turn = neighbour(stage->current, forward);
    stage_settle(stage);
}

void stage_scroll(struct stage *stage, bool down)
{
    const struct screen *screen = stage->current;
    int last = screen->height - stage->height;
    int row = stage->scrolled_to;

    if (screen->kind == SCREEN_FLEET) {
        start_turn(stage);
        fleet_turn_page(&stage->fleet, down);
        return;
    }
    if (last <= 0 || screen->kind != SCREEN_WIDGETS)
        return;
    if (row < 0)
        row = (int)(screen_clock_ms(screen) / TICK_MS / screen_scroll_speed(screen) % (last + 1));
    row += down ? 1 : -1;
    stage->scrolled_to = row < 0 ? 0 : row > last ? last : row;
    start_turn(stage);
    stage_changed(stage);
}

void stage_close(struct stage *stage)
{
    stage->is_closing = true;
    stage_changed(stage);
}

void stage_show_notice(struct stage *stage, const char *notice)
{
    stage->notice = notice;
    stage->notice_ends_ms = stage->model->now_ms + NOTICE_MS;
    stage_changed(stage);
}

void stage_toggle_rotation(struct stage *stage)
{
    stage->rotating = !stage->rotating;
    start_turn(stage);
    stage_wake(stage);
}

static int64_t expiry_time(const struct stage *stage)
{
    const struct screen *screen = stage->current;

    if (screen->expires_ms == TIME_NEVER)
        return TIME_NEVER;
    return stage->turn_started_ms + screen->expires_ms - screen->shown_ms;
}

static int64_t rotation_time(const struct stage *stage)
{
    const struct screen *screen = stage->current;
    bool rotates = screen->priority == PRIORITY_INFO || screen->priority == PRIORITY_FOREGROUND;

    if (!stage->rotating || !rotates || neighbour(screen, true) == screen)
        return TIME_NEVER;
    return stage->turn_started_ms + screen_duration_ms(screen);
}

int64_t stage_advance(struct stage *stage)
{
    int64_t now_ms = stage->model->now_ms;

    stage->awake = true;

    int64_t due_ms = time_earlier(orphans_expire(stage, now_ms), fleet_advance(&stage->fleet));

    stage_settle(stage);
    while (expiry_time(stage) <= now_ms)
        screen_free(stage->current);
    if (rotation_time(stage) <= now_ms)
        stage_step(stage, true);
    if (stage->notice && stage->notice_ends_ms <= now_ms) {
        stage->notice = NULL;
        stage_changed(stage);
    }
    stage->awake = false;
    due_ms = time_earlier(due_ms, time_earlier(expiry_time(stage), rotation_time(stage)));
    return time_earlier(due_ms, stage->notice ? stage->notice_ends_ms : TIME_NEVER);
}
