/* Short texts that are passed by value. They are valid UTF-8 with no controls and one code point
 * for each cell, so they can be measured, and are safe on a panel or in a log. */
#ifndef CLIENTS_PROM_PHRASE_H
#define CLIENTS_PROM_PHRASE_H

struct phrase {
    char text[1028]; /* holds a row of the widest display, whatever its characters */
};

/* Cleans any text, and drops what there is no room for. */
struct phrase phrase_of(const char *raw);

/* Adds any text in the same way. */
void phrase_append(struct phrase *phrase, const char *raw);

/* These take clean text. */
int phrase_cells(const char *text);

/* At most so many cells. A longer text loses its middle, since names tend to differ at the end. */
struct phrase phrase_fit(const char *text, int cells);

/* Takes the words that fit a row from the front of `*rest`. */
struct phrase phrase_wrap(const char **rest, int cells);

#endif
