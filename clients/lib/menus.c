/* Menu items. */
#include "clients/lib/client.h"

#include <string.h>

static struct fact *item_find(const struct bezel *client, const char *item)
{
    return memory_find(&client->memory, (struct fact_key){FACT_ITEM, "", item});
}

static int item_missing(struct bezel *client, const char *item)
{
    return client_fail(client, "there is no menu item \"%s\": call bezel_menu_add first",
                       item ? item : "");
}

int bezel_menu_add(struct bezel *client, const char *parent, const char *item, const char *type,
                   const char *text)
{
    const struct fact *old = item_find(client, item);
    struct draft draft = {0};

    if (!client->texts[BEZEL_OPTION_NAME])
        return client_fail(client, "a client with a menu needs a name: set BEZEL_OPTION_NAME");
    if (parent && *parent && !item_find(client, parent))
        return item_missing(client, parent);

    /* As an option, the text may start with a dash. */
    draft_add(&draft, "menu_add_item %s %s %s -text %s", parent, item, type, text);
    if (client_check(client, &draft) != 0)
        return -1;
    if (old && strcmp(old->line, draft.text.bytes) != 0) {
        draft_clear(&draft);
        return client_fail(client, "menu item \"%s\" exists: delete it, or use bezel_menu_set",
                           item);
    }
    return facts_set_inside(client, (struct fact_key){FACT_ITEM, "", item}, &draft, parent);
}

int bezel_menu_delete(struct bezel *client, const char *item)
{
    struct draft draft = {0};

    draft_add(&draft, "menu_del_item \"\" %s", item);
    return facts_delete(client, (struct fact_key){FACT_ITEM, "", item}, &draft);
}

int bezel_menu_set(struct bezel *client, const char *item, const char *option, const char *format,
                   ...)
{
    struct draft draft = {0};
    va_list arguments;

    if (!item_find(client, item))
        return item_missing(client, item);
    draft_add(&draft, "menu_set_item \"\" %s", item);
    draft_add_option(&draft, option);
    va_start(arguments, format);
    draft_add_list(&draft, format, arguments);
    va_end(arguments);
    return facts_set(client, (struct fact_key){FACT_ITEM_OPTION, item, option}, &draft);
}

void menus_remember_value(struct bezel *client, const char *item, const char *value)
{
    struct draft draft = {0};

    draft_add(&draft, "menu_set_item \"\" %s -value %s", item, value);
    if (item_find(client, item) && !draft_problem(&draft))
        memory_put(&client->memory, (struct fact_key){FACT_ITEM_OPTION, item, "value"},
                   draft.text.bytes);
    draft_clear(&draft);
}
