#include "tests/soak/dice.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void dice_seed(struct dice *dice, unsigned seed)
{
    *dice = (struct dice){.state = {0x330E, (unsigned short)seed, (unsigned short)(seed >> 16)}};
}

unsigned dice_below(struct dice *dice, size_t limit)
{
    return (unsigned)(erand48(dice->state) * (double)limit);
}

bool dice_one_in(struct dice *dice, unsigned chances)
{
    return dice_below(dice, chances) == 0;
}

static void put_text(struct dice *dice, FILE *out)
{
    /* In every ROM, in some, in none, in no font, and what a device might take for a command. */
    static const char *const words[] = {
        "load", "42",  "7:15", "Disk ", " ",   "ok",   "W0A", "I 3",     "%s",       "[~]_@",
        "café", "21°", "Жук",  "ÅÖñ",   "αβΩ", "日本", "→",   "\x1B[2J", "\x03\x04", "\xE9",
    };

    for (unsigned count = 1 + dice_below(dice, 4); count > 0; count--)
        fputs(DICE_PICK(dice, words), out);
}

/* These two start after the opening mark, and return where the closing one is. */
static const char *put_choice(struct dice *dice, const char *list, FILE *out)
{
    const char *end = strchr(list, ')');
    unsigned count = 1;

    for (const char *at = list; at < end; at++)
        count += *at == '|';
    for (unsigned skip = dice_below(dice, count); skip > 0; skip--)
        list = strchr(list, '|') + 1;
    fwrite(list, 1, strcspn(list, "|)"), out);
    return end;
}

static const char *put_number(struct dice *dice, const char *range, FILE *out)
{
    char *end;
    long least = strtol(range, &end, 10);
    long most = strtol(end + 1, &end, 10);

    fprintf(out, "%ld", least + dice_below(dice, (size_t)(most - least + 1)));
    return end;
}

struct phrase dice_phrase(struct dice *dice, const char *pattern)
{
    struct phrase phrase = {""};
    FILE *out = fmemopen(phrase.text, sizeof phrase.text - 1, "w");

    if (!out)
        ck_abort_msg("out of memory");
    for (; *pattern; pattern++) {
        if (*pattern == '(')
            pattern = put_choice(dice, pattern + 1, out);
        else if (*pattern == '<')
            pattern = put_number(dice, pattern + 1, out);
        else if (*pattern == '$')
            put_text(dice, out);
        else
            fputc(*pattern, out);
    }
    fclose(out);
    return phrase;
}

void dice_note(struct dice *dice, const char *format, ...)
{
    char *step = dice->steps[dice->step_count++ % JOURNAL_STEPS];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(step, sizeof dice->steps[0], format, arguments);
    va_end(arguments);
    for (; *step; step++)
        if (*step < ' ' || *step > '~')
            *step = *step == '\n' ? ';' : '.';
}

void dice_print_journal(const struct dice *dice)
{
    unsigned first = dice->step_count > JOURNAL_STEPS ? dice->step_count - JOURNAL_STEPS : 0;

    for (unsigned i = first; i < dice->step_count; i++)
        printf("%7u  %s\n", i + 1, dice->steps[i % JOURNAL_STEPS]);
}
