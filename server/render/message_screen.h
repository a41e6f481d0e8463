/* Draws a message: centred if it is one paragraph that fits, else from the top left, scrolling. */
#ifndef SERVER_RENDER_MESSAGE_SCREEN_H
#define SERVER_RENDER_MESSAGE_SCREEN_H

#include "server/model/screen.h"
#include "server/render/canvas.h"

void message_screen_draw(struct canvas *canvas, const struct screen *screen);

#endif
