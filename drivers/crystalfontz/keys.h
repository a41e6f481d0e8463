/* The keypad, by its reports, and by asking when a release may have been lost. On I2C, by asking
 * all the time. */
#ifndef DRIVERS_CRYSTALFONTZ_KEYS_H
#define DRIVERS_CRYSTALFONTZ_KEYS_H

#include "drivers/crystalfontz/duty.h"

extern const struct cf_duty cf_keys_duty;

#endif
