#include "server/model/orphan.h"

#include "server/model/client.h"

#include <string.h>

bool orphan_enlist(struct screen *screen)
{
    struct model *model = screen->stage->model;

    if (screen->is_enlisted)
        return true;
    if (model->orphan_count >= model->orphan_limit)
        return budget_refuse(&model->budget, "over the limit of %zu screens without a client",
                             model->orphan_limit);
    model->orphan_count++;
    screen->is_enlisted = true;
    screen->leaves_ms = TIME_NEVER;
    LIST_INSERT_HEAD(&screen->stage->orphans, screen, orphan);
    return true;
}

void orphan_delist(struct screen *screen)
{
    if (!screen->is_enlisted)
        return;
    screen->stage->model->orphan_count--;
    screen->is_enlisted = false;
    LIST_REMOVE(screen, orphan);
}

void orphan_set_end(struct screen *screen, int64_t leaves_ms)
{
    struct stage *stage = screen->stage;

    screen->leaves_ms = leaves_ms;
    stage->orphans_due_ms = time_earlier(stage->orphans_due_ms, leaves_ms);
    stage_wake(stage);
}

int64_t orphans_expire(struct stage *stage, int64_t now_ms)
{
    if (now_ms < stage->orphans_due_ms)
        return stage->orphans_due_ms;
    stage->orphans_due_ms = TIME_NEVER;
    for (struct screen *one = LIST_FIRST(&stage->orphans), *next; one; one = next) {
        next = LIST_NEXT(one, orphan);
        if (one->leaves_ms <= now_ms)
            screen_free(one);
        else
            stage->orphans_due_ms = time_earlier(stage->orphans_due_ms, one->leaves_ms);
    }
    return stage->orphans_due_ms;
}

void orphans_yield_to(const struct client *client, const char *id)
{
    struct screen *screen;

    if (!client->name.bytes)
        return;
    LIST_FOREACH (screen, &client->stage->orphans, orphan) {
        if (screen->client->has_left && strcmp(screen->id, id) == 0 &&
            strcmp(text_string(&screen->client->name), client->name.utf8) == 0) {
            screen_free(screen);
            return;
        }
    }
}

void orphans_free_all(struct stage *stage)
{
    for (struct screen *one = LIST_FIRST(&stage->orphans), *next; one; one = next) {
        next = LIST_NEXT(one, orphan);
        screen_free(one);
    }
}
