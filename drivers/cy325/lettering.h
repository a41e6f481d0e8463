/* Large and giant text, as cells for the special font. Pure functions. */
#ifndef DRIVERS_CY325_LETTERING_H
#define DRIVERS_CY325_LETTERING_H

#include "drivers/driver.h"

/* The cell at this place of the frame, which lies in a figure of text. */
struct bezel_cell cy_lettering_cell(const struct bezel_figure *figure, int x, int y);

#endif
