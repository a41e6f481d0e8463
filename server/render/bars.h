/* Bars, exact to the pixel. Each starts in the cell at x, y; a negative length grows the other
 * way. Cells beyond a bar's end are left as they are. */
#ifndef SERVER_RENDER_BARS_H
#define SERVER_RENDER_BARS_H

#include "server/render/canvas.h"

void bar_draw_rightward(struct canvas *canvas, int x, int y, int pixels);
void bar_draw_upward(struct canvas *canvas, int x, int y, int pixels);

#endif
