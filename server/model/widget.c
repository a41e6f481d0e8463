#include "server/model/widget.h"

#include "server/model/client.h"

#include <stdlib.h>

static int frame_depth(const struct widget *frame)
{
    int depth = 0;

    for (; frame; frame = frame->frame)
        depth++;
    return depth;
}

static struct widget_list *siblings_of(struct widget *widget)
{
    return widget->frame ? &widget->frame->children : &widget->screen->widgets;
}

struct widget *widget_new(struct screen *screen, struct widget *frame, const char *id,
                          const struct widget_type *type)
{
    struct account *account = &screen->client->account;

    if (frame_depth(frame) + type->holds_widgets > WIDGET_DEPTH_MAX) {
        budget_refuse(account->budget, "over the limit of %d nested frames", WIDGET_DEPTH_MAX);
        return NULL;
    }

    struct widget *widget = account_new_object(account, RESOURCE_WIDGETS, sizeof *widget, id);
    if (!widget)
        return NULL;
    widget->type = type;
    widget->screen = screen;
    widget->frame = frame;
    widget->id = (char *)(widget + 1);
    TAILQ_INIT(&widget->children);
    if (!index_add(&screen->widget_index, &widget->entry, widget->id, widget)) {
        account_free_object(account, RESOURCE_WIDGETS, sizeof *widget, widget);
        budget_refuse(account->budget, "out of memory");
        return NULL;
    }
    TAILQ_INSERT_TAIL(siblings_of(widget), widget, sibling);
    return widget;
}

static size_t shape_bytes(const struct shape *shape)
{
    return shape->text.bytes + shape->second_text.bytes;
}

void shape_clear(struct shape *shape)
{
    text_clear(&shape->text);
    text_clear(&shape->second_text);
}

void widget_free(struct widget *widget)
{
    struct screen *screen = widget->screen;
    struct account *account = &screen->client->account;

    widget_free_all(&widget->children);
    account_resize_text(account, shape_bytes(&widget->shape), 0);
    shape_clear(&widget->shape);
    account_resize_text(account, widget->history ? sizeof *widget->history : 0, 0);
    free(widget->history);
    index_remove(&screen->widget_index, &widget->entry);
    TAILQ_REMOVE(siblings_of(widget), widget, sibling);
    account_free_object(account, RESOURCE_WIDGETS, sizeof *widget, widget);
    screen_changed(screen);
}

void widget_free_all(struct widget_list *widgets)
{
    for (struct widget *widget = TAILQ_FIRST(widgets), *next; widget; widget = next) {
        next = TAILQ_NEXT(widget, sibling);
        widget_free(widget);
    }
}

bool widget_set(struct widget *widget, struct shape *shape)
{
    struct screen *screen = widget->screen;
    struct shape old = widget->shape;

    if (!account_resize_text(&screen->client->account, shape_bytes(&old), shape_bytes(shape)))
        return false;

    /* Clients set a scrolling text again and again, often with a figure changed: it scrolls on. */
    if (!widget->is_set)
        widget->started_ms = screen_clock_ms(screen);
    widget->is_set = true;
    widget->shape = *shape;
    *shape = old;
    screen_changed(screen);
    return true;
}

bool widget_push(struct widget *widget, float value)
{
    struct account *account = &widget->screen->client->account;

    if (!widget->history) {
        if (!account_resize_text(account, 0, sizeof *widget->history))
            return false;
        widget->history = calloc(1, sizeof *widget->history);
    }
    if (!widget->history) {
        account_resize_text(account, sizeof *widget->history, 0);
        return budget_refuse(account->budget, "out of memory");
    }
    widget->history->values[widget->history->pushed++ % HISTORY_LENGTH] = value;
    screen_changed(widget->screen);
    return true;
}
