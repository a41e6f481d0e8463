#include "server/render/server_screen.h"

#include "server/model/stage.h"
#include "server/render/widget_types.h"

#include <stdio.h>

void server_screen_draw(struct canvas *canvas, const struct screen *screen)
{
    const struct stage *stage = screen->stage;
    char name[] = "Bezel";
    char row[64];

    if (canvas->rules->server_screen == SERVER_SCREEN_BLANK)
        return;
    title_draw(canvas, &(struct text){name, sizeof name - 1, sizeof name - 1}, 0);
    if (canvas->height < 3) {
        snprintf(row, sizeof row, "Cli: %zu  Scr: %zu", stage->client_count, stage->screen_count);
        canvas_put_string(canvas, 1, 2, row);
        return;
    }
    snprintf(row, sizeof row, "Clients: %zu", stage->client_count);
    canvas_put_string(canvas, 1, 2, row);
    snprintf(row, sizeof row, "Screens: %zu", stage->screen_count);
    canvas_put_string(canvas, 1, 3, row);
}
