/* What sets one module apart from another, as data. */
#ifndef PROTOCOL_CRYSTALFONTZ_MODEL_H
#define PROTOCOL_CRYSTALFONTZ_MODEL_H

#include "protocol/crystalfontz/packet.h"

#define CF_WIDTH_MAX 20
#define CF_HEIGHT_MAX 4
#define CF_LEDS_MAX 4
#define CF_BAUD_SLOW 19200
#define CF_BAUD_FAST 115200

struct cf_key {
    const char *name;       /* NULL ends a keypad */
    uint8_t press, release; /* in a key report */
    uint8_t mask;           /* in commands 23 and 24; 0 where no data sheet gives it */
};

struct cf_model {
    const char *name; /* its version string, up to the colon */
    int number;       /* as LCDd.conf has it */
    int width, height;
    int baud; /* as it leaves the factory */
    int (*rom)(uint32_t code_point);
    int contrast_max, contrast_usual;
    bool fine_contrast; /* command 13 also takes two bytes, the second from 0 to 200 */
    const struct cf_key *keys;
    int leds;          /* each has a green and a red die */
    bool gapless;      /* the column between two characters has pixels */
    uint64_t commands; /* on a serial line, with every option fitted */
};

/* By name ("CFA635") or number ("635"), in any case. NULL if there is none. */
const struct cf_model *cf_model_find(const char *name);

/* By the answer to CF_GET_VERSION, which also tells of old firmware. NULL if there is none. */
const struct cf_model *cf_model_identify(const struct cf_packet *version);

/* The same model as it was before firmware 1.9. Only the CFA633 differs. */
const struct cf_model *cf_model_with_old_firmware(const struct cf_model *model);

/* The commands that it has over I2C, where nothing is reported and all is asked for. */
uint64_t cf_model_i2c_commands(const struct cf_model *model);

#endif
