#include "server/net/doors.h"

#include "server/linux/peer.h"

static void on_client(void *owner, int fd, const struct sockaddr *peer)
{
    struct connections *connections = &((struct doors *)owner)->connections;
    struct arrival arrival = {
        .stage = model_find_stage(connections->interpreter->model, NULL),
        .is_administrator = peer->sa_family == AF_UNIX && peer_is_administrator(fd),
    };

    connection_adopt(connections, fd, &arrival);
}

void doors_init(struct doors *doors, struct event_base *events, struct interpreter *interpreter)
{
    const struct listeners closed = {
        .events = events, .log = interpreter->log, .accept = on_client, .owner = doors};

    *doors = (struct doors){
        .connections = {.events = events, .interpreter = interpreter},
        .network = closed,
        .local = closed,
    };
}

/* Rebinds only what differs: once root is given up, some addresses could not be had again. */
static bool move(struct doors *doors, const struct config *from, const struct config *to)
{
    const char *path = section_text(to->server, "Socket");

    if (!from || !section_agrees(from->server, to->server, "Bind") ||
        !section_agrees(from->server, to->server, "Port")) {
        listeners_close(&doors->network);
        if (!listeners_bind(&doors->network, section_value(to->server, "Bind"),
                            (int)section_number(to->server, "Port")))
            return false;
    }
    if (!from || !section_agrees(from->server, to->server, "Socket")) {
        listeners_close(&doors->local);
        return !path || !*path || listeners_bind_path(&doors->local, path);
    }
    return true;
}

bool doors_configure(struct doors *doors, const struct config *config)
{
    bool moved = move(doors, doors->config, config);

    if (moved) {
        doors->config = config;
        doors->connections.limit = (size_t)section_number(config->server, "MaxClients");
    } else if (doors->config) {
        move(doors, config, doors->config);
    }
    if (doors->started)
        doors_start(doors);
    return moved;
}

void doors_start(struct doors *doors)
{
    doors->started = true;
    listeners_start(&doors->local);
    listeners_start(&doors->network);
}

void doors_close(struct doors *doors)
{
    listeners_close(&doors->network);
    listeners_close(&doors->local);
    connections_close_all(&doors->connections);
}
