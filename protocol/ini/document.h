/* A file in LCDd's dialect of INI, as a list of entries in UTF-8. It knows no setting by name. */
#ifndef PROTOCOL_INI_DOCUMENT_H
#define PROTOCOL_INI_DOCUMENT_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/queue.h>

/* In quotes, a backslash and one of these letters stands for the control in the same place. */
#define DOCUMENT_ESCAPES "abfnrtv"
#define DOCUMENT_ESCAPED "\a\b\f\n\r\t\v"

struct entry {
    STAILQ_ENTRY(entry) link;
    const char *section; /* "" before the first header */
    char *key;           /* NULL for a header, whose value is the section's name */
    char *value;
    const char *problem; /* of a malformed line: an error only if its section is used */
    int line;
    const char *flag; /* if it comes from the command line, and so overrides the file */
};

struct document {
    const char *path;
    STAILQ_HEAD(, entry) entries;
};

/* The path is borrowed. */
void document_init(struct document *document, const char *path);
void document_finish(struct document *document);

/* These return NULL, or what went wrong. */
const char *document_read(struct document *document);
const char *document_parse(struct document *document, const char *bytes, size_t length);

/* `section` and `flag` are borrowed. False if memory ran out. */
bool document_override(struct document *document, const char *flag, const char *section,
                       const char *key, const char *value);

bool document_has_section(const struct document *document, const char *name);

#endif
