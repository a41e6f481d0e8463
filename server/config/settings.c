#include "server/config/settings.h"

#include "server/model/keys.h"

#define TEXT BEZEL_SETTING_TEXT
#define INTEGER BEZEL_SETTING_INTEGER
#define SECONDS BEZEL_SETTING_SECONDS
#define BOOLEAN BEZEL_SETTING_BOOLEAN
#define CHOICE BEZEL_SETTING_CHOICE
#define IGNORED BEZEL_SETTING_IGNORED

/* In the order of their enums. */
static const char *const choices[] = {"off", "on", "open", NULL};
static const char *const server_screens[] = {"no", "yes", "blank", NULL};
static const char *const protocols[] = {"0.3", "0.4", NULL};

const struct bezel_setting server_settings[] = {
    {"Driver", TEXT, .repeats = true},
    {"DriverPath", TEXT, .fallback = NULL},
    {"Bind", TEXT, "127.0.0.1", .repeats = true},
    {"Port", INTEGER, "13666", .min = 1, .max = 65535},
    {"Protocol", CHOICE, "0.3", .choices = protocols},
    {"ReportLevel", INTEGER, "2", .max = 5},
    {"FrameInterval", IGNORED, .fallback = NULL},
    {"WaitTime", SECONDS, "4", .min = 100, .max = 86400000},
    {"AutoRotate", BOOLEAN, .fallback = "yes"},
    {"ServerScreen", CHOICE, "yes", .choices = server_screens},
    {"Backlight", CHOICE, "open", .choices = choices},
    {"Heartbeat", CHOICE, "open", .choices = choices},
    {"TitleSpeed", INTEGER, "10", .max = 10},
    {"ToggleRotateKey", TEXT, .fallback = "Enter"},
    {"PrevScreenKey", TEXT, .fallback = "Left"},
    {"NextScreenKey", TEXT, .fallback = "Right"},
    {"ScrollUpKey", TEXT, .fallback = "Up"},
    {"ScrollDownKey", TEXT, .fallback = "Down"},
    {"MaxClients", INTEGER, "4096", .min = 1, .max = 1000000},
    {"MaxScreens", INTEGER, "256", .min = 1, .max = 65536},
    {"MaxWidgets", INTEGER, "4096", .min = 1, .max = 65536},
    {"MaxMenuItems", INTEGER, "4096", .min = 1, .max = 65536},
    {"MaxTextKiB", INTEGER, "4096", .min = 1, .max = 1048576},
    {"MaxMemoryMiB", INTEGER, "256", .min = 1, .max = 2048},
    {0},
};

const struct bezel_setting device_settings[] = {
    {"Type", TEXT, .fallback = NULL},
    {0},
};

static const char *const key_settings[KEY_ROLE_COUNT] = {
    [KEY_TOGGLE_ROTATE] = "ToggleRotateKey", [KEY_PREVIOUS_SCREEN] = "PrevScreenKey",
    [KEY_NEXT_SCREEN] = "NextScreenKey",     [KEY_SCROLL_UP] = "ScrollUpKey",
    [KEY_SCROLL_DOWN] = "ScrollDownKey",
};

static void apply_limits(const struct section *server, struct budget *budget)
{
    budget->limit[RESOURCE_SCREENS] = (size_t)section_number(server, "MaxScreens");
    budget->limit[RESOURCE_WIDGETS] = (size_t)section_number(server, "MaxWidgets");
    budget->limit[RESOURCE_MENU_ITEMS] = (size_t)section_number(server, "MaxMenuItems");
    budget->limit[RESOURCE_KEYS] = KEYS_PER_CLIENT_MAX;
    budget->limit[RESOURCE_TEXT] = (size_t)section_number(server, "MaxTextKiB") << 10;
    budget->memory_limit = (size_t)section_number(server, "MaxMemoryMiB") << 20;
}

void settings_apply(const struct config *config, struct model *model)
{
    const struct section *server = config->server;

    model->rules = (struct rules){
        .wait_ms = section_number(server, "WaitTime"),
        .auto_rotate = section_number(server, "AutoRotate"),
        .server_screen = (enum server_screen)section_number(server, "ServerScreen"),
        .backlight = (enum choice)section_number(server, "Backlight"),
        .heartbeat = (enum choice)section_number(server, "Heartbeat"),
        .title_speed = (int)section_number(server, "TitleSpeed"),
        .protocol_0_4 = section_number(server, "Protocol"),
    };
    for (int role = 0; role < KEY_ROLE_COUNT; role++)
        model->rules.key[role] = section_text(server, key_settings[role]);
    apply_limits(server, &model->budget);
}
