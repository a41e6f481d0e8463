/* Screens and their widgets. */
#include "clients/lib/client.h"
#include "protocol/widget/words.h"

#include <stdlib.h>
#include <string.h>

/* Fails, and clears the draft, unless it is sound and that screen has been added. */
static int screen_require(struct bezel *client, const char *screen, struct draft *draft)
{
    if (client_check(client, draft) != 0)
        return -1;
    if (memory_find(&client->memory, (struct fact_key){FACT_SCREEN, screen, ""}))
        return 0;
    draft_clear(draft);
    client_fail(client, "there is no screen \"%s\": call bezel_screen_add first", screen);
    return -1;
}

static struct fact *widget_require(struct bezel *client, const char *screen, const char *widget)
{
    struct fact *fact =
        memory_find(&client->memory, (struct fact_key){FACT_WIDGET, screen, widget});

    if (!fact)
        client_fail(client, "screen \"%s\" has no widget \"%s\": call bezel_widget_add first",
                    screen ? screen : "", widget ? widget : "");
    return fact;
}

int bezel_screen_add(struct bezel *client, const char *screen)
{
    struct draft draft = {0};

    draft_add(&draft, "screen_add %s", screen);
    return facts_set(client, (struct fact_key){FACT_SCREEN, screen, ""}, &draft);
}

int bezel_screen_delete(struct bezel *client, const char *screen)
{
    struct draft draft = {0};

    draft_add(&draft, "screen_del %s", screen);
    return facts_delete(client, (struct fact_key){FACT_SCREEN, screen, ""}, &draft);
}

int bezel_screen_set(struct bezel *client, const char *screen, const char *option,
                     const char *format, ...)
{
    struct draft draft = {0};
    va_list arguments;

    draft_add(&draft, "screen_set %s", screen);
    draft_add_option(&draft, option);
    va_start(arguments, format);
    draft_add_list(&draft, format, arguments);
    va_end(arguments);
    if (screen_require(client, screen, &draft) != 0)
        return -1;
    return facts_set(client, (struct fact_key){FACT_SCREEN_OPTION, screen, option}, &draft);
}

/* Options follow the four words of `widget_add SCREEN WIDGET TYPE`. */
static const char *frame_find(struct words *words, const struct buffer *line)
{
    words_split(words, line->bytes, line->size);
    for (size_t i = 4; i + 1 < words->count; i += 2)
        if (strcmp(words->word[i], "-in") == 0)
            return words->word[i + 1];
    return NULL;
}

int bezel_widget_add(struct bezel *client, const char *screen, const char *widget,
                     const char *format, ...)
{
    struct fact_key key = {FACT_WIDGET, screen, widget};
    struct draft draft = {0};
    va_list arguments;

    draft_add(&draft, "widget_add %s %s ", screen, widget);
    va_start(arguments, format);
    draft_add_list(&draft, format, arguments);
    va_end(arguments);
    if (screen_require(client, screen, &draft) != 0)
        return -1;

    const struct fact *old = memory_find(&client->memory, key);
    struct words *words = NULL;
    int result;

    if (old && strcmp(old->line, draft.text.bytes) == 0)
        result = 0;
    else if (!(words = words_new()) || bezel_widget_delete(client, screen, widget) != 0)
        result = client_fail(client, "out of memory");
    else
        result = facts_set_inside(client, key, &draft, frame_find(words, &draft.text));
    words_free(words);
    draft_clear(&draft);
    return result;
}

int bezel_widget_set(struct bezel *client, const char *screen, const char *widget,
                     const char *format, ...)
{
    struct draft draft = {0};
    va_list arguments;

    if (!widget_require(client, screen, widget))
        return -1;
    draft_add(&draft, "widget_set %s %s ", screen, widget);
    va_start(arguments, format);
    draft_add_list(&draft, format, arguments);
    va_end(arguments);
    return facts_set(client, (struct fact_key){FACT_WIDGET_VALUE, screen, widget}, &draft);
}

int bezel_widget_push(struct bezel *client, const char *screen, const char *widget,
                      const double *values, size_t count)
{
    struct fact *graph = widget_require(client, screen, widget);

    if (!graph)
        return -1;
    if (count == 0)
        return 0;
    if (count > GRAPH_VALUES_MAX) {
        values += count - GRAPH_VALUES_MAX;
        count = GRAPH_VALUES_MAX;
    }
    if (!graph->values && !(graph->values = calloc(GRAPH_VALUES_MAX, sizeof *values)))
        return client_fail(client, "out of memory");
    if (facts_send_values(client, graph, values, count) != 0)
        return -1;

    size_t room = GRAPH_VALUES_MAX - count;
    size_t kept = graph->value_count < room ? graph->value_count : room;

    memmove(graph->values, graph->values + graph->value_count - kept, kept * sizeof *values);
    memcpy(graph->values + kept, values, count * sizeof *values);
    graph->value_count = kept + count;
    return 0;
}

int bezel_widget_delete(struct bezel *client, const char *screen, const char *widget)
{
    struct draft draft = {0};

    draft_add(&draft, "widget_del %s %s", screen, widget);
    return facts_delete(client, (struct fact_key){FACT_WIDGET, screen, widget}, &draft);
}
