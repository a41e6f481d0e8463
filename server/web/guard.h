/* What every request must pass: Allow, Host, Origin and the token. A browser that has given the
 * token gets a random pass in a cookie, so the token itself is never sent back. */
#ifndef SERVER_WEB_GUARD_H
#define SERVER_WEB_GUARD_H

#include "server/web/guests.h"

#define GUARD_PASS_BYTES 16

/* Set the first two members; the rest starts as zero. */
struct guard {
    struct access *access;
    const struct section *web;

    char token[ACCESS_TOKEN_MAX];        /* that the pass stands for */
    char pass[2 * GUARD_PASS_BYTES + 1]; /* empty for none */
};

/* Sets the guest's rank. If it returns false, the request has been answered or is held. It answers
 * POST /login itself. */
bool guard_admits(struct guard *guard, struct guest *guest, struct evhttp_request *request);

/* After a reload: closes the guests that the rules would no longer give their rank. */
void guard_review(struct guard *guard, struct guests *guests);

bool guard_may_press(const struct guest *guest);

#endif
