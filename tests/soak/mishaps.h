/* What befalls the devices and the configuration in a soak. */
#ifndef TESTS_SOAK_MISHAPS_H
#define TESTS_SOAK_MISHAPS_H

#include "tests/soak/plant.h"

void mishap_strike(struct plant *plant, struct dice *dice);
void mishap_reboot_some(struct plant *plant, struct dice *dice);
void mishap_press_key(struct plant *plant, struct dice *dice);
void mishap_reload(struct plant *plant, struct dice *dice);

/* Leaves every line plugged in and sound. */
void mishaps_end(struct plant *plant);

#endif
