#include "drivers/cy325/painter.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/glass.h"

/* The simulator has a structure of the same name. */
#define cy_panel cy_simulated_panel
#include "tests/sim/cy_chip.h"
#undef cy_panel

#include <stdlib.h>

#define MESSAGES_MAX 1000

struct cy_easel {
    struct cy_painter *painter;
    struct cy_chip chip;
};

static void deliver(struct cy_easel *easel, struct cy_message *message)
{
    cy_message_finish(message);
    require(message->size < CY_MESSAGE_MAX);
    for (size_t i = 0; i < message->size; i++)
        cy_chip_receive(&easel->chip, message->bytes[i]);
    if (easel->chip.counts.refusals)
        fuzz_fail("the chip obeys: %s", easel->chip.counts.first_refusal);
    require(easel->chip.counts.scrolls == 0);
}

struct cy_easel *cy_easel_new(unsigned choice)
{
    struct cy_easel *easel = calloc(1, sizeof *easel);
    const struct cy_simulated_panel *glass = cy_panel_at(choice % 6);
    struct cy_panel panel = {glass->columns, glass->rows, glass->cell_width};
    struct cy_message message = {.station = CY_NO_STATION};

    require(easel);
    easel->chip.panel = glass;
    cy_chip_reset(&easel->chip);
    cy_message_query(&message, CY_WINDOW_STATUS);
    easel->painter = cy_painter_new(&panel, true, &message);
    deliver(easel, &message);
    return easel;
}

void cy_easel_free(struct cy_easel *easel)
{
    cy_painter_free(easel->painter);
    free(easel);
}

void cy_easel_paint(struct cy_easel *easel, const struct bezel_frame *frame, bool finishes)
{
    for (int count = 0;; count++) {
        struct cy_message message = {.station = CY_NO_STATION};

        require(count < MESSAGES_MAX);
        if (!cy_painter_advance(easel->painter, frame, count == 0, &message))
            break;
        deliver(easel, &message);
        if (!finishes)
            return;
    }
    for (int y = 0; y < easel->chip.panel->rows; y++) {
        for (int x = 0; x < easel->chip.panel->columns; x++) {
            struct bezel_cell cell = bezel_frame_cell(frame, x, y);

            if (!cell.flags && !cell.figure && cell.code_point < 0x7F)
                require(easel->chip.text[y][x] == cell.code_point);
        }
    }
}
