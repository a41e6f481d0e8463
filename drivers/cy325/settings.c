#include "drivers/cy325/settings.h"

#include "protocol/cy325/message.h"

#include <stdio.h>
#include <string.h>

enum speed { SPEED_9600, SPEED_2400, SPEED_ADAPTIVE };

static const char *const speeds[] = {"9600", "2400", "adaptive", NULL};
static const char *const keypads[] = {"none", "soft", "matrix", "ascii", NULL};
static const char *const sizes[] = {"40x8", "40x16", "20x8", "15x8", "20x4", "20x16", NULL};

/* The manual gives each panel's size in pixels too, and so its font. */
static int cell_width_of(int columns, int rows)
{
    return columns == 40 || (columns == 20 && rows == 8) ? 6 : 8;
}

static bool read_key_names(const char *text, char names[CY_KEYS_MAX][CY_KEY_NAME_SIZE])
{
    for (int key = 0; key < CY_KEYS_MAX; key++) {
        text += strspn(text, " ");

        size_t length = strcspn(text, ", ");
        if (length >= CY_KEY_NAME_SIZE)
            return false;
        for (size_t i = 0; i < length; i++)
            if ((unsigned char)text[i] < ' ')
                return false;
        memcpy(names[key], text, length);
        text += length + strspn(text + length, " ");
        if (*text != ',')
            return !*text;
        text++;
    }
    return false;
}

static bool is_key_list(const char *text)
{
    char names[CY_KEYS_MAX][CY_KEY_NAME_SIZE];

    return read_key_names(text, names);
}

const struct bezel_setting cy_setting_table[] = {
    {"Device", BEZEL_SETTING_TEXT, .fallback = "/dev/lcd"},
    {"Size", BEZEL_SETTING_SIZE, "40x8", .choices = sizes},
    {"Speed", BEZEL_SETTING_CHOICE, "9600", .choices = speeds},
    {"FlowControl", BEZEL_SETTING_BOOLEAN, .fallback = "yes"},
    {"Station", BEZEL_SETTING_INTEGER, .max = 255},
    {"Keypad", BEZEL_SETTING_CHOICE, "none", .choices = keypads},
    {"Keys", BEZEL_SETTING_TEXT, "Up,Down,Left,Right,Enter,Escape", .accepts = is_key_list,
     .expected = "up to 16 names of at most 31 bytes, with commas between them"},
    {"Refresh", BEZEL_SETTING_SECONDS, "0", .max = 86400000},
    {0},
};

struct cy_settings cy_settings_read(struct bezel_host *host)
{
    const struct bezel_value *station = host->setting(host, "Station");
    const struct bezel_value *size = host->setting(host, "Size");
    long speed = host->setting(host, "Speed")->number;
    struct cy_settings settings = {
        .path = host->setting(host, "Device")->text,
        .baud = speed == SPEED_2400 ? 2400 : 9600,
        .is_adaptive = speed == SPEED_ADAPTIVE,
        .obeys_cts = host->setting(host, "FlowControl")->number,
        .station = station ? (int)station->number : CY_NO_STATION,
        .panel = {size->width, size->height, cell_width_of(size->width, size->height)},
        .keypad = (enum cy_keypad)host->setting(host, "Keypad")->number,
        .refresh_ms = (int)host->setting(host, "Refresh")->number,
    };

    read_key_names(host->setting(host, "Keys")->text, settings.key_names);
    return settings;
}

const char *cy_settings_check(struct bezel_host *host, char *error, size_t error_size)
{
    struct cy_settings settings = cy_settings_read(host);

    if (!settings.is_adaptive || settings.station == CY_NO_STATION)
        return NULL;
    snprintf(error, error_size, "behind a Cy233, Speed must be 9600 or 2400");
    return "Speed";
}
