#include "clients/prom/report.h"

#include "clients/prom/phrase.h"

#include <stdarg.h>
#include <stdio.h>

void report(const char *format, ...)
{
    char line[2048];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "bezel-prom: %s\n", phrase_of(line).text);
}
