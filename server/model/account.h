/* What a client holds, against its own limits and the memory allowed for all clients. Whatever is
 * refused here leaves the reason in the budget's `refusal`. */
#ifndef SERVER_MODEL_ACCOUNT_H
#define SERVER_MODEL_ACCOUNT_H

#include "protocol/widget/text.h"

enum resource {
    RESOURCE_SCREENS,
    RESOURCE_WIDGETS,
    RESOURCE_KEYS,
    RESOURCE_MENU_ITEMS,
    RESOURCE_TOP_MENU,
    RESOURCE_TEXT, /* bytes, of names too */
    RESOURCE_COUNT,
};

struct budget {
    size_t limit[RESOURCE_COUNT]; /* for each account */
    size_t memory_limit;
    size_t memory_used;
    char refusal[160];
};

struct account {
    struct budget *budget;
    size_t used[RESOURCE_COUNT];
};

/* Records a reason and returns false. */
bool budget_refuse(struct budget *budget, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

bool account_has_room(struct account *account, enum resource kind, size_t count);

/* One zeroed object of `size` bytes, with a copy of `name` right behind it, or NULL. */
void *account_new_object(struct account *account, enum resource kind, size_t size,
                         const char *name);
void account_free_object(struct account *account, enum resource kind, size_t size, void *object);

/* Accounts for text that changes size. Shrinking never fails. */
bool account_resize_text(struct account *account, size_t old_bytes, size_t new_bytes);

bool account_set_text(struct account *account, struct text *text, const char *raw);
void account_clear_text(struct account *account, struct text *text);

#endif
