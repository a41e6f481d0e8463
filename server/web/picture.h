/* GET /api/displays/NAME.png */
#ifndef SERVER_WEB_PICTURE_H
#define SERVER_WEB_PICTURE_H

#include "server/display/display.h"

struct evhttp_request;

void picture_answer(struct evhttp_request *request, struct display *display);

#endif
