/* The KeyMap setting: pairs like Up:A, with spaces or commas between them. */
#ifndef SERVER_CONFIG_KEY_MAP_H
#define SERVER_CONFIG_KEY_MAP_H

#include <stdbool.h>

#define KEY_NAME_SIZE 64

bool key_map_is_valid(const char *map);

/* The key's new name, which is put in `name`, or else the key. `map` may be NULL. */
const char *key_map_apply(const char *map, const char *key, char name[KEY_NAME_SIZE]);

#endif
