#include "server/net/gate.h"

#include "server/clock.h"

#include <errno.h>
#include <event2/event.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#define VISITORS_MAX 512
#define DEADLINE_MS 10000
#define PARTING_MS 2000
#define READ_SIZE 4096
#define LINES_WITHOUT_TOKEN_MAX 8

enum phase {
    PHASE_LISTENING,
    PHASE_QUEUED,   /* its guess is not looked at until its source's penalty is over */
    PHASE_MISTAKEN, /* it is told when its own is */
    PHASE_PARTING,  /* closing with input unread could lose it the reason */
};

struct visitor {
    struct gate *gate;
    TAILQ_ENTRY(visitor) link;
    int fd;
    struct arrival arrival;
    enum phase phase;
    int refusals;
    struct event *readable, *pause, *deadline;
};

static void visitor_forget(struct visitor *visitor)
{
    event_discard(visitor->readable);
    event_discard(visitor->pause);
    event_discard(visitor->deadline);
    TAILQ_REMOVE(&visitor->gate->visitors, visitor, link);
    visitor->gate->count--;
    free(visitor);
}

static void visitor_close(struct visitor *visitor)
{
    lines_clear(&visitor->arrival.lines);
    close(visitor->fd);
    visitor_forget(visitor);
}

static void visitor_dismiss(struct visitor *visitor, const char *reason)
{
    if (reason)
        dprintf(visitor->fd, "huh? %s\n", reason);
    shutdown(visitor->fd, SHUT_WR);
    lines_clear(&visitor->arrival.lines);
    visitor->phase = PHASE_PARTING;
    event_del(visitor->pause);
    event_add(visitor->readable, NULL);
    timer_start_ms(visitor->deadline, PARTING_MS);
}

static void visitor_pause(struct visitor *visitor, enum phase phase, int64_t delay_ms)
{
    visitor->phase = phase;
    event_del(visitor->readable);
    timer_start_ms(visitor->pause, delay_ms);
}

static void visitor_log(struct visitor *visitor, const char *what)
{
    const struct log *log = visitor->gate->connections->interpreter->log;
    char address[INET6_ADDRSTRLEN];

    address_describe(&visitor->arrival.peer, address, sizeof address);
    if (log_admits(log, &visitor->gate->log_limit, BEZEL_LOG_WARNING))
        log_write(log, BEZEL_LOG_WARNING, "%s %s", address, what);
}

static void visitor_guess(struct visitor *visitor, const char *token)
{
    struct gate *gate = visitor->gate;
    struct arrival arrival = visitor->arrival;
    int64_t now_ms = clock_now_ms();
    int64_t delay_ms = access_delay_ms(gate->access, &arrival.peer, now_ms);
    int fd = visitor->fd;

    if (delay_ms > 0) {
        visitor_pause(visitor, PHASE_QUEUED, delay_ms);
    } else if (access_guess(gate->access, &arrival.peer, token, now_ms)) {
        visitor_forget(visitor);
        connection_adopt(gate->connections, fd, &arrival);
    } else {
        visitor_log(visitor, "gave a wrong token");
        visitor_pause(visitor, PHASE_MISTAKEN, ACCESS_PENALTY_MS);
    }
}

/* Among the options that lead a command's arguments. */
static const char *token_of(const struct words *words)
{
    for (size_t i = 1; i + 1 < words->count && *words->source[i] == '-'; i += 2)
        if (strcmp(words->word[i], "-token") == 0)
            return words->word[i + 1];
    return NULL;
}

