#include "server/net/doors.h"

static void on_client(void *owner, int fd, const struct sockaddr *peer)
{
    struct connections *connections = &((struct doors *)owner)->connections;

    (void)peer;
    connection_adopt(connections, fd, model_find_stage(connections->interpreter->model, NULL));
}

void doors_init(struct doors *doors, struct event_base *events, struct interpreter *interpreter)
{
    *doors = (struct doors){
        .connections = {.events = events, .interpreter = interpreter},
        .listeners = {.events = events,
                      .log = interpreter->log,
                      .accept = on_client,
                      .owner = doors},
    };
}

static bool bind_all(struct doors *doors, const struct config *config)
{
    listeners_close(&doors->listeners);
    if (!listeners_bind(&doors->listeners, section_value(config->server, "Bind"),
                        (int)section_number(config->server, "Port")))
        return false;
    if (doors->started)
        doors_start(doors);
    return true;
}

static bool same_addresses(const struct config *a, const struct config *b)
{
    return section_agrees(a->server, b->server, "Bind") &&
           section_agrees(a->server, b->server, "Port");
}

bool doors_configure(struct doors *doors, const struct config *config)
{
    const struct config *old = doors->config;

    if (!(old && same_addresses(old, config)) && !bind_all(doors, config)) {
        if (old)
            bind_all(doors, old);
        return false;
    }
    doors->config = config;
    doors->connections.limit = (size_t)section_number(config->server, "MaxClients");
    return true;
}

void doors_start(struct doors *doors)
{
    doors->started = true;
    listeners_start(&doors->listeners);
}

void doors_close(struct doors *doors)
{
    listeners_close(&doors->listeners);
    connections_close_all(&doors->connections);
}
