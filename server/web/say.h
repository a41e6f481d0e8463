/* POST /api/say: a message from a webhook. */
#ifndef SERVER_WEB_SAY_H
#define SERVER_WEB_SAY_H

#include "server/model/model.h"

struct evhttp_request;

void say_answer(struct evhttp_request *request, struct model *model);

#endif
