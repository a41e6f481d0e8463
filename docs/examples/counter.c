/* A number that the Up and Down keys change. It survives a restart of the server.
 *
 *     cc counter.c $(pkg-config --cflags --libs bezel) -o counter
 */
#include <bezel.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void check(struct bezel *client, int result)
{
    if (result != 0) {
        fprintf(stderr, "counter: %s\n", bezel_error(client));
        bezel_free(client);
        exit(1);
    }
}

int main(void)
{
    struct bezel *client = bezel_new();
    int count = 0;

    if (!client)
        return 1;
    check(client, bezel_set_text(client, BEZEL_OPTION_SERVER, getenv("BEZEL_SERVER")));
    check(client, bezel_screen_add(client, "main"));
    check(client, bezel_widget_add(client, "main", "count", "string"));
    check(client, bezel_key_add(client, "Up", BEZEL_KEY_SHARED));
    check(client, bezel_key_add(client, "Down", BEZEL_KEY_SHARED));

    for (;;) {
        char text[32];

        snprintf(text, sizeof text, "Count: %d", count);
        check(client, bezel_widget_set(client, "main", "count", "1 1 %s", text));

        const struct bezel_event *event = bezel_wait(client, -1);

        if (!event)
            continue;
        if (event->type == BEZEL_EVENT_KEY)
            count += strcmp(event->key, "Up") == 0 ? 1 : -1;
        else if (event->type == BEZEL_EVENT_DISCONNECTED || event->type == BEZEL_EVENT_REFUSED)
            fprintf(stderr, "counter: %s\n", event->text);
    }
}
