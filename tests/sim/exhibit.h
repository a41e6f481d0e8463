/* A simulated device of either family, as bezel-sim shows it and lets a person work it. */
#ifndef TESTS_SIM_EXHIBIT_H
#define TESTS_SIM_EXHIBIT_H

#include "tests/sim/cfa_sim.h"
#include "tests/sim/cy_sim.h"

#include <stdio.h>

/* In the order of a Cy325's soft keys under the driver's default `Keys`. */
enum button {
    BUTTON_UP,
    BUTTON_DOWN,
    BUTTON_LEFT,
    BUTTON_RIGHT,
    BUTTON_ENTER,
    BUTTON_ESCAPE,
    BUTTON_1,
    BUTTON_2,
    BUTTON_3,
    BUTTON_4,
    BUTTON_5,
    BUTTON_6,
};

/* What a terminal has to spare for the glass. */
struct room {
    int columns, rows;
};

struct exhibit {
    void *sim; /* NULL, with errno set, if it could not be made */
    struct line *line;
    void (*tap)(void *sim, enum button button);
    void (*reboot)(void *sim);
    void (*draw_plain)(void *sim, FILE *out);
    void (*draw_terminal)(void *sim, FILE *out, bool plugged, struct room room);

    /* Frees the simulator. False if it has refused anything, which is told on standard error. */
    bool (*finish)(void *sim);
};

struct exhibit exhibit_of_cfa(const struct cfa_options *options);
struct exhibit exhibit_of_cy(const struct cy_options *options);

#endif
