/* The two character ROMs. Each function gives the code that shows a character, or -1. No character
 * maps to the codes below 16, which show the custom glyphs. */
#ifndef PROTOCOL_CRYSTALFONTZ_ROM_H
#define PROTOCOL_CRYSTALFONTZ_ROM_H

#include <stdint.h>

int cf_rom_635(uint32_t code_point);
int cf_rom_533(uint32_t code_point);

#endif
