/* What the server itself has to show. */
#ifndef SERVER_RENDER_SERVER_SCREEN_H
#define SERVER_RENDER_SERVER_SCREEN_H

#include "server/model/screen.h"
#include "server/render/canvas.h"

void server_screen_draw(struct canvas *canvas, const struct screen *screen);

void goodbye_draw(struct canvas *canvas);

#endif
