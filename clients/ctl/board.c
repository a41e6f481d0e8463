#include "clients/ctl/board.h"

#include "clients/ctl/terminal.h"
#include "protocol/widget/text.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#define DRAW_INTERVAL_MS 50
#define LEAVE_TIMEOUT_MS 10000

int64_t board_now_ms(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

bool board_open(struct board *board, const struct invocation *invocation)
{
    struct bezel *client = invocation->client;
    const char *id = invocation_option(invocation, "id");
    const char *title = invocation_option(invocation, "title");
    const char *priority = invocation_option(invocation, "priority");
    const char *screen = id ? id : invocation->command->name;

    board->invocation = invocation;
    board->screen = screen;
    board->top = title ? 2 : 1;
    if (bezel_screen_add(client, screen) ||
        bezel_screen_set(client, screen, "priority", "%s", priority ? priority : board->priority) ||
        bezel_screen_set(client, screen, "heartbeat", "off") ||
        (title && (bezel_widget_add(client, screen, "title", "title") ||
                   bezel_widget_set(client, screen, "title", "%s", title)))) {
        invocation_refuse(invocation, "%s", bezel_error(client));
        return false;
    }
    return true;
}

void board_put_text(struct board *board, int row, const char *text)
{
    struct bezel *client = board->invocation->client;
    struct text clean = {0};
    char widget[32];

    if (!text_init(&clean, text, strlen(text)))
        return;
    if (clean.cells > (size_t)board->width)
        clean.utf8[text_seek(&clean, (size_t)board->width) - clean.utf8] = '\0';
    snprintf(widget, sizeof widget, "row%d", row);
    bezel_widget_add(client, board->screen, widget, "string");
    bezel_widget_set(client, board->screen, widget, "1 %d %s", board->top + row,
                     text_string(&clean));
    text_clear(&clean);
}

static void board_draw(struct board *board)
{
    struct bezel *client = board->invocation->client;

    /* A display of one row has no room for a title. */
    if (board->top > bezel_height(client)) {
        bezel_widget_delete(client, board->screen, "title");
        board->top = 1;
    }
    board->width = bezel_width(client);
    board->rows = bezel_height(client) - board->top + 1;
    board->draw(board, board->content);
    board->is_stale = false;
    board->next_draw_ms = board_now_ms() + DRAW_INTERVAL_MS;
}

static bool board_take_events(struct board *board)
{
    const struct bezel_event *event;

    while ((event = bezel_next_event(board->invocation->client))) {
        if (event->type == BEZEL_EVENT_REFUSED) {
            terminal_complain("%s", event->text);
            return false;
        }
        if (event->type == BEZEL_EVENT_DISCONNECTED) {
            terminal_complain("%s; will keep trying", event->text);
            board->is_away = true;
        } else if (event->type == BEZEL_EVENT_CONNECTED) {
            if (board->is_away)
                terminal_complain("connected");
            board->is_away = false;
            board->is_stale = true;
        }
    }
    return true;
}

static bool board_wants_drawing(const struct board *board)
{
    return board->is_stale && bezel_is_connected(board->invocation->client);
}

static int board_poll(const struct board *board, struct pollfd fds[2], int64_t until_ms)
{
    int64_t now_ms = board_now_ms();
    int client_ms = bezel_timeout_ms(board->invocation->client);

    if (client_ms >= 0 && now_ms + client_ms < until_ms)
        until_ms = now_ms + client_ms;
    if (board_wants_drawing(board) && board->next_draw_ms < until_ms)
        until_ms = board->next_draw_ms;

    int64_t wait_ms = until_ms > now_ms ? until_ms - now_ms : 0;
    struct timespec wait = {(time_t)(wait_ms / 1000), (long)(wait_ms % 1000) * 1000000};

    return ppoll(fds, 2, until_ms == BOARD_NO_DEADLINE ? NULL : &wait, board->waiting_mask);
}

enum board_outcome board_wait(struct board *board, int fd, int64_t deadline_ms)
{
    struct bezel *client = board->invocation->client;

    do {
        bezel_process(client);
        if (!board_take_events(board))
            return BOARD_FAILED;
        if (board_wants_drawing(board) && board_now_ms() >= board->next_draw_ms)
            board_draw(board);

        struct pollfd fds[] = {{fd, POLLIN, 0}, {bezel_fd(client), bezel_poll_events(client), 0}};

        if (board_poll(board, fds, deadline_ms) < 0) {
            if (errno == EINTR)
                return BOARD_SIGNALLED;
            terminal_complain("cannot wait for input: %s", strerror(errno));
            return BOARD_FAILED;
        }
        if (fds[0].revents)
            return BOARD_READABLE;
    } while (board_now_ms() < deadline_ms);
    return BOARD_TIME_UP;
}

enum status board_leave(struct board *board, double linger_seconds)
{
    struct bezel *client = board->invocation->client;

    if (bezel_connect(client, LEAVE_TIMEOUT_MS) != 0) {
        terminal_complain("%s", bezel_error(client));
        return STATUS_UNREACHABLE;
    }
    board_draw(board);
    /* Only now, so that the screen of a command that is interrupted goes with it. */
    if (linger_seconds > 0)
        bezel_screen_set(client, board->screen, "linger", "%g", linger_seconds);
    if (bezel_sync(client, LEAVE_TIMEOUT_MS) == 0)
        return STATUS_DONE;
    terminal_complain("%s", bezel_error(client));
    return bezel_is_connected(client) ? STATUS_FAILED : STATUS_UNREACHABLE;
}
