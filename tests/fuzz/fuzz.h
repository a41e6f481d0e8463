/* What every fuzz target has: libFuzzer's entry points, and ways to state what must hold. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerInitialize(const int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* Aborts, so that libFuzzer keeps the input. */
_Noreturn void fuzz_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#define require(claim) ((claim) ? (void)0 : fuzz_fail("%s:%d: %s", __FILE__, __LINE__, #claim))

/* With its LF, and no other control. */
void require_one_line(const char *line, size_t length);

struct input {
    const uint8_t *bytes;
    size_t size;
};

/* 0 at the end. */
uint8_t input_byte(struct input *input);

/* That many bytes, or the rest. */
struct input input_take(struct input *input, size_t size);

/* Up to a mark, which is passed over; or the rest. */
struct input input_until(struct input *input, uint8_t mark);

#endif
