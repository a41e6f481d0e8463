#include "protocol/ini/document.h"

#include "protocol/ini/encoding.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BLANKS " \t\f\v\x1A"

/* inih joins indented lines, cuts long ones and strips comments inside quotes, and whether that
 * can be switched off depends on how it was built. So it is shown each line only as far as the
 * `=`, and the handler takes the value from here. */
struct parser {
    struct document *document;
    char *rest; /* of the file */
    int line;
    const char *section;
    char *value;           /* of the line that inih has */
    struct entry *current; /* malformed until inih hands it back */
    bool out_of_memory;
};

static struct entry *entry_add(struct document *document, const char *section, const char *key,
                               const char *value)
{
    struct entry *entry = calloc(1, sizeof *entry);

    if (!entry)
        return NULL;
    STAILQ_INSERT_TAIL(&document->entries, entry, link);
    entry->section = section;
    entry->key = key ? encoding_decode_string(key) : NULL;
    entry->value = encoding_decode_string(value);
    return entry->value && (entry->key || !key) ? entry : NULL;
}

static bool is_blank(char c)
{
    return c && strchr(BLANKS, c);
}

static char *trim(char *text)
{
    size_t length = strlen(text);

    while (length > 0 && is_blank(text[length - 1]))
        text[--length] = '\0';
    return text + strspn(text, BLANKS);
}

static void cut_comment(char *line)
{
    bool quoted = false;

    for (char *c = line; *c; c++) {
        if (quoted && *c == '\\' && c[1]) {
            c++;
        } else if (*c == '"') {
            quoted = !quoted;
        } else if (!quoted && (*c == '#' || *c == ';') && (c == line || is_blank(c[-1]))) {
            *c = '\0';
            return;
        }
    }
}

/* In place. Returns NULL, or what is wrong. */
static const char *unquote(char *value)
{
    static const char letters[] = DOCUMENT_ESCAPES;
    static const char controls[] = DOCUMENT_ESCAPED;
    char *in = value + 1;

    if (*value != '"')
        return NULL;
    for (; *in && *in != '"'; in++) {
        bool escaped = *in == '\\' && in[1];
        const char *letter = escaped ? strchr(letters, *++in) : NULL;

        *value++ = *(letter ? &controls[letter - letters] : in);
    }
    *value = '\0';
    if (!*in)
        return "a \" is not closed";
    return in[1] ? "there is more after the closing \"" : NULL;
}

static char *next_line(struct parser *parser)
{
    char *line = encoding_take_line(&parser->rest);

    parser->line++;
    cut_comment(line);
    return trim(line);
}

static struct entry *parser_add(struct parser *parser, const char *key, const char *value)
{
    struct entry *entry = entry_add(parser->document, parser->section, key, value);

    if (entry)
        entry->line = parser->line;
    parser->out_of_memory |= !entry;
    return entry;
}

/* Makes each run of blanks one space. */
static char *squeeze(char *text)
{
    char *out = text;

    for (const char *in = text; *in; in++)
        if (!is_blank(*in) || !is_blank(in[1]))
            *out++ = (char)(is_blank(*in) ? ' ' : *in);
    *out = '\0';
    return text;
}

/* inih does not report a section that has no keys, and cuts long names. */
static void start_section(struct parser *parser, char *line)
{
    char *end = strchr(line, ']');

    if (end)
        *end = '\0';

    struct entry *header = parser_add(parser, NULL, squeeze(trim(line + 1)));
    if (!header)
        return;
    parser->section = header->section = header->value;
    header->problem = end ? NULL : "a [ is not closed";
}

static char *read_for_inih(char *buffer, int size, void *stream)
{
    struct parser *parser = stream;

    if (!*parser->rest || parser->out_of_memory)
        return NULL;

    char *line = next_line(parser);
    char *equals = strchr(line, '=');

    *buffer = '\0';
    if (*line == '[') {
        start_section(parser, line);
    } else if (*line) {
        parser->current = parser_add(parser, "", line);
        if (parser->current)
            parser->current->problem = "expected NAME=VALUE or [SECTION]";
        if (parser->current && equals && equals > line) {
            *equals = '\0';
            parser->value = trim(equals + 1);
            snprintf(buffer, (size_t)size, "%.100s=", line);
        }
    }
    return buffer;
}

static int take_from_inih(void *user, const char *section, const char *key, const char *no_value)
{
    struct parser *parser = user;
    struct entry *entry = parser->current;

    (void)section, (void)no_value;
    free(entry->key);
    free(entry->value);
    entry->problem = unquote(parser->value);
    entry->key = encoding_decode_string(key);
    entry->value = encoding_decode_string(parser->value);
    parser->out_of_memory |= !entry->key || !entry->value;
    return 1;
}

/* Frees the text. */
static const char *parse_text(struct document *document, char *text)
{
    struct parser parser = {.document = document, .rest = text, .section = ""};

    ini_parse_stream(read_for_inih, &parser, take_from_inih, &parser);
    free(text);
    return parser.out_of_memory ? "out of memory" : NULL;
}

const char *document_parse(struct document *document, const char *bytes, size_t length)
{
    const char *problem;
    char *text = encoding_decode_file(bytes, length, &problem);

    return text ? parse_text(document, text) : problem;
}

const char *document_read(struct document *document)
{
    const char *problem;
    char *text = encoding_read_file(document->path, &problem);

    return text ? parse_text(document, text) : problem;
}

bool document_override(struct document *document, const char *flag, const char *section,
                       const char *key, const char *value)
{
    struct entry *entry = entry_add(document, section, key, value);

    if (entry)
        entry->flag = flag;
    return entry;
}

bool document_has_section(const struct document *document, const char *name)
{
    const struct entry *entry;

    STAILQ_FOREACH (entry, &document->entries, link)
        if (strcasecmp(entry->section, name) == 0)
            return true;
    return false;
}

void document_init(struct document *document, const char *path)
{
    document->path = path;
    STAILQ_INIT(&document->entries);
}

void document_finish(struct document *document)
{
    while (!STAILQ_EMPTY(&document->entries)) {
        struct entry *entry = STAILQ_FIRST(&document->entries);

        STAILQ_REMOVE_HEAD(&document->entries, link);
        free(entry->key);
        free(entry->value);
        free(entry);
    }
}
