#include "server/commands/handlers.h"

/* Searched in order, so the busiest command is first. */
const struct command commands[] = {
    {"widget_set", "SCREEN WIDGET ARGUMENT...", 3, ANY_NUMBER, handle_widget_set,
     COMMAND_ENDS_IN_TEXT},
    {"widget_add", "SCREEN WIDGET TYPE [-in FRAME]", 3, ANY_NUMBER, handle_widget_add, 0},
    {"widget_del", "SCREEN WIDGET", 2, 2, handle_widget_del, 0},
    {"noop", "", 0, ANY_NUMBER, handle_noop, 0},
    {"screen_set", "SCREEN -OPTION VALUE...", 2, ANY_NUMBER, handle_screen_set, 0},
    {"screen_add", "SCREEN", 1, 1, handle_screen_add, 0},
    {"screen_del", "SCREEN", 1, 1, handle_screen_del, 0},
    {"hello", "", 0, ANY_NUMBER, handle_hello, COMMAND_BEFORE_HELLO},
    {"bye", "", 0, ANY_NUMBER, handle_bye, COMMAND_BEFORE_HELLO},
    {"client_set", "-name NAME", 2, ANY_NUMBER, handle_client_set, COMMAND_ENDS_IN_TEXT},
    {"client_add_key", "[-exclusively|-shared] KEY...", 1, ANY_NUMBER, handle_client_add_key, 0},
    {"client_del_key", "KEY...", 1, ANY_NUMBER, handle_client_del_key, 0},
    {"key_add", "SCREEN KEY...", 2, ANY_NUMBER, handle_key_add, 0},
    {"key_del", "SCREEN KEY...", 2, ANY_NUMBER, handle_key_del, 0},
    {"backlight", "on|off|toggle|blink|flash|open", 1, 1, handle_backlight, 0},
    {"output", "on|off|NUMBER", 1, 1, handle_output, 0},
    {"info", "", 0, ANY_NUMBER, handle_info, 0},
    {"sleep", "SECONDS", 0, ANY_NUMBER, handle_sleep, 0},
    {0},
};
