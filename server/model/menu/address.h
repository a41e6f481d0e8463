/* IP addresses spelled out with every digit, as the editor shows them: 010.000.000.001. */
#ifndef SERVER_MODEL_MENU_ADDRESS_H
#define SERVER_MODEL_MENU_ADDRESS_H

#include <stdbool.h>

#define ADDRESS_SIZE 40

/* All zeros if `address` is not one. */
void address_spell_out(const char *address, bool v6, char spelling[ADDRESS_SIZE]);

/* Adds or takes the worth of the digit at `position`. A field that overflows goes round. */
void address_turn(char spelling[ADDRESS_SIZE], int position, bool v6, bool up);

/* Drops the leading zeros of each field. */
void address_shorten(char spelling[ADDRESS_SIZE], bool v6);

#endif