static void visitor_listen(struct visitor *visitor)
{
    struct words *words = visitor->gate->connections->interpreter->words;
    struct lines *lines = &visitor->arrival.lines;
    enum line_result result;
    const char *line;
    size_t length;

    while ((result = lines_next(lines, &line, &length)) == LINE_READY) {
        words_split(words, line, length);
        if (token_of(words)) {
            lines_put_back(lines, line);
            visitor_guess(visitor, token_of(words));
            return;
        }
        if (words->count == 0)
            continue;
        if (visitor->refusals++ == 0)
            visitor_log(visitor, "gave no token");
        dprintf(visitor->fd, "huh? this server needs a token: add -token to hello or say\n");
        if (visitor->refusals == LINES_WITHOUT_TOKEN_MAX)
            break;
    }
    if (result == LINE_TOO_LONG)
        visitor_dismiss(visitor, "over the limit of 65536 bytes for a line");
    else if (result != LINE_NONE || visitor->arrival.input_ended)
        visitor_dismiss(visitor, NULL);
}

static void on_readable(evutil_socket_t fd, short what, void *argument)
{
    struct visitor *visitor = argument;
    char unwanted[READ_SIZE];

    (void)what;
    if (visitor->phase == PHASE_PARTING) {
        ssize_t count = recv(fd, unwanted, sizeof unwanted, 0);

        if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
            visitor_close(visitor);
    } else if (lines_receive(&visitor->arrival.lines, fd, READ_SIZE,
                             &visitor->arrival.input_ended)) {
        visitor_listen(visitor);
    } else {
        visitor_close(visitor);
    }
}

static void on_pause_over(evutil_socket_t fd, short what, void *argument)
{
    struct visitor *visitor = argument;

    (void)fd, (void)what;
    if (visitor->phase == PHASE_MISTAKEN)
        visitor_dismiss(visitor, "wrong token");
    else
        visitor_listen(visitor);
}

static void on_deadline(evutil_socket_t fd, short what, void *argument)
{
    struct visitor *visitor = argument;

    (void)fd, (void)what;
    if (visitor->phase == PHASE_PARTING)
        visitor_close(visitor);
    else
        visitor_dismiss(visitor, "over the limit of 10 seconds to present the token");
}

/* A source that floods the gate pushes out its own. */
static void gate_make_room(struct gate *gate, const struct address *newcomer)
{
    struct visitor *oldest = TAILQ_FIRST(&gate->visitors), *kin = oldest;

    while (kin && !address_shares_source(&kin->arrival.peer, newcomer))
        kin = TAILQ_NEXT(kin, link);
    if (oldest)
        visitor_close(kin ? kin : oldest);
}

void gate_hold(struct gate *gate, int fd, const struct arrival *arrival)
{
    struct event_base *events = gate->connections->events;
    struct visitor *visitor = malloc(sizeof *visitor);

    if (!visitor) {
        close(fd);
        return;
    }
    if (gate->count >= gate->limit)
        gate_make_room(gate, &arrival->peer);
    *visitor = (struct visitor){
        .gate = gate,
        .fd = fd,
        .arrival = *arrival,
        .readable = event_new(events, fd, EV_READ | EV_PERSIST, on_readable, visitor),
        .pause = evtimer_new(events, on_pause_over, visitor),
        .deadline = evtimer_new(events, on_deadline, visitor),
    };
    TAILQ_INSERT_TAIL(&gate->visitors, visitor, link);
    gate->count++;
    if (visitor->readable && visitor->pause && visitor->deadline &&
        event_add(visitor->readable, NULL) == 0)
        timer_start_ms(visitor->deadline, DEADLINE_MS);
    else
        visitor_close(visitor);
}

void gate_init(struct gate *gate, struct connections *connections, struct access *access)
{
    struct rlimit descriptors;

    *gate = (struct gate){.connections = connections, .access = access, .limit = VISITORS_MAX};
    TAILQ_INIT(&gate->visitors);
    /* Most descriptors are kept for those who have the token. */
    if (getrlimit(RLIMIT_NOFILE, &descriptors) == 0 && descriptors.rlim_cur / 8 < gate->limit)
        gate->limit = descriptors.rlim_cur / 8 + 1;
}

void gate_close_all(struct gate *gate)
{
    for (struct visitor *one = TAILQ_FIRST(&gate->visitors), *next; one; one = next) {
        next = TAILQ_NEXT(one, link);
        visitor_close(one);
    }
}
