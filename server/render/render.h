/* Turns the model, at its time, into a frame. It changes nothing in the model. */
#ifndef SERVER_RENDER_RENDER_H
#define SERVER_RENDER_RENDER_H

#include "drivers/driver.h"
#include "server/model/stage.h"

/* `frame` has the stage's size. Returns the time at which the picture next changes by itself. */
int64_t render_stage(const struct stage *stage, struct bezel_frame *frame);

#endif
