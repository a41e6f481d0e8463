/* The table of widget types: their arguments, and how each is drawn. */
#ifndef SERVER_RENDER_WIDGET_TYPES_H
#define SERVER_RENDER_WIDGET_TYPES_H

#include "server/model/widget.h"
#include "server/render/canvas.h"

/* Ends with a row that has no name. */
extern const struct widget_type widget_types[];

void widgets_draw(struct canvas *canvas, const struct widget_list *widgets);

/* A title bar on the canvas's first row. */
void title_draw(struct canvas *canvas, const struct text *text, int64_t since_ms);

#endif
