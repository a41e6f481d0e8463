/* What a client holds apart from screens and menus: keys, outputs and fleet rows. */
#include "clients/lib/client.h"

#include <string.h>

int bezel_key_add(struct bezel *client, const char *key, enum bezel_key_mode mode)
{
    struct fact_key fact_key = {FACT_KEY, "", key};
    const struct fact *old = memory_find(&client->memory, fact_key);
    struct draft draft = {0};

    draft_add(&draft, "client_add_key");
    draft_add_option(&draft, mode == BEZEL_KEY_EXCLUSIVE ? "exclusively" : "shared");
    draft_add(&draft, "%s", key);
    if (client_check(client, &draft) != 0)
        return -1;
    if (old && strcmp(old->line, draft.text.bytes) != 0)
        bezel_key_delete(client, key);
    return facts_set(client, fact_key, &draft);
}

int bezel_key_delete(struct bezel *client, const char *key)
{
    struct draft draft = {0};

    draft_add(&draft, "client_del_key %s", key);
    return facts_delete(client, (struct fact_key){FACT_KEY, "", key}, &draft);
}

int bezel_output_set(struct bezel *client, unsigned long bits)
{
    struct draft draft = {0};

    if (bits != (uint32_t)bits)
        return client_fail(client, "there are 32 outputs, so %#lx has too many bits", bits);
    draft_add(&draft, "output %lu", bits);
    return facts_set(client, (struct fact_key){FACT_OUTPUT, "", ""}, &draft);
}

int bezel_row_set(struct bezel *client, const char *name, int level, const char *text)
{
    struct draft draft = {0};

    if (level < 0 || level > 100)
        return client_fail(client, "a row's level must be 0 to 100, not %d", level);
    draft_add(&draft, "row -level %d -- %s %s", level, name, text);
    return facts_set(client, (struct fact_key){FACT_ROW, "", name}, &draft);
}

int bezel_row_delete(struct bezel *client, const char *name)
{
    struct draft draft = {0};

    draft_add(&draft, "unrow %s", name);
    return facts_delete(client, (struct fact_key){FACT_ROW, "", name}, &draft);
}
