#include "clients/stats/settings_file.h"

#include "clients/stats/report.h"

#include <ctype.h>
#include <errno.h>
#include <ini.h>
#include <stdio.h>
#include <string.h>

#define LINE_BYTES_MAX 4096
#define LINES_MAX 100000

/* inih joins indented lines, cuts long ones, and knows neither quotes nor a `#` after a value. So
 * it is shown each line only as far as the `=`, and the handler takes the value from here. */
struct reader {
    struct settings *settings;
    const char *path;
    FILE *file;
    int line_number;
    char line[LINE_BYTES_MAX + 2];
    char *value;
    bool failed;
};

static void reader_fail(struct reader *reader, const char *problem)
{
    report_plainly("%s:%d: %s", reader->path, reader->line_number, problem);
    reader->failed = true;
}

/* In place, drops the comment, the outer blanks and the quotes. False if a quote is left open. */
static bool value_clean(char *value)
{
    char *out = value, *end = value;
    bool quoted = false, after_blank = false;

    for (const char *in = value; *in; in++) {
        if (!quoted && after_blank && (*in == '#' || *in == ';'))
            break;
        after_blank = !quoted && isspace((unsigned char)*in);
        if (*in == '"')
            quoted = !quoted;
        else if (quoted && *in == '\\' && in[1])
            *out++ = *++in;
        else if (!after_blank || out > value)
            *out++ = *in;
        if (!after_blank)
            end = out;
    }
    *end = '\0';
    return !quoted;
}

static char *read_for_inih(char *buffer, int size, void *context)
{
    struct reader *reader = context;

    if (reader->failed || !fgets(reader->line, sizeof reader->line, reader->file))
        return NULL;
    if (++reader->line_number > LINES_MAX || strlen(reader->line) > LINE_BYTES_MAX) {
        reader_fail(reader, "over the limit of 100,000 lines of 4,096 bytes");
        return NULL;
    }

    char *line = reader->line + strspn(reader->line, " \t");
    char *equals = strchr(line, '=');
    reader->value = equals ? equals + 1 : NULL;
    snprintf(buffer, (size_t)size, "%.*s", (int)strcspn(line, "=") + 1, line);
    return buffer;
}

static int take_from_inih(void *context, const char *section, const char *key, const char *unused)
{
    struct reader *reader = context;
    struct phrase problem = phrase_of("a \" is not closed");
    enum settings_outcome outcome = SETTING_REFUSED;

    (void)unused;
    if (!reader->value)
        return 0;
    if (value_clean(reader->value))
        outcome = settings_assign(reader->settings, section, key, reader->value, &problem);
    if (outcome == SETTING_REFUSED)
        reader_fail(reader, problem.text);
    if (outcome == SETTING_UNKNOWN)
        report_plainly("%s:%d: warning: %s", reader->path, reader->line_number, problem.text);
    return 1;
}

bool settings_read(struct settings *settings, const char *path)
{
    struct reader reader = {.settings = settings, .path = path, .file = fopen(path, "re")};
    int bad_line =
        reader.file ? ini_parse_stream(read_for_inih, &reader, take_from_inih, &reader) : 0;

    if (!reader.file || ferror(reader.file)) {
        report_plainly("cannot read %s: %s", path, strerror(errno));
        reader.failed = true;
    } else if (bad_line != 0) {
        reader.line_number = bad_line;
        reader_fail(&reader, "expected NAME=VALUE or [SECTION]");
    }
    if (reader.file)
        fclose(reader.file);
    return !reader.failed;
}
