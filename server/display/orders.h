/* Administrators' `device` commands, given to a device one at a time and in turn. */
#ifndef SERVER_DISPLAY_ORDERS_H
#define SERVER_DISPLAY_ORDERS_H

#include <stdbool.h>
#include <stddef.h>
#include <sys/queue.h>

struct device;

struct order {
    STAILQ_ENTRY(order) link;

    /* Called once. `text` is a JSON object or NULL when it is
     * done, and otherwise the reason. Set it to NULL to lose interest. */
    void (*answered)(void *owner, bool done, const char *text);
    void *owner;
    bool is_given;
    int count;
    const char *words[];
};

STAILQ_HEAD(order_queue, order);

/* Copies the words. NULL if memory ran out. */
struct order *order_new(char *const *words, size_t count);

/* Takes over the order, and frees it once it is answered. */
void order_place(struct device *device, struct order *order);

/* For the device's `next_order` event. */
void orders_give_next(struct device *device);

/* The driver's answer to the order that it was given. */
void orders_answer(struct device *device, bool done, const char *text);

/* For a device that is closing. */
void orders_refuse_all(struct device *device);

#endif
