#include "drivers/crystalfontz/painter.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/glass.h"
#include "tests/sim/cfa_module.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define PACKETS_MAX 200

struct cf_easel {
    struct cf_painter *painter;
    struct cfa_module module;
};

struct cf_easel *cf_easel_new(unsigned choice)
{
    static const struct cf_settings settings = {.contrast = CF_UNSET,
                                                .keypad_brightness = CF_UNSET};
    static const struct {
        const char *name;
        const struct cfa_model *simulated;
    } models[] = {{"635", &cfa_model_635}, {"533", &cfa_model_533}, {"631", &cfa_model_631}};
    struct cf_easel *easel = calloc(1, sizeof *easel);

    require(easel);
    choice %= sizeof models / sizeof models[0];
    easel->painter = cf_painter_new(cf_model_find(models[choice].name), &settings, 1);
    cfa_module_boot(&easel->module, models[choice].simulated);
    return easel;
}

void cf_easel_free(struct cf_easel *easel)
{
    cf_painter_free(easel->painter);
    free(easel);
}

static void deliver(struct cf_easel *easel, const struct cf_packet *packet)
{
    struct cfa_packet command = {packet->type, packet->length, {0}}, answer;

    memcpy(command.data, packet->data, packet->length);

    const char *refusal = cfa_module_obey(&easel->module, &command, &answer);
    if (refusal)
        fuzz_fail("the module obeys command %d: %s", packet->type, refusal);

    struct cf_packet reply = {answer.type, answer.length, {0}};
    memcpy(reply.data, answer.data, answer.length);
    require(cf_painter_hear(easel->painter, packet, &reply) == CF_VERDICT_FINE);
}

void cf_easel_paint(struct cf_easel *easel, const struct bezel_frame *frame, bool finishes)
{
    struct cf_packet packet;
    bool is_wanted = false;

    for (int count = 0;; count++) {
        require(count < PACKETS_MAX);
        if (!finishes && count == 3)
            return;
        if (!cf_painter_continue(easel->painter, &packet)) {
            if (!is_wanted)
                cf_painter_want(easel->painter, frame);
            is_wanted = true;
            if (!cf_painter_advance(easel->painter, &packet))
                break;
        }
        deliver(easel, &packet);
    }
    for (unsigned y = 0; y < easel->module.model->rows; y++) {
        for (unsigned x = 0; x < easel->module.model->columns; x++) {
            struct bezel_cell cell = bezel_frame_cell(frame, (int)x, (int)y);

            if (!cell.flags && cell.code_point < 0x7F &&
                (cell.code_point == ' ' || isalnum((int)cell.code_point)))
                require(easel->module.codes[y][x] == cell.code_point);
        }
    }
}
