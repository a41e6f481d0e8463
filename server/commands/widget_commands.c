#include "server/commands/handlers.h"

#include "server/render/icons.h"
#include "server/render/widget_types.h"

#include <stdio.h>
#include <string.h>

/* widget_set SCREEN WIDGET, then the type's own arguments. */
#define FIRST_ARGUMENT 3

static const struct widget_type *argument_type(struct caller *caller, const char *name)
{
    char known[200] = "";
    const struct widget_type *type;

    for (type = widget_types; type->name; type++)
        if (strcmp(type->name, name) == 0)
            return type;
    for (type = widget_types; type->name; type++)
        snprintf(known + strlen(known), sizeof known - strlen(known), " %s", type->name);
    caller_refuse(caller, "unknown widget type \"%.40s\"; the types are%s", name, known);
    return NULL;
}

static struct widget *argument_widget(struct caller *caller, const struct screen *screen,
                                      const char *id)
{
    struct widget *widget = screen ? index_find(&screen->widget_index, id) : NULL;

    if (screen && !widget)
        caller_refuse(caller, "unknown widget \"%.40s\" on screen \"%.40s\"", id, screen->id);
    return widget;
}

struct placement {
    struct screen *screen;
    const struct widget_type *type;
    struct widget *frame;
    int variant;
};

static bool read_frame(struct caller *caller, const char *id, struct placement *placement)
{
    placement->frame = argument_widget(caller, placement->screen, id);
    return placement->frame && (placement->frame->type->holds_widgets ||
                                caller_refuse(caller, "widget \"%.40s\" is not a frame", id));
}

static bool read_placement(struct caller *caller, const struct words *words,
                           struct placement *placement)
{
    const struct widget_type *type = placement->type;

    for (size_t i = 4; i < words->count; i++) {
        const char *word = words->word[i];
        bool is_frame = option_is(word, "in");

        /* LCDd passes over stray words here, so some client may be sending them. */
        if (!is_frame && *word != '-')
            continue;
        if (!is_frame && (!type->option || strcmp(word, type->option) != 0))
            return caller_refuse(caller, "%s has no option \"%.40s\"", type->name, word);
        if (++i == words->count)
            return caller_refuse(caller, "%s needs a value", word);
        if (is_frame ? !read_frame(caller, words->word[i], placement)
                     : !argument_choice(caller, word, words->word[i], type->variants,
                                        &placement->variant))
            return false;
    }
    return true;
}

void handle_widget_add(struct caller *caller, struct words *words)
{
    struct placement placement = {.screen = argument_screen(caller, words->word[1])};

    placement.type = placement.screen ? argument_type(caller, words->word[3]) : NULL;
    if (!placement.type || !read_placement(caller, words, &placement))
        return;

    struct widget *widget =
        widget_new(placement.screen, placement.frame, words->word[2], placement.type);
    if (widget)
        widget->variant = placement.variant;
    reply_outcome(caller, widget);
}

static struct widget *named_widget(struct caller *caller, const struct words *words)
{
    return argument_widget(caller, argument_screen(caller, words->word[1]), words->word[2]);
}

void handle_widget_del(struct caller *caller, struct words *words)
{
    struct widget *widget = named_widget(caller, words);

    if (!widget)
        return;
    widget_free(widget);
    reply_success(caller);
}

static bool read_argument(struct caller *caller, const struct widget_argument *argument,
                          const char *word, struct shape *shape)
{
    void *member = (char *)shape + argument->offset;
    int *number = member;

    switch (argument->kind) {
    case ARGUMENT_TEXT:
        return text_init(member, word, strlen(word)) || caller_refuse(caller, "out of memory");
    case ARGUMENT_REAL:
        return argument_real(caller, argument->name, word, member);
    case ARGUMENT_ICON:
        *number = icon_find(word);
        return *number >= 0 || caller_refuse(caller, "unknown icon \"%.40s\"", word);
    case ARGUMENT_DIRECTION:
        /* The first letter decides, so clients may spell the word out. */
        *number = (unsigned char)*word;
        return (*word && *word != '|' && strchr(argument->name, *word)) ||
               caller_refuse(caller, "direction must be %s, not \"%.40s\"", argument->name, word);
    default:
        if (!argument_integer(caller, argument->name, word, WIDGET_NUMBER_MAX, number))
            return false;
        return argument->kind == ARGUMENT_NUMBER || *number >= 0 ||
               caller_refuse(caller, "%s must not be negative", argument->name);
    }
}

static bool refuse_count(struct caller *caller, const struct widget_type *type, size_t least)
{
    char usage[200] = "";

    for (size_t i = 0; type->arguments[i].name; i++)
        snprintf(usage + strlen(usage), sizeof usage - strlen(usage), i < least ? " %s" : " [%s]",
                 type->arguments[i].name);
    return caller_refuse(caller, "wrong number of arguments: %s takes%s", type->name, usage);
}

static bool read_shape(struct caller *caller, const struct widget_type *type, struct words *words,
                       struct shape *shape)
{
    size_t most = 0;

    while (type->arguments[most].name)
        most++;
    if (type->arguments[most - 1].kind == ARGUMENT_TEXT &&
        !argument_ends_line(caller, words, FIRST_ARGUMENT + most - 1))
        return false;
    if (words->problem)
        return caller_refuse(caller, "%s", words->problem);

    size_t given = words->count - FIRST_ARGUMENT;
    if (given > most || given < most - type->optional)
        return refuse_count(caller, type, most - type->optional);
    for (size_t i = 0; i < given; i++)
        if (!read_argument(caller, &type->arguments[i], words->word[FIRST_ARGUMENT + i], shape))
            return false;
    return true;
}

void handle_widget_set(struct caller *caller, struct words *words)
{
    struct widget *widget = named_widget(caller, words);
    struct shape shape = {.x = 1, .y = 1};

    if (widget && read_shape(caller, widget->type, words, &shape))
        reply_outcome(caller, widget_set(widget, &shape));
    shape_clear(&shape);
}

void handle_widget_push(struct caller *caller, struct words *words)
{
    struct widget *widget = named_widget(caller, words);
    bool done = true;
    double value;

    if (!widget)
        return;
    if (!widget->type->has_history) {
        caller_refuse(caller, "widget \"%.40s\" is not a graph", widget->id);
        return;
    }
    for (size_t i = FIRST_ARGUMENT; i < words->count; i++)
        if (!argument_real(caller, "a value", words->word[i], &value))
            return;
    for (size_t i = FIRST_ARGUMENT; done && i < words->count; i++)
        done = word_to_real(words->word[i], &value) && widget_push(widget, (float)value);
    reply_outcome(caller, done);
}
