#include "server/model/client.h"

#include "server/model/keys.h"
#include "server/model/stage.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct client *client_new(struct stage *stage,
                          void (*send)(void *peer, const char *line, size_t length), void *peer)
{
    struct client *client = calloc(1, sizeof *client);

    if (!client)
        return NULL;
    client->model = stage->model;
    client->stage = stage;
    client->account.budget = &stage->model->budget;
    client->send = send;
    client->peer = peer;
    client->backlight.choice = CHOICE_OPEN;
    TAILQ_INIT(&client->screens);
    TAILQ_INSERT_TAIL(&client->model->clients, client, link);
    return client;
}

void client_free(struct client *client)
{
    struct screen *screen, *next;

    /* The one on the glass goes last, so that its siblings are not announced on the way out. */
    for (screen = TAILQ_FIRST(&client->screens); screen; screen = next) {
        next = TAILQ_NEXT(screen, sibling);
        if (screen != client->stage->current)
            screen_free(screen);
    }
    if (!TAILQ_EMPTY(&client->screens))
        screen_free(TAILQ_FIRST(&client->screens));
    if (client->menu)
        item_free(client->menu);
    keys_release_all(client, NULL);
    account_clear_text(&client->account, &client->name);
    if (client->greeted) {
        client->stage->client_count--;
        screen_changed(&client->stage->server_screen);
    }
    TAILQ_REMOVE(&client->model->clients, client, link);
    free(client);
}

void client_greet(struct client *client)
{
    if (client->greeted)
        return;
    client->greeted = true;
    client->stage->client_count++;
    client->stage->has_had_clients = true;
    screen_changed(&client->stage->server_screen);
}

void client_send(struct client *client, const char *format, ...)
{
    va_list arguments;
    char *line;

    va_start(arguments, format);
    int length = vasprintf(&line, format, arguments);
    va_end(arguments);
    if (length < 0)
        return;
    line[length] = '\n';
    client->send(client->peer, line, (size_t)length + 1);
    free(line);
}
