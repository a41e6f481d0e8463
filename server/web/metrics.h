/* The server's figures, in Prometheus's text format. */
#ifndef SERVER_WEB_METRICS_H
#define SERVER_WEB_METRICS_H

#include "server/commands/interpreter.h"
#include "server/net/access.h"

#define METRICS_MEDIA_TYPE "text/plain; version=0.0.4; charset=utf-8"

struct evbuffer;

void metrics_write(struct evbuffer *out, const struct interpreter *interpreter,
                   const struct access *access);

#endif
