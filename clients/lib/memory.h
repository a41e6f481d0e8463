/* What the server should know of a client, as the lines that tell it so, in the order given.
 * All zeros is an empty memory. */
#ifndef CLIENTS_LIB_MEMORY_H
#define CLIENTS_LIB_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

#define GRAPH_VALUES_MAX 256

enum fact_kind {
    /*                     owner    name */
    FACT_SCREEN,        /* screen */
    FACT_SCREEN_OPTION, /* screen   option */
    FACT_WIDGET,        /* screen   widget */
    FACT_WIDGET_VALUE,  /* screen   widget */
    FACT_ITEM,          /*          item */
    FACT_ITEM_OPTION,   /* item     option */
    FACT_KEY,           /*          key */
    FACT_ROW,           /*          row */
    FACT_OUTPUT,
};

struct fact_key {
    enum fact_kind kind;
    const char *owner, *name; /* "" where there is none */
};

/* The pointers after `next` are the fact's own, and go with it. */
struct fact {
    struct fact_key key;
    struct fact *previous, *next;
    char *line;
    char *parent;   /* the frame or menu that it is in, or NULL */
    double *values; /* a graph's history, or NULL */
    size_t value_count;
    bool is_deferred; /* the server is behind, and has yet to be sent `line` */
    char strings[];
};

struct memory {
    struct fact *first, *last;
    void *index;
};

struct fact *memory_find(const struct memory *memory, struct fact_key key);

/* Gives a copy of `line` to the fact, which is made if need be. NULL if memory is short. */
struct fact *memory_put(struct memory *memory, struct fact_key key, const char *line);

/* Forgets a fact and all that depends on it: options, values, and what is inside. */
void memory_forget(struct memory *memory, struct fact *fact);

void memory_clear(struct memory *memory);

#endif
