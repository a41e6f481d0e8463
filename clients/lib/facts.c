/* Keeps the server in step with the memory. */
#include "clients/lib/client.h"

#include <stdlib.h>
#include <string.h>

/* With this much unanswered, only the newest of a thing's values is worth sending. */
enum { CONGESTED_BYTES = 256 * 1024 };

static bool kind_is_value(enum fact_kind kind)
{
    return kind == FACT_WIDGET_VALUE || kind == FACT_ROW || kind == FACT_OUTPUT;
}

/* An option is sent even if unchanged: the server counts `timeout` down, and the panel edits. */
static bool kind_is_option(enum fact_kind kind)
{
    return kind == FACT_SCREEN_OPTION || kind == FACT_ITEM_OPTION;
}

static int fact_tell(struct bezel *client, struct fact_key key, const char *line,
                     const char *parent)
{
    struct fact *fact = memory_find(&client->memory, key);

    if (fact && !kind_is_option(key.kind) && strcmp(fact->line, line) == 0)
        return 0;

    char *parent_copy = parent ? strdup(parent) : NULL;

    if ((parent && !parent_copy) || !(fact = memory_put(&client->memory, key, line))) {
        free(parent_copy);
        return client_fail(client, "out of memory");
    }
    free(fact->parent);
    fact->parent = parent_copy;
    fact->is_deferred = kind_is_value(key.kind) && client->sent.bytes > CONGESTED_BYTES;
    if (fact->is_deferred)
        client->has_deferred = true;
    else
        commands_send(client, line);
    return 0;
}

int facts_set_inside(struct bezel *client, struct fact_key key, struct draft *draft,
                     const char *parent)
{
    if (client_check(client, draft) != 0)
        return -1;

    int result = fact_tell(client, key, draft->text.bytes, parent);

    draft_clear(draft);
    return result;
}

int facts_set(struct bezel *client, struct fact_key key, struct draft *draft)
{
    return facts_set_inside(client, key, draft, NULL);
}

int facts_delete(struct bezel *client, struct fact_key key, struct draft *draft)
{
    if (client_check(client, draft) != 0)
        return -1;

    struct fact *fact = memory_find(&client->memory, key);

    if (fact) {
        memory_forget(&client->memory, fact);
        commands_send(client, draft->text.bytes);
    }
    draft_clear(draft);
    return 0;
}

int facts_send_values(struct bezel *client, const struct fact *graph, const double *values,
                      size_t count)
{
    struct draft draft = {0};

    draft_add(&draft, "widget_push %s %s", graph->key.owner, graph->key.name);
    for (size_t i = 0; i < count; i++)
        draft_add(&draft, " %g", values[i]);
    if (client_check(client, &draft) != 0)
        return -1;
    commands_send(client, draft.text.bytes);
    draft_clear(&draft);
    return 0;
}

/* What is remembered may be of any size, so it does not count as the server falling behind. */
static void fact_resend(struct bezel *client, struct fact *fact)
{
    fact->is_deferred = false;
    client->restored_bytes = client->sent.bytes + client->held.bytes;
    commands_send(client, fact->line);
}

void facts_send_deferred(struct bezel *client)
{
    if (!client->has_deferred)
        return;
    client->has_deferred = false;
    for (struct fact *fact = client->memory.first; fact; fact = fact->next) {
        if (fact->is_deferred) {
            fact->is_deferred = false;
            commands_send(client, fact->line);
        }
    }
}

void facts_restore(struct bezel *client)
{
    for (struct fact *fact = client->memory.first; fact; fact = fact->next) {
        if (fact->key.kind != FACT_ITEM_OPTION)
            fact_resend(client, fact);
        if (fact->value_count)
            facts_send_values(client, fact, fact->values, fact->value_count);
    }

    /* These come last, because `next` and `prev` must name items that exist. */
    for (struct fact *fact = client->memory.first; fact; fact = fact->next)
        if (fact->key.kind == FACT_ITEM_OPTION)
            fact_resend(client, fact);
}
