/* The keypad, by its reports, and by asking when a release may have been lost. */
#ifndef DRIVERS_CRYSTALFONTZ_KEYS_H
#define DRIVERS_CRYSTALFONTZ_KEYS_H

#include "drivers/crystalfontz/duty.h"

extern const struct cf_duty cf_keys_duty;

#endif
