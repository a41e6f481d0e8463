/* What driver.h promises of every frame. */
#ifndef TESTS_FUZZ_FRAMES_H
#define TESTS_FUZZ_FRAMES_H

#include "drivers/driver.h"

void require_sound_frame(const struct bezel_frame *frame);

#endif
