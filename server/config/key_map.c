#include "server/config/key_map.h"

#include "protocol/widget/text.h"

#include <string.h>
#include <strings.h>

#define BETWEEN " \t,"

static bool read_name(const char **map, char name[KEY_NAME_SIZE])
{
    size_t length = strcspn(*map, BETWEEN ":");

    if (length == 0 || length >= KEY_NAME_SIZE)
        return false;
    memcpy(name, *map, length);
    name[length] = '\0';
    *map += length;
    return !text_has_controls(name);
}

static bool read_pair(const char **map, char from[KEY_NAME_SIZE], char to[KEY_NAME_SIZE])
{
    if (!read_name(map, from) || **map != ':')
        return false;
    (*map)++;
    if (!read_name(map, to))
        return false;
    *map += strspn(*map, BETWEEN);
    return true;
}

bool key_map_is_valid(const char *map)
{
    char from[KEY_NAME_SIZE], to[KEY_NAME_SIZE];

    while (*map)
        if (!read_pair(&map, from, to))
            return false;
    return true;
}

const char *key_map_apply(const char *map, const char *key, char name[KEY_NAME_SIZE])
{
    char from[KEY_NAME_SIZE];

    while (map && read_pair(&map, from, name))
        if (strcasecmp(from, key) == 0)
            return name;
    return key;
}
