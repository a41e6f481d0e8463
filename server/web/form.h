/* Percent-encoded text, and the NAME=VALUE&... of a query or a form. */
#ifndef SERVER_WEB_FORM_H
#define SERVER_WEB_FORM_H

#include <event2/http.h>
#include <jansson.h>
#include <stdbool.h>

/* The caller frees it. NULL if it would hold a zero byte, or memory ran out. */
char *form_decode(const char *encoded, size_t length, bool plus_is_space);

/* Sets a string in `fields` for each pair; its bytes need not be UTF-8. False as form_decode. */
bool form_read(const char *encoded, json_t *fields);

/* A request's body as a string, which the caller frees. NULL as form_decode. */
char *form_copy_body(struct evhttp_request *request);

#endif
