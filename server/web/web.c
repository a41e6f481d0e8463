#include "server/web/web.h"

#include "server/clock.h"
#include "server/web/guard.h"
#include "server/web/porch.h"
#include "server/web/reply.h"
#include "server/web/routes.h"

#include <stdlib.h>

struct web {
    struct interpreter *interpreter;
    struct doors *doors;
    struct evhttp *http;
    struct porch porch;
    struct guests guests;
    struct guard guard; /* which holds the section in force, or NULL */
    struct feed *feed;
};

static void serve(void *owner, struct guest *guest, struct evhttp_request *request)
{
    struct web *web = owner;

    web->interpreter->model->now_ms = clock_now_ms();
    if (guard_admits(&web->guard, guest, request))
        routes_answer(&(struct visit){request, guest, web->interpreter, web->feed});
}

static void on_request(struct evhttp_request *request, void *argument)
{
    struct web *web = argument;
    struct guest *guest = guests_find(&web->guests, evhttp_request_get_connection(request));

    if (guest && web->guard.web) {
        guest_renew(guest);
        serve(web, guest, request);
    } else {
        reply_add_header(request, "Connection", "close");
        reply_error(request, HTTP_SERVUNAVAIL, "the server cannot take this connection");
    }
}

struct web *web_new(struct event_base *events, struct interpreter *interpreter, struct doors *doors)
{
    struct web *web = malloc(sizeof *web);

    if (!web)
        return NULL;
    *web = (struct web){
        .interpreter = interpreter,
        .doors = doors,
        .http = evhttp_new(events),
        .guests = {events, &doors->access, serve, .owner = web},
        .guard = {.access = &doors->access},
    };
    guests_init(&web->guests);
    web->feed = feed_new(&web->guests, interpreter->model);
    if (!web->http || !web->feed ||
        !porch_init(&web->porch, web->http, &web->guests, interpreter->log)) {
        web_free(web);
        return NULL;
    }
    evhttp_set_max_headers_size(web->http, GUEST_HEADERS_MAX);
    evhttp_set_max_body_size(web->http, GUEST_BODY_MAX);
    evhttp_set_default_content_type(web->http, NULL);
    evhttp_set_allowed_methods(web->http, UINT16_MAX); /* so that the guard sees them all */
    evhttp_set_gencb(web->http, on_request, web);
    return web;
}

void web_free(struct web *web)
{
    if (!web)
        return;
    porch_finish(&web->porch);
    feed_free(web->feed);
    if (web->http)
        evhttp_free(web->http);
    free(web);
}

static bool bind_section(struct web *web, const struct section *section)
{
    porch_unbind(&web->porch);
    return !section || porch_bind(&web->porch, section_value(section, "Bind"),
                                  (int)section_number(section, "Port"));
}

/* A port that stays is not bound again: once root is given up, it might not be had. */
bool web_configure(struct web *web, const struct config *config)
{
    const struct section *old = web->guard.web, *fresh = config->web;
    bool stays =
        old && fresh && section_agrees(old, fresh, "Bind") && section_agrees(old, fresh, "Port");

    if (!stays && !bind_section(web, fresh)) {
        bind_section(web, old);
        return false;
    }
    web->guard.web = fresh;
    return true;
}

void web_start(struct web *web)
{
    const struct listeners exposure = {.log = web->interpreter->log,
                                       .is_exposed = porch_is_wide(&web->porch)};

    if (!web->guard.web) {
        web_close(web);
        return;
    }
    guard_review(&web->guard, &web->guests);
    doors_warn_if_exposed(web->doors, &exposure);
    porch_start(&web->porch);
}

void web_close(struct web *web)
{
    porch_unbind(&web->porch);
    web->guard.web = NULL;
    while (!TAILQ_EMPTY(&web->guests.all))
        guest_close(TAILQ_FIRST(&web->guests.all));
}
