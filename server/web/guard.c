#include "server/web/guard.h"

#include "server/clock.h"
#include "server/web/form.h"
#include "server/web/origin.h"
#include "server/web/reply.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define BEARER "Bearer "
#define COOKIE_NAME_SIZE 32

enum verdict { VERDICT_WRONG, VERDICT_RIGHT, VERDICT_LATER };

static bool has_token(const struct guard *guard)
{
    return guard->access->rules.token_length > 0;
}

static bool is_at(struct evhttp_request *request, const char *path)
{
    const char *own = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(request));

    return own && strcmp(own, path) == 0;
}

/* Cookies take no notice of ports, and a machine may have two servers. */
static void name_cookie(const struct guard *guard, char name[COOKIE_NAME_SIZE])
{
    snprintf(name, COOKIE_NAME_SIZE, "bezel%ld=", section_number(guard->web, "Port"));
}

/* Takes the same time wherever they differ. */
static bool is_pass(const struct guard *guard, const char *value)
{
    volatile unsigned difference = 0;

    if (!*guard->pass || strcspn(value, "; ") != sizeof guard->pass - 1)
        return false;
    for (size_t i = 0; i < sizeof guard->pass - 1; i++)
        difference |= (unsigned char)(value[i] ^ guard->pass[i]);
    return difference == 0;
}

/* A pass is too long to guess, so a stale one costs its bearer no delay. */
static bool bears_pass(const struct guard *guard, struct evhttp_request *request)
{
    char name[COOKIE_NAME_SIZE];

    name_cookie(guard, name);
    for (const char *at = request_header(request, "Cookie"); at; at = strchr(at, ';')) {
        at += strspn(at, "; ");
        if (strncmp(at, name, strlen(name)) == 0 && is_pass(guard, at + strlen(name)))
            return true;
    }
    return false;
}

static bool make_pass(struct guard *guard)
{
    uint8_t bytes[GUARD_PASS_BYTES];

    if (getentropy(bytes, sizeof bytes) != 0)
        return false;
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(guard->pass + 2 * i, 3, "%02x", bytes[i]);
    return true;
}

/* With no Path, it belongs to the folder of /login, wherever a proxy has put that. */
static bool give_pass(struct guard *guard, struct evhttp_request *request)
{
    const char *origin = request_header(request, "Origin");
    char name[COOKIE_NAME_SIZE], cookie[160];

    if (!*guard->pass && !make_pass(guard))
        return reply_error(request, HTTP_INTERNAL, "the system gives no random numbers");
    name_cookie(guard, name);
    snprintf(cookie, sizeof cookie, "%s%s; HttpOnly; SameSite=Strict%s", name, guard->pass,
             origin && strncmp(origin, "https:", strlen("https:")) == 0 ? "; Secure" : "");
    reply_add_header(request, "Set-Cookie", cookie);
    return true;
}

static enum verdict judge(struct guard *guard, struct guest *guest, struct evhttp_request *request,
                          const char *guess)
{
    int64_t now_ms = clock_now_ms();
    int64_t delay_ms = access_delay_ms(guard->access, &guest->address, now_ms);

    if (delay_ms == 0)
        return access_guess(guard->access, &guest->address, guess, now_ms) ? VERDICT_RIGHT
                                                                           : VERDICT_WRONG;
    if (!guest_hold(guest, request, delay_ms)) {
        reply_add_header(request, "Retry-After", "5");
        reply_error(request, HTTP_TOO_MANY, "too many guesses at the token are waiting");
    }
    return VERDICT_LATER;
}

static enum verdict judge_login(struct guard *guard, struct guest *guest,
                                struct evhttp_request *request)
{
    char *body = form_copy_body(request);
    json_t *fields = json_object();
    const char *guess = body && form_read(body, fields)
                            ? json_string_value(json_object_get(fields, "token"))
                            : NULL;
    enum verdict verdict = guess ? judge(guard, guest, request, guess) : VERDICT_WRONG;

