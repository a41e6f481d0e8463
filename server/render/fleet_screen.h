/* Draws a page of the fleet's table. */
#ifndef SERVER_RENDER_FLEET_SCREEN_H
#define SERVER_RENDER_FLEET_SCREEN_H

#include "server/model/screen.h"
#include "server/render/canvas.h"

void fleet_screen_draw(struct canvas *canvas, const struct screen *screen);

#endif
