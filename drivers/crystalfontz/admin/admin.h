/* The duty that carries out administrators' commands. Nothing else in the driver writes flash or
 * touches the host's power. */
#ifndef DRIVERS_CRYSTALFONTZ_ADMIN_ADMIN_H
#define DRIVERS_CRYSTALFONTZ_ADMIN_ADMIN_H

#include "drivers/crystalfontz/duty.h"

extern const struct cf_duty cf_admin_duty;

/* As `command` of the driver contract. */
void cf_admin_command(void *state, int count, const char *const *words);

#endif
