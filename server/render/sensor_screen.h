/* The built-in screen of temperatures and fans. */
#ifndef SERVER_RENDER_SENSOR_SCREEN_H
#define SERVER_RENDER_SENSOR_SCREEN_H

#include "server/model/screen.h"
#include "server/render/canvas.h"

void sensor_screen_draw(struct canvas *canvas, const struct screen *screen);

#endif
