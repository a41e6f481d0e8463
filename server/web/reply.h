/* Answers to requests. Once one is sent, the request is no longer the caller's to use. */
#ifndef SERVER_WEB_REPLY_H
#define SERVER_WEB_REPLY_H

#include <event2/http.h>
#include <jansson.h>
#include <stdbool.h>

/* Those that evhttp has no name for. */
#define HTTP_SEE_OTHER 303
#define HTTP_UNAUTHORIZED 401
#define HTTP_FORBIDDEN 403
#define HTTP_UNSUPPORTED_TYPE 415
#define HTTP_TOO_MANY 429

/* NULL if the request has no such header. */
const char *request_header(struct evhttp_request *request, const char *name);

void reply_add_header(struct evhttp_request *request, const char *name, const char *value);

/* Sends what is in the request's output buffer. `type` is NULL if that is nothing. */
void reply_send(struct evhttp_request *request, int status, const char *type);

/* Sends the headers of a body that has no end. */
void reply_start(struct evhttp_request *request, const char *type);

/* Takes over the value, which is NULL if memory ran out. */
void reply_json(struct evhttp_request *request, int status, json_t *value);

/* Sends {"error":...} and returns false. */
bool reply_error(struct evhttp_request *request, int status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

void reply_file(struct evhttp_request *request, const char *name);
void reply_login_page(struct evhttp_request *request, int status);

#endif
