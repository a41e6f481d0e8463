/* What tells one simulated Crystalfontz module from another. */
#ifndef TESTS_SIM_CFA_MODEL_H
#define TESTS_SIM_CFA_MODEL_H

#include <stdbool.h>
#include <stdint.h>

#define CFA_MAX_COLUMNS 20
#define CFA_MAX_ROWS 4

struct cfa_model {
    const char *version; /* the answer to command 1 */
    unsigned columns, rows;
    unsigned baud;
    uint8_t max_contrast, boot_contrast;
    bool keypad_backlight;  /* command 14 takes a second byte */
    const char *const *rom; /* 16 strings of UTF-8, each of 16 characters */
    const char *boot_screen[CFA_MAX_ROWS];
};

extern const struct cfa_model cfa_model_635; /* firmware 1.6, with no SCAB board */
extern const struct cfa_model cfa_model_xes635;

#endif
