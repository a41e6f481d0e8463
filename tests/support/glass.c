#include "tests/support/glass.h"

#include "tests/support/deadline.h"
#include "tests/support/process.h"

#include <check.h>
#include <stdio.h>
#include <string.h>

struct cfa_state glass_expect(struct cfa_sim *sim, cfa_condition *condition, const void *context,
                              const char *wanted)
{
    struct cfa_state state;
    char text[CFA_ROW_SIZE];

    if (cfa_sim_wait(sim, condition, context, PATIENCE_MS, &state))
        return state;
    processes_show_output();
    for (unsigned row = 0; row < state.module.model->rows; row++)
        fprintf(stderr, "|%s|\n", cfa_module_row(&state.module, row, text));
    ck_abort_msg("the glass never showed %s (%u refusals) %s", wanted, state.refusals,
                 state.first_refusal);
    return state;
}

static bool has_rows(const struct cfa_state *state, const void *context)
{
    const char *const *rows = context;
    char text[CFA_ROW_SIZE];

    for (unsigned row = 0; row < state->module.model->rows; row++) {
        if (!rows[row])
            continue;

        size_t length = strlen(rows[row]);

        if (strncmp(cfa_module_row(&state->module, row, text), rows[row], length) != 0 ||
            text[length + strspn(text + length, " ")] != '\0')
            return false;
    }
    return true;
}

struct cfa_state glass_expect_rows(struct cfa_sim *sim, const char *row0, const char *row1,
                                   const char *row2, const char *row3)
{
    const char *rows[CFA_MAX_ROWS] = {row0, row1, row2, row3};
    char wanted[512];

    snprintf(wanted, sizeof wanted, "|%s|%s|%s|%s|", row0 ? row0 : "*", row1 ? row1 : "*",
             row2 ? row2 : "*", row3 ? row3 : "*");
    return glass_expect(sim, has_rows, rows, wanted);
}

struct cfa_state glass_expect_row(struct cfa_sim *sim, unsigned row, const char *text)
{
    const char *rows[CFA_MAX_ROWS] = {0};

    ck_assert_uint_lt(row, CFA_MAX_ROWS);
    rows[row] = text;
    return glass_expect_rows(sim, rows[0], rows[1], rows[2], rows[3]);
}

static bool has_text(const struct cfa_state *state, const void *wanted)
{
    char text[CFA_ROW_SIZE];

    for (unsigned row = 0; row < state->module.model->rows; row++)
        if (strstr(cfa_module_row(&state->module, row, text), wanted))
            return true;
    return false;
}

struct cfa_state glass_expect_text(struct cfa_sim *sim, const char *text)
{
    return glass_expect(sim, has_text, text, text);
}

static bool has_packets(const struct cfa_state *state, const void *count)
{
    return state->packets >= *(const uint64_t *)count;
}

struct cfa_state glass_expect_packets(struct cfa_sim *sim, uint64_t count)
{
    return glass_expect(sim, has_packets, &count, "enough packets");
}
