/* What the keys do while the menu is open. */
#ifndef SERVER_MODEL_MENU_INPUT_H
#define SERVER_MODEL_MENU_INPUT_H

#include "server/model/menu/menu.h"

/* `key` is one of the menu's roles, KEY_MENU to KEY_RIGHT. */
void menu_press(struct menu *menu, enum key_role key);

#endif
