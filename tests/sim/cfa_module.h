/* The state of a Crystalfontz module, and what commands and keys do to it. No I/O and no time. */
#ifndef TESTS_SIM_CFA_MODULE_H
#define TESTS_SIM_CFA_MODULE_H

#include "tests/sim/cfa_model.h"
#include "tests/sim/cfa_packet.h"

#define CFA_GLYPHS 8
#define CFA_GLYPH_ROWS 8
#define CFA_LEDS 4
#define CFA_CELL_SIZE 5                        /* a cell as UTF-8 */
#define CFA_ROW_SIZE (CFA_MAX_COLUMNS * 4 + 1) /* a row as UTF-8 */

/* In the order of their report codes. */
enum cfa_key { CFA_KEY_UP, CFA_KEY_DOWN, CFA_KEY_LEFT, CFA_KEY_RIGHT, CFA_KEY_ENTER, CFA_KEY_EXIT };

/* Rows, columns and LEDs count from 0, from the top left. */
struct cfa_module {
    const struct cfa_model *model;
    uint8_t codes[CFA_MAX_ROWS][CFA_MAX_COLUMNS];
    uint8_t glyphs[CFA_GLYPHS][CFA_GLYPH_ROWS]; /* 0x20 is the leftmost of a row's six pixels */
    uint8_t cursor_column, cursor_row, cursor_style;
    uint8_t contrast, backlight, keypad_backlight;
    uint8_t green[CFA_LEDS], red[CFA_LEDS];
    uint8_t press_mask, release_mask;
    uint8_t keys_down, keys_pressed, keys_released;
    bool reboot_wanted; /* by command 5, once it has been answered */
};

void cfa_module_boot(struct cfa_module *module, const struct cfa_model *model);

/* Fills in the answer. Returns NULL, or why the command was refused and changed nothing. */
const char *cfa_module_obey(struct cfa_module *module, const struct cfa_packet *command,
                            struct cfa_packet *answer);

/* Returns whether the module reports the event, and fills in the report. */
bool cfa_module_key(struct cfa_module *module, enum cfa_key key, bool down,
                    struct cfa_packet *report);

/* These write and return what a reader sees. Custom glyphs appear as ⓪ to ⑦. */
const char *cfa_module_cell(const struct cfa_module *module, unsigned column, unsigned row,
                            char text[CFA_CELL_SIZE]);
const char *cfa_module_row(const struct cfa_module *module, unsigned row, char text[CFA_ROW_SIZE]);

/* The eight pixel rows of a cell that shows a custom glyph, or NULL if it shows the ROM's. */
const uint8_t *cfa_module_pixels(const struct cfa_module *module, unsigned column, unsigned row);

#endif
