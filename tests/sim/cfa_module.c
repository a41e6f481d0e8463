#include "tests/sim/cfa_module.h"

#include <stdio.h>
#include <string.h>

#define ALL_KEYS 0x3F
#define KEY_COUNT 6

void cfa_module_boot(struct cfa_module *module, const struct cfa_model *model)
{
    *module = (struct cfa_module){
        .model = model,
        .contrast = model->boot_contrast,
        .backlight = 100,
        .keypad_backlight = 100,
        .press_mask = ALL_KEYS,
        .release_mask = ALL_KEYS,
    };
    for (unsigned row = 0; row < model->rows; row++)
        memcpy(module->codes[row], model->boot_screen[row], model->columns);
    /* A chequer, so that a glyph which the host forgot to define does not pass for a blank. */
    for (unsigned glyph = 0; glyph < CFA_GLYPHS; glyph++)
        for (unsigned row = 0; row < CFA_GLYPH_ROWS; row++)
            module->glyphs[glyph][row] = row % 2 ? 0x2A : 0x15;
}

bool cfa_module_key(struct cfa_module *module, enum cfa_key key, bool down,
                    struct cfa_packet *report)
{
    static const uint8_t masks[KEY_COUNT] = {
        [CFA_KEY_UP] = 0x01,   [CFA_KEY_ENTER] = 0x02, [CFA_KEY_EXIT] = 0x04,
        [CFA_KEY_LEFT] = 0x08, [CFA_KEY_RIGHT] = 0x10, [CFA_KEY_DOWN] = 0x20,
    };
    uint8_t mask = masks[key];

    *report = (struct cfa_packet){CFA_KEY_REPORT, 1, {(uint8_t)(1 + key + (down ? 0 : KEY_COUNT))}};
    if (down) {
        module->keys_down |= mask;
        module->keys_pressed |= mask;
        return module->press_mask & mask;
    }
    module->keys_down &= (uint8_t)~mask;
    module->keys_released |= mask;
    return module->release_mask & mask;
}

static const char *utf8_next(const char *text)
{
    do
        text++;
    while ((*text & 0xC0) == 0x80);
    return text;
}

const char *cfa_module_cell(const struct cfa_module *module, unsigned column, unsigned row,
                            char text[CFA_CELL_SIZE])
{
    unsigned code = module->codes[row][column];
    const char *character = module->model->rom[code / 16];

    for (unsigned skipped = 0; skipped < code % 16; skipped++)
        character = utf8_next(character);
    snprintf(text, CFA_CELL_SIZE, "%.*s", (int)(utf8_next(character) - character), character);
    return text;
}

const char *cfa_module_row(const struct cfa_module *module, unsigned row, char text[CFA_ROW_SIZE])
{
    char *end = text;

    for (unsigned column = 0; column < module->model->columns; column++)
        end += strlen(cfa_module_cell(module, column, row, end));
    return text;
}

const uint8_t *cfa_module_pixels(const struct cfa_module *module, unsigned column, unsigned row)
{
    unsigned code = module->codes[row][column];

    /* The controller shows the eight glyphs again at codes 8 to 15. */
    return code < 2 * CFA_GLYPHS ? module->glyphs[code % CFA_GLYPHS] : NULL;
}
