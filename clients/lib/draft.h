/* A protocol line in the making, from the formats that bezel.h describes. All zeros is empty. */
#ifndef CLIENTS_LIB_DRAFT_H
#define CLIENTS_LIB_DRAFT_H

#include "clients/lib/bezel.h"
#include "clients/lib/buffer.h"

#include <stdarg.h>

struct draft {
    struct buffer text;
    const char *problem;
};

void draft_add(struct draft *draft, const char *format, ...) BEZEL_FORMAT(2);
void draft_add_list(struct draft *draft, const char *format, va_list arguments);

/* Adds a dash and the name of an option, with a space on each side. */
void draft_add_option(struct draft *draft, const char *option);

/* Why it cannot be sent as one line, or NULL. */
const char *draft_problem(const struct draft *draft);

void draft_clear(struct draft *draft);

#endif
