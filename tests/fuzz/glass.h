/* Frames go through the real painters to the simulators, which must refuse nothing and come to show
 * the frame's text. */
#ifndef TESTS_FUZZ_GLASS_H
#define TESTS_FUZZ_GLASS_H

#include "drivers/driver.h"

/* Each picks a model or a panel by `choice`. Without `finishes`, painting stops halfway, as when a
 * newer frame comes. */
struct cf_easel *cf_easel_new(unsigned choice);
void cf_easel_paint(struct cf_easel *easel, const struct bezel_frame *frame, bool finishes);
void cf_easel_free(struct cf_easel *easel);

struct cy_easel *cy_easel_new(unsigned choice);
void cy_easel_paint(struct cy_easel *easel, const struct bezel_frame *frame, bool finishes);
void cy_easel_free(struct cy_easel *easel);

#endif
