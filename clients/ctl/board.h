/* The screen of a subcommand that runs on. It is drawn again when its content or the display
 * changes, at a bounded rate, and comes back with a server that has restarted. */
#ifndef CLIENTS_CTL_BOARD_H
#define CLIENTS_CTL_BOARD_H

#include "clients/ctl/command.h"

#include <signal.h>
#include <stdint.h>

#define BOARD_NO_DEADLINE INT64_MAX

/* clang-format off */
#define BOARD_OPTIONS(default_priority) \
    {"title", "TEXT", "a title for the top row"}, \
    {"priority", "P", "background, info, foreground or alert (default: " default_priority ")"}, \
    {"id", "ID", "the screen's id (default: the command's name)"}
/* clang-format on */

struct board {
    /* Set by the owner. */
    const char *priority; /* unless the option gives another */
    void (*draw)(struct board *board, const void *content);
    const void *content;
    const sigset_t *waiting_mask; /* the signal mask while it waits, or NULL */
    bool is_stale;

    const struct invocation *invocation;
    const char *screen;
    int width, top, rows; /* the part below the title; `top` counts from 1 */
    int64_t next_draw_ms;
    bool is_away; /* the server's absence has been reported */
};

enum board_outcome { BOARD_READABLE, BOARD_TIME_UP, BOARD_SIGNALLED, BOARD_FAILED };

int64_t board_now_ms(void);

/* Complains and gives false if the options are wrong. */
bool board_open(struct board *board, const struct invocation *invocation);

/* For `draw`. Rows count from 0, below the title. */
void board_put_text(struct board *board, int row, const char *text);

/* Serves the screen until `fd`, which may be -1, can be read. A failure has been complained of. */
enum board_outcome board_wait(struct board *board, int fd, int64_t deadline_ms);

/* Draws a last time, and waits until the server has agreed to keep that for so long. */
enum status board_leave(struct board *board, double linger_seconds);

#endif
