#include "server/model/account.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What an object costs beyond its own size: the allocator's headers and its place in an index. */
#define OBJECT_OVERHEAD 64

static const char *const resource_names[RESOURCE_COUNT] = {
    [RESOURCE_SCREENS] = "screens",    [RESOURCE_WIDGETS] = "widgets",
    [RESOURCE_KEYS] = "reserved keys", [RESOURCE_MENU_ITEMS] = "menu items",
    [RESOURCE_TOP_MENU] = "top menu",  [RESOURCE_TEXT] = "bytes of text",
};

bool budget_refuse(struct budget *budget, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(budget->refusal, sizeof budget->refusal, format, arguments);
    va_end(arguments);
    return false;
}

bool account_has_room(struct account *account, enum resource kind, size_t count)
{
    struct budget *budget = account->budget;

    return account->used[kind] + count <= budget->limit[kind] ||
           budget_refuse(budget, "over the limit of %zu %s for a client", budget->limit[kind],
                         resource_names[kind]);
}

static bool take(struct account *account, enum resource kind, size_t count, size_t bytes)
{
    struct budget *budget = account->budget;

    if (!account_has_room(account, kind, count))
        return false;
    if (budget->memory_used + bytes > budget->memory_limit)
        return budget_refuse(budget, "over the limit of %zu MiB of memory for all clients",
                             budget->memory_limit >> 20);
    account->used[kind] += count;
    budget->memory_used += bytes;
    return true;
}

static void give_back(struct account *account, enum resource kind, size_t count, size_t bytes)
{
    account->used[kind] -= count;
    account->budget->memory_used -= bytes;
}

bool account_resize_text(struct account *account, size_t old_bytes, size_t new_bytes)
{
    if (new_bytes > old_bytes)
        return take(account, RESOURCE_TEXT, new_bytes - old_bytes, new_bytes - old_bytes);
    give_back(account, RESOURCE_TEXT, old_bytes - new_bytes, old_bytes - new_bytes);
    return true;
}

void *account_new_object(struct account *account, enum resource kind, size_t size, const char *name)
{
    size_t name_bytes = strlen(name);

    if (!take(account, kind, 1, size + OBJECT_OVERHEAD))
        return NULL;
    if (account_resize_text(account, 0, name_bytes)) {
        char *object = calloc(1, size + name_bytes + 1);

        if (object) {
            memcpy(object + size, name, name_bytes + 1);
            return object;
        }
        account_resize_text(account, name_bytes, 0);
        budget_refuse(account->budget, "out of memory");
    }
    give_back(account, kind, 1, size + OBJECT_OVERHEAD);
    return NULL;
}

void account_free_object(struct account *account, enum resource kind, size_t size, void *object)
{
    account_resize_text(account, strlen((char *)object + size), 0);
    give_back(account, kind, 1, size + OBJECT_OVERHEAD);
    free(object);
}

bool account_set_text(struct account *account, struct text *text, const char *raw)
{
    struct text fresh;

    if (!text_init(&fresh, raw, strlen(raw)))
        return budget_refuse(account->budget, "out of memory");
    if (!account_resize_text(account, text->bytes, fresh.bytes)) {
        text_clear(&fresh);
        return false;
    }
    text_clear(text);
    *text = fresh;
    return true;
}

void account_clear_text(struct account *account, struct text *text)
{
    account_resize_text(account, text->bytes, 0);
    text_clear(text);
}
