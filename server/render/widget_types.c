#include "server/render/widget_types.h"

#include "server/render/bars.h"
#include "server/render/digits.h"
#include "server/render/figures.h"
#include "server/render/icons.h"
#include "server/render/motion.h"

#include <stddef.h>

/* Two blocks and a space on either side of a title's text. */
#define TITLE_MARGIN 3

static void draw_string(struct canvas *canvas, const struct widget *widget)
{
    const struct shape *shape = &widget->shape;

    if (widget->variant != SIZE_NORMAL)
        figure_draw_big_text(canvas, widget);
    else
        canvas_put_text(canvas, shape->x, shape->y, &shape->text, 0, (int)shape->text.cells);
}

void title_draw(struct canvas *canvas, const struct text *text, int64_t since_ms)
{
    struct area row = {1, 1, canvas->width, 1};
    int room = larger(canvas->width - 2 * TITLE_MARGIN, 1);
    int shown = smaller((int)text->cells, room);

    if (!canvas_shows(canvas, row))
        return;
    canvas_fill(canvas, (struct area){1, 1, TITLE_MARGIN - 1, 1}, cell_of(BLOCK_FULL));
    canvas_fill(canvas, (struct area){TITLE_MARGIN + shown + 2, 1, canvas->width, 1},
                cell_of(BLOCK_FULL));
    canvas_put_text(canvas, TITLE_MARGIN + 1, 1, text,
                    motion_read(canvas, since_ms, (int)text->cells - room), shown);
}

static void draw_title(struct canvas *canvas, const struct widget *widget)
{
    title_draw(canvas, &widget->shape.text, widget->started_ms);
}

static void draw_hbar(struct canvas *canvas, const struct widget *widget)
{
    bar_draw_rightward(canvas, widget->shape.x, widget->shape.y, widget->shape.value);
}

static void draw_vbar(struct canvas *canvas, const struct widget *widget)
{
    bar_draw_upward(canvas, widget->shape.x, widget->shape.y, widget->shape.value);
}

static void draw_pbar(struct canvas *canvas, const struct widget *widget)
{
    const struct shape *shape = &widget->shape;
    int left = (int)shape->text.cells;
    int right = (int)shape->second_text.cells;
    int64_t promille = smaller(larger(shape->value, 0), 1000);

    /* Labels that would leave the bar no room give way to it. */
    if (left + right >= shape->width)
        left = right = 0;

    int cells = larger(shape->width - left - right, 0);
    canvas_put_text(canvas, shape->x, shape->y, &shape->text, 0, left);
    bar_draw_rightward(canvas, shape->x + left, shape->y,
                       (int)((promille * cells * BEZEL_CELL_WIDTH + 500) / 1000));
    canvas_put_text(canvas, shape->x + left + cells, shape->y, &shape->second_text, 0, right);
}

static void draw_icon(struct canvas *canvas, const struct widget *widget)
{
    canvas_put_cell(canvas, widget->shape.x, widget->shape.y, icon_cell(widget->shape.value));
}

static void draw_num(struct canvas *canvas, const struct widget *widget)
{
    digit_draw(canvas, widget->shape.x, widget->shape.value);
}

/* The text goes round behind a gap of half the window. */
static void scroll_round(struct canvas *window, const struct widget *widget)
{
    const struct text *text = &widget->shape.text;
    int gap = window->width / 2;
    int turn = gap + (int)text->cells;
    int offset = motion_loop(window, widget->started_ms, widget->shape.speed, turn - 1);

    canvas_fill(window, (struct area){1, 1, window->width, 1}, cell_of(' '));
    canvas_put_text(window, 1 + gap - offset, 1, text, 0, (int)text->cells);
    canvas_put_text(window, 1 + gap - offset + turn, 1, text, 0, (int)text->cells);
}

static void scroll_lines(struct canvas *window, const struct widget *widget)
{
    const struct text *text = &widget->shape.text;
    int lines = ((int)text->cells + window->width - 1) / window->width;
    int first =
        motion_bounce(window, widget->started_ms, widget->shape.speed, lines - window->height);

    for (int y = window->visible.top; y <= window->visible.bottom; y++)
        canvas_put_text(window, 1, y, text, (int64_t)(first + y - 1) * window->width,
                        window->width);
}

