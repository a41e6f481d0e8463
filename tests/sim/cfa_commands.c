/* The commands of the CFA635 data sheet. Where it leaves an outcome undefined, they refuse. */
#include "tests/sim/cfa_module.h"

#include <string.h>

struct exchange {
    struct cfa_module *module;
    const uint8_t *data;
    uint8_t length;
    struct cfa_packet *answer;
};

static const char *answer_with(const struct exchange *call, const void *data, size_t length)
{
    call->answer->length = (uint8_t)length;
    memcpy(call->answer->data, data, length);
    return NULL;
}

static bool is_on_glass(const struct cfa_module *module, unsigned column, unsigned row)
{
    return column < module->model->columns && row < module->model->rows;
}

static const char *obey_ping(const struct exchange *call)
{
    return answer_with(call, call->data, call->length);
}

static const char *obey_version(const struct exchange *call)
{
    const char *version = call->module->model->version;

    return answer_with(call, version, strlen(version));
}

static const char *obey_reboot(const struct exchange *call)
{
    static const uint8_t own_reboot[] = {8, 18, 99};

    if (memcmp(call->data, own_reboot, sizeof own_reboot) != 0)
        return "not the code for a reboot, and no ATX cable is fitted";
    call->module->reboot_wanted = true;
    return NULL;
}

static const char *obey_clear(const struct exchange *call)
{
    memset(call->module->codes, ' ', sizeof call->module->codes);
    call->module->cursor_column = call->module->cursor_row = 0;
    return NULL;
}

static const char *obey_glyph(const struct exchange *call)
{
    if (call->data[0] >= CFA_GLYPHS)
        return "no such glyph";
    /* Bits 0 to 5 are pixels, and bit 7 makes the row blink. */
    for (unsigned row = 0; row < CFA_GLYPH_ROWS; row++)
        if (call->data[1 + row] & 0x40)
            return "a glyph is six pixels wide";
    memcpy(call->module->glyphs[call->data[0]], call->data + 1, CFA_GLYPH_ROWS);
    return NULL;
}

/* Glyphs lie from 0x40, and rows 0x20 apart from 0x80. What lies beyond either reads as 0. */
static bool memory_read(const struct cfa_module *module, unsigned address, uint8_t *value)
{
    unsigned row = address / 0x20 - 4;
    unsigned column = address % 0x20;

    if (address >= 0x40 && address < 0x80)
        *value = module->glyphs[(address - 0x40) / CFA_GLYPH_ROWS][address % CFA_GLYPH_ROWS];
    else if (address >= 0x80 && is_on_glass(module, column, row))
        *value = module->codes[row][column];
    else
        return false;
    return true;
}

static const char *obey_read_memory(const struct exchange *call)
{
    uint8_t memory[9] = {call->data[0]};

    for (unsigned i = 0; i < 8; i++)
        if (!memory_read(call->module, call->data[0] + i, &memory[1 + i]) && i == 0)
            return "no such address";
    return answer_with(call, memory, sizeof memory);
}

static const char *obey_cursor_position(const struct exchange *call)
{
    if (!is_on_glass(call->module, call->data[0], call->data[1]))
        return "the cursor is off the glass";
    call->module->cursor_column = call->data[0];
    call->module->cursor_row = call->data[1];
    return NULL;
}

static const char *obey_cursor_style(const struct exchange *call)
{
    if (call->data[0] > 4)
        return "no such cursor style";
    call->module->cursor_style = call->data[0];
    return NULL;
}

static const char *obey_contrast(const struct exchange *call)
{
    if (call->data[0] > call->module->model->max_contrast)
        return "the contrast is out of range";
    call->module->contrast = call->data[0];
    return NULL;
}

static const char *obey_backlight(const struct exchange *call)
{
    uint8_t keypad = call->data[call->length - 1];

    if (call->length == 2 && !call->module->model->keypad_backlight)
        return "this firmware takes one brightness";
    if (call->data[0] > 100 || keypad > 100)
        return "the brightness is over 100";
    call->module->backlight = call->data[0];
    call->module->keypad_backlight = keypad;
    return NULL;
}

