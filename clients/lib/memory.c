#include "clients/lib/memory.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

/* The index holds facts, each of which starts with its key. */
static int key_compare(const void *left, const void *right)
{
    const struct fact_key *a = left, *b = right;

    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;

    int order = strcmp(a->owner, b->owner);

    return order ? order : strcmp(a->name, b->name);
}

struct fact *memory_find(const struct memory *memory, struct fact_key key)
{
    struct fact **node = key.owner && key.name ? tfind(&key, &memory->index, key_compare) : NULL;

    return node ? *node : NULL;
}

static void list_append(struct memory *memory, struct fact *fact)
{
    fact->previous = memory->last;
    fact->next = NULL;
    *(memory->last ? &memory->last->next : &memory->first) = fact;
    memory->last = fact;
}

static void list_remove(struct memory *memory, struct fact *fact)
{
    *(fact->previous ? &fact->previous->next : &memory->first) = fact->next;
    *(fact->next ? &fact->next->previous : &memory->last) = fact->previous;
}

static struct fact *fact_new(struct memory *memory, struct fact_key key)
{
    size_t owner_size = strlen(key.owner) + 1, name_size = strlen(key.name) + 1;
    struct fact *fact = calloc(1, sizeof *fact + owner_size + name_size);

    if (!fact)
        return NULL;
    fact->key.kind = key.kind;
    fact->key.owner = memcpy(fact->strings, key.owner, owner_size);
    fact->key.name = memcpy(fact->strings + owner_size, key.name, name_size);
    if (!tsearch(fact, &memory->index, key_compare)) {
        free(fact);
        return NULL;
    }
    list_append(memory, fact);
    return fact;
}

/* Frees this fact and all that follow it. */
static void chain_free(struct memory *memory, struct fact *fact)
{
    for (struct fact *next; fact; fact = next) {
        next = fact->next;
        tdelete(fact, &memory->index, key_compare);
        free(fact->line);
        free(fact->parent);
        free(fact->values);
        free(fact);
    }
}

struct fact *memory_put(struct memory *memory, struct fact_key key, const char *line)
{
    struct fact *fact = memory_find(memory, key);
    char *copy = strdup(line);

    if (!copy || (!fact && !(fact = fact_new(memory, key)))) {
        free(copy);
        return NULL;
    }
    free(fact->line);
    fact->line = copy;

    /* A value must be restored after the limits that allowed it. */
    if (key.kind == FACT_ITEM_OPTION) {
        list_remove(memory, fact);
        list_append(memory, fact);
    }
    return fact;
}

static bool fact_depends(const struct fact *fact, const struct fact_key *on)
{
    enum fact_kind kind = fact->key.kind;
    bool has_owner = strcmp(fact->key.owner, on->owner) == 0;

    if (kind == on->kind)
        return has_owner && fact->parent && strcmp(fact->parent, on->name) == 0;
    if (on->kind == FACT_SCREEN)
        return has_owner && (kind == FACT_SCREEN_OPTION || kind == FACT_WIDGET);
    if (on->kind == FACT_WIDGET)
        return has_owner && kind == FACT_WIDGET_VALUE && strcmp(fact->key.name, on->name) == 0;
    return on->kind == FACT_ITEM && kind == FACT_ITEM_OPTION &&
           strcmp(fact->key.owner, on->name) == 0;
}

void memory_forget(struct memory *memory, struct fact *fact)
{
    struct fact *last = fact;

    /* The forgotten form a queue, and each in turn adds its own dependants to it. */
    list_remove(memory, fact);
    fact->next = NULL;
    for (const struct fact *gone = fact; gone; gone = gone->next) {
        for (struct fact *other = memory->first, *next; other; other = next) {
            next = other->next;
            if (fact_depends(other, &gone->key)) {
                list_remove(memory, other);
                other->next = NULL;
                last->next = other;
                last = other;
            }
        }
    }
    chain_free(memory, fact);
}

void memory_clear(struct memory *memory)
{
    chain_free(memory, memory->first);
    *memory = (struct memory){0};
}