static void draw_scroller(struct canvas *canvas, const struct widget *widget)
{
    const struct shape *shape = &widget->shape;
    struct area area = shape_area(shape);

    if (shape->direction != 'v')
        area.bottom = area.top;
    if (!canvas_shows(canvas, area))
        return;

    struct canvas window = canvas_window(canvas, area, 0, 0);
    int excess = (int)shape->text.cells - window.width;

    if (shape->direction == 'v')
        scroll_lines(&window, widget);
    else if (shape->direction == 'm' && excess > 0)
        scroll_round(&window, widget);
    else
        canvas_put_text(&window, 1, 1, &shape->text,
                        motion_bounce(&window, widget->started_ms, shape->speed, excess),
                        window.width);
}

static void draw_frame(struct canvas *canvas, const struct widget *widget)
{
    const struct shape *shape = &widget->shape;
    bool sideways = shape->direction == 'h';
    int excess = sideways ? shape->width - (shape->right - shape->x + 1)
                          : shape->height - (shape->bottom - shape->y + 1);

    if (shape->height <= 0 || !canvas_shows(canvas, shape_area(shape)))
        return;

    int offset = motion_loop(canvas, widget->started_ms, shape->speed, excess);
    struct canvas window =
        canvas_window(canvas, shape_area(shape), sideways ? offset : 0, sideways ? 0 : offset);

    widgets_draw(&window, &widget->children);
}

// clang-format off
#define COORDINATE(name, member) {name, ARGUMENT_COORDINATE, offsetof(struct shape, member)}
#define NUMBER(name, member) {name, ARGUMENT_NUMBER, offsetof(struct shape, member)}
#define REAL(name, member) {name, ARGUMENT_REAL, offsetof(struct shape, member)}
#define TEXT(name, member) {name, ARGUMENT_TEXT, offsetof(struct shape, member)}
#define DIRECTION(letters) {letters, ARGUMENT_DIRECTION, offsetof(struct shape, direction)}
#define ICON {"NAME", ARGUMENT_ICON, offsetof(struct shape, value)}
#define POINT COORDINATE("x", x), COORDINATE("y", y)
#define AREA COORDINATE("left", x), COORDINATE("top", y), \
             COORDINATE("right", right), COORDINATE("bottom", bottom)

const struct widget_type widget_types[] = {
    {"string", draw_string, .option = "-size", .variants = "normal|large|giant",
     .arguments = {POINT, TEXT("text", text)}},
    {"title", draw_title, .arguments = {TEXT("text", text)}},
    {"hbar", draw_hbar, .arguments = {POINT, NUMBER("pixels", value)}},
    {"vbar", draw_vbar, .arguments = {POINT, NUMBER("pixels", value)}},
    {"pbar", draw_pbar, .optional = 2,
     .arguments = {POINT, NUMBER("width", width), NUMBER("promille", value),
                   TEXT("left-label", text), TEXT("right-label", second_text)}},
    {"icon", draw_icon, .arguments = {POINT, ICON}},
    {"scroller", draw_scroller,
     .arguments = {AREA, DIRECTION("h|v|m"), NUMBER("speed", speed), TEXT("text", text)}},
    {"frame", draw_frame, .holds_widgets = true,
     .arguments = {AREA, NUMBER("width", width), NUMBER("height", height),
                   DIRECTION("h|v"), NUMBER("speed", speed)}},
    {"num", draw_num, .arguments = {COORDINATE("x", x), NUMBER("digit", value)}},
    {"graph", figure_draw_graph, .option = "-style", .variants = "line|bars|logic",
     .has_history = true, .arguments = {AREA, REAL("min", min), REAL("max", max)}},
    {"box", figure_draw_box, .arguments = {AREA}},
    {0},
};
// clang-format on

void widgets_draw(struct canvas *canvas, const struct widget_list *widgets)
{
    const struct widget *widget;

    /* Clients hide a widget with a coordinate of zero. */
    TAILQ_FOREACH (widget, widgets, sibling)
        if (widget->is_set && widget->shape.x > 0 && widget->shape.y > 0)
            widget->type->draw(canvas, widget);
}
