/* Reads an errand's arguments. Each function that returns false has put the reason in the errand.
 */
#ifndef DRIVERS_CRYSTALFONTZ_ADMIN_ARGUMENTS_H
#define DRIVERS_CRYSTALFONTZ_ADMIN_ARGUMENTS_H

#include "drivers/crystalfontz/admin/errand.h"

bool errand_refuse(struct cf_errand *errand, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

bool errand_needs(struct cf_errand *errand, uint8_t command);

/* Decimal, or hex with 0x. */
bool errand_number(struct cf_errand *errand, int index, const char *name, int min, int max,
                   int *value);

/* These add to the packet: a number, the place of a word among `choices`, or bytes in hex. */
bool errand_add_number(struct cf_errand *errand, int index, const char *name, int min, int max);
bool errand_add_choice(struct cf_errand *errand, int index, const char *const *choices);
bool errand_add_hex(struct cf_errand *errand, int index, size_t most);

#endif
