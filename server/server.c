#include "server/server.h"

#include "server/clock.h"
#include "server/config/settings.h"
#include "server/display/device.h"
#include "server/net/connection.h"
#include "server/net/listener.h"

#include <event2/event.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

/* Devices get this long to finish, so that the server is gone within a second. */
#define STOP_MS 700

enum phase { PHASE_STARTING, PHASE_SERVING, PHASE_STOPPING };

struct server {
    const struct config *config;
    struct log *log;
    struct event_base *events;
    struct event *terminate, *interrupt;
    enum phase phase;

    struct model model;
    struct interpreter interpreter;
    struct connections connections;
    struct listeners listeners;
    struct display *display;
};

static bool devices_have_stopped(const struct server *server)
{
    const struct device *device;

    TAILQ_FOREACH (device, &server->display->devices, link)
        if (!device->stopped)
            return false;
    return true;
}

/* Clients wait in the kernel's queue until the size that the greeting gives is known. */
static void on_display_progressed(void *owner)
{
    struct server *server = owner;

    if (server->phase == PHASE_STARTING && display_is_sized(server->display)) {
        server->phase = PHASE_SERVING;
        listeners_start(&server->listeners);
    } else if (server->phase == PHASE_STOPPING && devices_have_stopped(server)) {
        event_base_loopbreak(server->events);
    }
}

static void on_stop_signal(evutil_socket_t signal_number, short what, void *argument)
{
    struct server *server = argument;
    struct device *device;

    (void)signal_number, (void)what;
    if (server->phase == PHASE_STOPPING)
        return;
    server->phase = PHASE_STOPPING;
    server->model.now_ms = clock_now_ms();
    event_base_loopexit(server->events, &(struct timeval){.tv_usec = STOP_MS * 1000L});
    listeners_close(&server->listeners);
    connections_close_all(&server->connections);
    display_say_goodbye(server->display);
    TAILQ_FOREACH (device, &server->display->devices, link)
        device_stop(device);
}

static void on_client(void *owner, int fd, const struct sockaddr *peer)
{
    struct server *server = owner;

    (void)peer;
    connection_open(&server->connections, fd, model_find_stage(&server->model, NULL));
}

/* Drivers wait for a few milliseconds at a time, and must not be woken early. */
static struct event_base *loop_new(void)
{
    struct event_config *config = event_config_new();

    if (!config)
        return NULL;
    event_config_set_flag(config, EVENT_BASE_FLAG_PRECISE_TIMER | EVENT_BASE_FLAG_NO_CACHE_TIME);

    struct event_base *events = event_base_new_with_config(config);
    event_config_free(config);
    return events;
}

static void raise_descriptor_limit(void)
{
    struct rlimit limit;

    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return;
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
}

static bool watch_signals(struct server *server)
{
    signal(SIGPIPE, SIG_IGN);
    server->terminate = evsignal_new(server->events, SIGTERM, on_stop_signal, server);
    server->interrupt = evsignal_new(server->events, SIGINT, on_stop_signal, server);
    return server->terminate && server->interrupt && event_add(server->terminate, NULL) == 0 &&
           event_add(server->interrupt, NULL) == 0;
}

static bool server_start(struct server *server)
{
    const struct section *settings = server->config->server;
    const struct device_config *device;

    raise_descriptor_limit();
    model_init(&server->model);
    server->model.now_ms = clock_now_ms();
    settings_apply(server->config, &server->model);
    server->events = loop_new();
    if (!server->events || !watch_signals(server) ||
        !interpreter_init(&server->interpreter, &server->model, server->log))
        return log_failure(server->log, "cannot set up the event loop");

    server->connections.events = server->events;
    server->connections.interpreter = &server->interpreter;
    server->connections.limit = (size_t)section_number(settings, "MaxClients");
    server->listeners = (struct listeners){
        .events = server->events, .log = server->log, .accept = on_client, .owner = server};
    if (!listeners_bind(&server->listeners, section_value(settings, "Bind"),
                        (int)section_number(settings, "Port")))
        return false;

    server->display = display_new(server->events, server->log, &server->model, "default",
                                  on_display_progressed, server);
    if (!server->display)
        return log_failure(server->log, "out of memory");
    STAILQ_FOREACH(device, &server->config->devices, link)
    if (!device_open(server->display, device))
        return false;
    return true;
}

struct server *server_new(const struct config *config, struct log *log)
{
    struct server *server = calloc(1, sizeof *server);

    if (!server) {
        log_failure(log, "out of memory");
        return NULL;
    }
    server->config = config;
    server->log = log;
    if (server_start(server))
        return server;
    server_free(server);
    return NULL;
}

void server_run(struct server *server)
{
    event_base_dispatch(server->events);
}

void server_free(struct server *server)
{
    listeners_close(&server->listeners);
    connections_close_all(&server->connections);
    if (server->display)
        display_free(server->display);
    interpreter_finish(&server->interpreter);
    event_discard(server->terminate);
    event_discard(server->interrupt);
    if (server->events)
        event_base_free(server->events);
    free(server);
}
