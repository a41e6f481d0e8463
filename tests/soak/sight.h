/* Compares each kind of glass with a display object of the web panel, which has the frame's text
 * and its pixels. Each function returns whether they agree, and otherwise says how they differ. */
#ifndef TESTS_SOAK_SIGHT_H
#define TESTS_SOAK_SIGHT_H

#include "tests/soak/plant.h"

#include <jansson.h>

/* Always false. */
__attribute__((format(printf, 2, 3))) bool complain(struct phrase *complaint, const char *format,
                                                    ...);

bool sight_of_module(const struct unit *unit, const json_t *view, struct phrase *complaint);
bool sight_of_chip(const struct unit *unit, const json_t *view, struct phrase *complaint);
bool sight_of_terminal(const struct emulator *terminal, const json_t *view,
                       struct phrase *complaint);
bool sight_of_text(const char *path, const json_t *view, struct phrase *complaint);

#endif
