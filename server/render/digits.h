/* Big digits: three cells wide, and as tall as the canvas allows, up to four rows. */
#ifndef SERVER_RENDER_DIGITS_H
#define SERVER_RENDER_DIGITS_H

#include "server/render/canvas.h"

#define DIGIT_COLON 10

/* 0 to 9, or the colon, which is one cell wide. Any other number shows nothing. */
void digit_draw(struct canvas *canvas, int x, int digit);

#endif
