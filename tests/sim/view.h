/* Draws a simulated module for a person: in place on a terminal, else as one frame after another.
 */
#ifndef TESTS_SIM_VIEW_H
#define TESTS_SIM_VIEW_H

#include "tests/sim/cfa_sim.h"

#include <stdio.h>

/* Just the glass in a box, with no escape sequences. */
void view_draw_plain(FILE *out, const struct cfa_state *state);

/* From the top of the terminal: the glass with its backlight, cursor and LEDs, the pixels of the
 * custom glyphs, the counts and the keys. */
void view_draw_terminal(FILE *out, const struct cfa_state *state, bool plugged);

#endif