    json_decref(fields);
    free(body);
    return verdict;
}

static void answer_login(struct guard *guard, struct guest *guest, struct evhttp_request *request)
{
    enum verdict verdict = has_token(guard) ? judge_login(guard, guest, request) : VERDICT_RIGHT;

    if (verdict == VERDICT_WRONG)
        reply_login_page(request, HTTP_UNAUTHORIZED);
    if (verdict != VERDICT_RIGHT || (has_token(guard) && !give_pass(guard, request)))
        return;
    reply_add_header(request, "Location", "./");
    reply_send(request, HTTP_SEE_OTHER, NULL);
}

static enum verdict judge_headers(struct guard *guard, struct guest *guest,
                                  struct evhttp_request *request)
{
    const char *header = request_header(request, "Authorization");

    if (!has_token(guard))
        return VERDICT_WRONG;
    if (bears_pass(guard, request))
        return VERDICT_RIGHT;
    if (!header || strncasecmp(header, BEARER, strlen(BEARER)) != 0)
        return VERDICT_WRONG;
    header += strlen(BEARER);
    return judge(guard, guest, request, header + strspn(header, " "));
}

static bool check_whence(struct guard *guard, const struct guest *guest,
                         struct evhttp_request *request)
{
    const char *host = request_header(request, "Host");
    const char *origin = request_header(request, "Origin");

    if (!access_admits(guard->access, &guest->address)) {
        reply_add_header(request, "Connection", "close");
        return reply_error(request, HTTP_FORBIDDEN, "this address is not allowed");
    }
    if (!host || !origin_knows_host(guard->web, host))
        return reply_error(request, HTTP_FORBIDDEN, "unknown host name: add it to [web] as Host");
    if (origin && !origin_is_own(origin, host))
        return reply_error(request, HTTP_FORBIDDEN, "requests from another origin are refused");
    return true;
}

bool guard_admits(struct guard *guard, struct guest *guest, struct evhttp_request *request)
{
    enum evhttp_cmd_type method = evhttp_request_get_command(request);

    if (!check_whence(guard, guest, request))
        return false;
    if (method == EVHTTP_REQ_POST && is_at(request, "/login")) {
        answer_login(guard, guest, request);
        return false;
    }

    enum verdict verdict = judge_headers(guard, guest, request);
    if (verdict == VERDICT_LATER)
        return false;
    if (verdict == VERDICT_RIGHT || !access_needs_token(guard->access, &guest->address)) {
        guest_set_rank(guest, verdict == VERDICT_RIGHT ? RANK_HOLDER : RANK_VIEWER);
        return true;
    }
    guest_set_rank(guest, RANK_STRANGER);
    if (method == EVHTTP_REQ_GET && (is_at(request, "/") || is_at(request, "/login")))
        reply_login_page(request, HTTP_UNAUTHORIZED);
    else
        reply_error(request, HTTP_UNAUTHORIZED, "the token is missing or wrong");
    return false;
}

void guard_review(struct guard *guard, struct guests *guests)
{
    struct access *access = guard->access;
    bool token_is_new = memcmp(guard->token, access->rules.token, sizeof guard->token) != 0;

    if (token_is_new) {
        memcpy(guard->token, access->rules.token, sizeof guard->token);
        *guard->pass = '\0';
    }
    for (struct guest *guest = TAILQ_FIRST(&guests->all), *next; guest; guest = next) {
        next = TAILQ_NEXT(guest, link);
        if (guest->rank == RANK_STRANGER)
            continue;
        if (!access_admits(access, &guest->address) ||
            (guest->rank == RANK_HOLDER ? token_is_new
                                        : access_needs_token(access, &guest->address)))
            guest_close(guest);
    }
}

bool guard_may_press(const struct guest *guest)
{
    return guest->rank == RANK_HOLDER || address_is_loopback(&guest->address);
}
