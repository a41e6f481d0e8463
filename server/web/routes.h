/* What each path answers, once a request has passed the guard. */
#ifndef SERVER_WEB_ROUTES_H
#define SERVER_WEB_ROUTES_H

#include "server/commands/interpreter.h"
#include "server/web/feed.h"

struct visit {
    struct evhttp_request *request;
    struct guest *guest;
    struct interpreter *interpreter;
    struct feed *feed;
};

void routes_answer(const struct visit *visit);

#endif
