#include "server/model/keys.h"

#include "server/model/menu/input.h"
#include "server/model/stage.h"

#include <stdlib.h>
#include <string.h>

/* Exists while some client holds a reservation of this name; those of screens conflict with
 * nothing, and are not counted. */
struct key {
    struct index_entry entry;
    size_t holders;
    struct client *exclusive;
    char name[];
};

struct reservation {
    LIST_ENTRY(reservation) link;
    struct screen *screen;
    const char *name;
};

static struct reservation *reservation_find(const struct client *client,
                                            const struct screen *screen, const char *name)
{
    struct reservation *reservation;

    LIST_FOREACH (reservation, &client->reservations, link)
        if (reservation->screen == screen && strcmp(reservation->name, name) == 0)
            return reservation;
    return NULL;
}

bool keys_have_room(struct client *client, const struct screen *screen, char **names, size_t count)
{
    size_t fresh = count;

    for (size_t i = 0; count <= KEYS_PER_CLIENT_MAX && i < count; i++)
        if (reservation_find(client, screen, names[i]))
            fresh--;
    return account_has_room(&client->account, RESOURCE_KEYS, fresh);
}

bool keys_conflict(const struct client *client, const char *name, bool exclusive)
{
    const struct key *key = index_find(&client->stage->keys, name);

    if (!key || (key->holders == 1 && reservation_find(client, NULL, name)))
        return false;
    return exclusive || key->exclusive;
}

static bool key_hold(struct stage *stage, const char *name)
{
    struct key *key = index_find(&stage->keys, name);

    if (!key) {
        size_t size = strlen(name) + 1;

        key = calloc(1, sizeof *key + size);
        if (!key || !index_add(&stage->keys, &key->entry, memcpy(key->name, name, size), key)) {
            free(key);
            return budget_refuse(&stage->model->budget, "out of memory");
        }
    }
    key->holders++;
    return true;
}

static void key_let_go(struct stage *stage, const char *name)
{
    struct key *key = index_find(&stage->keys, name);

    if (--key->holders > 0)
        return;
    index_remove(&stage->keys, &key->entry);
    free(key);
}

bool keys_reserve(struct client *client, struct screen *screen, const char *name, bool exclusive)
{
    if (!reservation_find(client, screen, name)) {
        struct reservation *reservation =
            account_new_object(&client->account, RESOURCE_KEYS, sizeof *reservation, name);

        if (!reservation)
            return false;
        if (!screen && !key_hold(client->stage, name)) {
            account_free_object(&client->account, RESOURCE_KEYS, sizeof *reservation, reservation);
            return false;
        }
        reservation->screen = screen;
        reservation->name = (char *)(reservation + 1);
        LIST_INSERT_HEAD(&client->reservations, reservation, link);
    }
    if (!screen) {
        struct key *key = index_find(&client->stage->keys, name);

        key->exclusive = exclusive ? client : NULL;
    }
    return true;
}

static void reservation_free(struct client *client, struct reservation *reservation)
{
    if (!reservation->screen)
        key_let_go(client->stage, reservation->name);
    LIST_REMOVE(reservation, link);
    account_free_object(&client->account, RESOURCE_KEYS, sizeof *reservation, reservation);
}

void keys_release(struct client *client, struct screen *screen, const char *name)
{
    struct reservation *reservation = reservation_find(client, screen, name);

    if (reservation)
        reservation_free(client, reservation);
}

void keys_release_all(struct client *client, struct screen *screen)
{
    for (struct reservation *one = LIST_FIRST(&client->reservations), *next; one; one = next) {
        next = LIST_NEXT(one, link);
        if (one->screen == screen)
            reservation_free(client, one);
    }
}

static bool deliver(struct stage *stage, const char *name)
{
    struct screen *screen = stage->current;
    const struct key *key = index_find(&stage->keys, name);

    if (screen->client && reservation_find(screen->client, screen, name))
        client_send(screen->client, "key %s %s", name, screen->id);
    else if (key && key->exclusive)
        client_send(key->exclusive, "key %s", name);
    else if (screen->client && reservation_find(screen->client, NULL, name))
        client_send(screen->client, "key %s", name);
    else
        return false;
    return true;
}

static bool has_role(const struct stage *stage, const char *name, enum key_role role)
{
    const char *key = stage->rules.key[role];

    return key && strcmp(key, name) == 0;
}

bool keys_belongs_to_menu(const struct stage *stage, const char *name)
{
    return stage->rules.menu_key_is_reserved && has_role(stage, name, KEY_MENU);
}

void keys_press(struct stage *stage, const char *name)
{
    struct menu *menu = &stage->menu;

    /* Keys may come faster than the loop turns, and each belongs to what the last one left. */
    stage_settle(stage);
    if (stage->current->message.is_will) {
        screen_free(stage->current);
        return;
    }
    for (enum key_role role = KEY_MENU; menu->open && role <= KEY_RIGHT; role++) {
        if (has_role(stage, name, role)) {
            menu_press(menu, role);
            return;
        }
    }
    if (deliver(stage, name) || menu->open)
        return;
    if (has_role(stage, name, KEY_MENU)) {
        menu_go_to(menu, menu->main);
    } else if (has_role(stage, name, KEY_TOGGLE_ROTATE)) {
        stage_toggle_rotation(stage);
        stage_show_notice(stage, stage->rotating ? "Rotate" : "Hold");
    } else if (has_role(stage, name, KEY_PREVIOUS_SCREEN)) {
        stage_step(stage, false);
        stage_show_notice(stage, "Prev");
    } else if (has_role(stage, name, KEY_NEXT_SCREEN)) {
        stage_step(stage, true);
        stage_show_notice(stage, "Next");
    } else if (has_role(stage, name, KEY_SCROLL_UP) || has_role(stage, name, KEY_SCROLL_DOWN)) {
        stage_scroll(stage, has_role(stage, name, KEY_SCROLL_DOWN));
    }
}
