/* GET /api/events. The feed keeps the newest event of each topic, and a stream is sent those it
 * has not seen whenever it has taken the last lot. Without a stream it holds and does nothing. */
#ifndef SERVER_WEB_FEED_H
#define SERVER_WEB_FEED_H

#include "server/model/model.h"
#include "server/web/guests.h"

struct feed;

/* NULL if memory ran out. */
struct feed *feed_new(struct guests *guests, struct model *model);

/* Before the displays go. */
void feed_free(struct feed *feed);

void feed_answer(struct feed *feed, struct guest *guest, struct evhttp_request *request);

#endif