static const char *obey_key_reporting(const struct exchange *call)
{
    if (call->data[0] > 63 || call->data[1] > 63)
        return "no such key";
    call->module->press_mask = call->data[0];
    call->module->release_mask = call->data[1];
    return NULL;
}

static const char *obey_poll_keys(const struct exchange *call)
{
    struct cfa_module *module = call->module;
    uint8_t masks[] = {module->keys_down, module->keys_pressed, module->keys_released};

    module->keys_pressed = module->keys_released = 0;
    return answer_with(call, masks, sizeof masks);
}

static const char *obey_status(const struct exchange *call)
{
    const struct cfa_module *module = call->module;
    uint8_t status[15] = {
        [5] = module->press_mask,
        [6] = module->release_mask,
        [13] = module->contrast,
        [14] = module->backlight,
    };

    return answer_with(call, status, sizeof status);
}

static const char *obey_text(const struct exchange *call)
{
    unsigned column = call->data[0];
    unsigned row = call->data[1];
    unsigned count = call->length - 2U;

    if (!is_on_glass(call->module, column + count - 1, row))
        return "the text is off the glass";
    memcpy(&call->module->codes[row][column], call->data + 2, count);
    return NULL;
}

/* Outputs 5 to 12 are the LEDs from the bottom up, green before red. */
static const char *obey_gpio(const struct exchange *call)
{
    unsigned output = call->data[0];

    if (output < 5 || output > 12)
        return "not an LED, and no SCAB board is fitted";
    if (call->data[1] > 100)
        return "the duty cycle is over 100";
    if (call->length == 3 && (call->data[2] > 15 || call->data[2] % 8 == 6))
        return "a reserved drive mode";
    (output % 2 ? call->module->green : call->module->red)[(12 - output) / 2] = call->data[1];
    return NULL;
}

static const struct {
    uint8_t min_length, max_length;
    const char *(*obey)(const struct exchange *call);
} commands[CFA_COMMAND_CODES] = {
    [CFA_PING] = {0, 16, obey_ping},
    [CFA_VERSION] = {0, 0, obey_version},
    [CFA_REBOOT] = {3, 3, obey_reboot},
    [CFA_CLEAR] = {0, 0, obey_clear},
    [CFA_GLYPH] = {9, 9, obey_glyph},
    [CFA_READ_MEMORY] = {1, 1, obey_read_memory},
    [CFA_CURSOR_POSITION] = {2, 2, obey_cursor_position},
    [CFA_CURSOR_STYLE] = {1, 1, obey_cursor_style},
    [CFA_CONTRAST] = {1, 1, obey_contrast},
    [CFA_BACKLIGHT] = {1, 2, obey_backlight},
    [CFA_KEY_REPORTING] = {2, 2, obey_key_reporting},
    [CFA_POLL_KEYS] = {0, 0, obey_poll_keys},
    [CFA_STATUS] = {0, 0, obey_status},
    [CFA_TEXT] = {3, 22, obey_text},
    [CFA_GPIO] = {2, 3, obey_gpio},
};

static const char *command_run(unsigned type, const struct exchange *call)
{
    if (type >= CFA_COMMAND_CODES || !commands[type].obey)
        return "not a command of this simulator";
    if (call->length < commands[type].min_length || call->length > commands[type].max_length)
        return "the wrong length of data";
    return commands[type].obey(call);
}

const char *cfa_module_obey(struct cfa_module *module, const struct cfa_packet *command,
                            struct cfa_packet *answer)
{
    struct exchange call = {module, command->data, command->length, answer};

    *answer = (struct cfa_packet){0};

    const char *refusal = command_run(command->type, &call);

    answer->type = (uint8_t)(command->type | (refusal ? CFA_ERROR : CFA_ANSWER));
    return refusal;
}
