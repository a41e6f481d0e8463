#include "drivers/terminal/canvas.h"

#include <stdlib.h>

#define SAVE_CURSOR "\0337"
#define RESTORE_CURSOR "\0338"

struct glyph {
    uint32_t code_point; /* 0 where nothing is drawn */
    struct style style;
};

struct canvas {
    int width, height;
    int columns, lines;
    enum charset charset;
    struct spot {
        struct glyph wanted, shown;
    } spots[];
};

struct canvas *canvas_new(int width, int height, enum charset charset)
{
    struct canvas *canvas =
        calloc(1, sizeof *canvas + (size_t)width * (size_t)height * sizeof *canvas->spots);

    if (!canvas)
        return NULL;
    canvas->width = width;
    canvas->height = height;
    canvas->charset = charset;
    return canvas;
}

void canvas_free(struct canvas *canvas)
{
    free(canvas);
}

void canvas_put(struct canvas *canvas, int x, int y, uint32_t code_point, struct style style)
{
    canvas->spots[y * canvas->width + x].wanted = (struct glyph){code_point, style};
}

void canvas_reset(struct canvas *canvas, int columns, int lines)
{
    canvas->columns = columns;
    canvas->lines = lines;
    for (int i = 0; i < canvas->width * canvas->height; i++)
        canvas->spots[i].shown = (struct glyph){0};
}

static bool style_equal(struct style one, struct style other)
{
    return one.ink == other.ink && one.paper == other.paper && one.flags == other.flags;
}

static void style_send(struct style style, struct evbuffer *out)
{
    evbuffer_add_printf(out, "\033[0%s%s%s", style.flags & STYLE_FAINT ? ";2" : "",
                        style.flags & STYLE_UNDERLINE ? ";4" : "",
                        style.flags & STYLE_REVERSE ? ";7" : "");
    if (style.ink)
        evbuffer_add_printf(out, ";38;5;%d", style.ink);
    if (style.paper)
        evbuffer_add_printf(out, ";48;5;%d", style.paper);
    evbuffer_add_printf(out, "m");
}

void canvas_send(struct canvas *canvas, struct evbuffer *out)
{
    const struct spot *last = NULL;

    for (int y = 0; y < canvas->height && y < canvas->lines; y++) {
        for (int x = 0; x < canvas->width && x < canvas->columns; x++) {
            struct spot *spot = &canvas->spots[y * canvas->width + x];

            if (spot->wanted.code_point == spot->shown.code_point &&
                style_equal(spot->wanted.style, spot->shown.style))
                continue;
            if (!last)
                evbuffer_add_printf(out, SAVE_CURSOR);
            if (!last || x == 0 || spot != last + 1)
                evbuffer_add_printf(out, "\033[%d;%dH", y + 1, x + 1);
            if (!last || !style_equal(spot->wanted.style, last->shown.style))
                style_send(spot->wanted.style, out);
            charset_put(canvas->charset, out, spot->wanted.code_point);
            spot->shown = spot->wanted;
            last = spot;
        }
    }
    if (last)
        evbuffer_add_printf(out, RESTORE_CURSOR);
}
