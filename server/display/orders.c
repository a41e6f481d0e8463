#include "server/display/orders.h"

#include "server/display/device.h"

#include <event2/event.h>
#include <stdlib.h>
#include <string.h>

struct order *order_new(char *const *words, size_t count)
{
    size_t size = sizeof(struct order) + count * sizeof(char *);

    for (size_t i = 0; i < count; i++)
        size += strlen(words[i]) + 1;

    struct order *order = calloc(1, size);
    if (!order)
        return NULL;
    order->count = (int)count;

    char *text = (char *)&order->words[count];
    for (size_t i = 0; i < count; i++) {
        order->words[i] = text;
        text = stpcpy(text, words[i]) + 1;
    }
    return order;
}

static void finish_first(struct device *device, bool done, const char *text)
{
    struct order *order = STAILQ_FIRST(&device->orders);

    STAILQ_REMOVE_HEAD(&device->orders, link);
    if (order->answered)
        order->answered(order->owner, done, text);
    free(order);
}

void orders_give_next(struct device *device)
{
    struct order *order = STAILQ_FIRST(&device->orders);

    if (!order || order->is_given || device->retiring)
        return;
    order->is_given = true;
    device->driver->command(device->instance, order->count, order->words);
}

void order_place(struct device *device, struct order *order)
{
    STAILQ_INSERT_TAIL(&device->orders, order, link);
    event_active(device->next_order, EV_TIMEOUT, 0);
}

void orders_answer(struct device *device, bool done, const char *text)
{
    if (STAILQ_EMPTY(&device->orders) || !STAILQ_FIRST(&device->orders)->is_given)
        return;
    finish_first(device, done, text);
    event_active(device->next_order, EV_TIMEOUT, 0);
}

void orders_refuse_all(struct device *device)
{
    while (!STAILQ_EMPTY(&device->orders))
        finish_first(device, false, "the device was closed");
}
