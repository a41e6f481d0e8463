/* Knows what a Cy325's glass shows, and composes the next useful difference from a frame. No I/O:
 * whatever it composes is taken as shown. */
#ifndef DRIVERS_CY325_PAINTER_H
#define DRIVERS_CY325_PAINTER_H

#include "drivers/cy325/settings.h"
#include "protocol/cy325/message.h"

/* What register 0 is set to: wrap and do not scroll, advance the cursor, upright bars, and plots
 * within their box. A reset leaves 06h. */
#define CY_WINDOW_MODE 0x16

struct cy_painter;

/* Composes the set-up of the chip. Unless it `erases` the glass, all is written over. NULL if
 * memory is short. */
struct cy_painter *cy_painter_new(const struct cy_panel *panel, bool erases,
                                  struct cy_message *message);
void cy_painter_free(struct cy_painter *painter);

/* Adds a fraction of a second's worth of bytes. False if the glass equals the frame. */
bool cy_painter_advance(struct cy_painter *painter, const struct bezel_frame *frame,
                        bool frame_is_new, struct cy_message *message);

#endif
