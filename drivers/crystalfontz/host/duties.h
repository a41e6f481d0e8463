/* The duties that look after the machine in which the module sits. */
#ifndef DRIVERS_CRYSTALFONTZ_HOST_DUTIES_H
#define DRIVERS_CRYSTALFONTZ_HOST_DUTIES_H

#include "drivers/crystalfontz/duty.h"

/* Finds the 1-Wire thermometers, and keeps the post's `thermometers` up to date. */
extern const struct cf_duty cf_thermometers_duty;

/* Powers the fans under the module's fail-safe, and reads their speed. */
extern const struct cf_duty cf_fans_duty;

/* Sets the ATX switch functions, and feeds the watchdog. */
extern const struct cf_duty cf_power_duty;

/* Reads GPIO inputs as keys, and drives GPIO outputs. */
extern const struct cf_duty cf_pins_duty;

#endif
