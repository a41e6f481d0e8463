/* The ways in which a character display can show one cell. Pure functions. */
#ifndef DRIVERS_COMMON_GLYPH_H
#define DRIVERS_COMMON_GLYPH_H

#include "drivers/driver.h"

/* Rows as in a cell. Bit 5 is the column between this character and the one to its left. */
struct glyph {
    uint8_t rows[BEZEL_CELL_HEIGHT];
};

struct glyph_panel {
    int (*rom)(uint32_t code_point); /* the code that shows it, or -1; must have ' ' and '?' */
    bool gapless;                    /* bit 5 of a glyph has pixels */
};

/* How much the reader loses if a cell gets no custom slot. The values are weights. */
enum glyph_loss {
    GLYPH_LOSS_NONE = 0,     /* the ROM has it */
    GLYPH_LOSS_STEP = 1,     /* a bar is one pixel off */
    GLYPH_LOSS_DETAIL = 3,   /* an accent, or a bitmap whose own fallback is in the ROM */
    GLYPH_LOSS_SHAPE = 8,    /* a bitmap becomes a rough stand-in */
    GLYPH_LOSS_MEANING = 12, /* a question mark */
};

struct glyph_need {
    int rom_code; /* the best that the ROM can do */
    enum glyph_loss loss;
    struct glyph glyph; /* what a slot should hold, unless nothing is lost */
};

struct glyph_need glyph_need_of(const struct glyph_panel *panel, const struct bezel_cell *cell);

bool glyph_equals(const struct glyph *a, const struct glyph *b);

/* Whether both are bars, and one is a row or a column longer than the other. */
bool glyph_is_step_from(const struct glyph *a, const struct glyph *b);

#endif
