/* All the chance in a soak, and the journal of the steps that it chose. No throw may depend on what
 * the server did, so that a seed always gives the same steps. */
#ifndef TESTS_SOAK_DICE_H
#define TESTS_SOAK_DICE_H

#include "tests/support/test.h"

#include <stdbool.h>

#define JOURNAL_STEPS 40
#define PHRASE_SIZE 1024

struct dice {
    unsigned short state[3];
    unsigned step_count;
    char steps[JOURNAL_STEPS][160];
};

struct phrase {
    char text[PHRASE_SIZE];
};

void dice_seed(struct dice *dice, unsigned seed);
unsigned dice_below(struct dice *dice, size_t limit);
bool dice_one_in(struct dice *dice, unsigned chances);

#define DICE_PICK(dice, table) ((table)[dice_below(dice, COUNT_OF(table))])

/* Fills in a pattern: `(a|b)` is one of those, `<2-9>` a number, and `$` some text. None nests. */
struct phrase dice_phrase(struct dice *dice, const char *pattern);

__attribute__((format(printf, 2, 3))) void dice_note(struct dice *dice, const char *format, ...);
void dice_print_journal(const struct dice *dice);

#endif
