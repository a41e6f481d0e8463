/* The terminal on standard input as a keypad: the arrows, Enter and Escape. */
#ifndef DRIVERS_TERMINAL_KEYBOARD_H
#define DRIVERS_TERMINAL_KEYBOARD_H

#include "drivers/driver.h"

struct keyboard;

/* Reports keys to the host. NULL if standard input is not a terminal that is ours to read. */
struct keyboard *keyboard_new(struct bezel_host *host);

/* Gives the terminal its modes back. */
void keyboard_free(struct keyboard *keyboard);

#endif
