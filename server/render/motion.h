/* Where something that scrolls stands at the canvas's time. A speed above zero is ticks a step,
 * one below zero is steps a tick, and zero stands still. */
#ifndef SERVER_RENDER_MOTION_H
#define SERVER_RENDER_MOTION_H

#include "server/render/canvas.h"

/* From 0 to `last` and back, resting a step at each end. */
int motion_bounce(struct canvas *canvas, int64_t since_ms, int speed, int last);

/* From 0 to `last`, then from 0 again. */
int motion_loop(struct canvas *canvas, int64_t since_ms, int speed, int last);

/* From 0 to `last` and back at the pace of TitleSpeed, with time to read each end. */
int motion_read(struct canvas *canvas, int64_t since_ms, int last);

/* Which page of `count` rows shows, from 0, where a page holds `rows`. */
int motion_page(struct canvas *canvas, int count, int rows);

#endif
