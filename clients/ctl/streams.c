/* pipe and progress: screens that follow standard input, and stay a while after its end. */
#include "clients/ctl/board.h"
#include "clients/ctl/percentage.h"
#include "clients/ctl/sieve.h"
#include "clients/ctl/terminal.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define LINGER_SECONDS 10
#define LINGER_OPTION                                                                              \
    {                                                                                              \
        "linger", "SECONDS", "how long it stays after the input ends (default: 10)"                \
    }

/* What is kept for " 100%", to the right of the bar. */
#define FIGURE_CELLS 5

struct stream {
    struct sieve sieve;
    void (*take)(struct stream *stream, const char *bytes, size_t size);
    bool has_percentage;
    double percentage;
    char label[SIEVE_LINE_SIZE];
};

static enum status stream_follow(struct stream *stream, struct board *board,
                                 const struct invocation *invocation)
{
    double linger_seconds = LINGER_SECONDS;
    char bytes[65536];
    ssize_t size = -1;

    if (!invocation_seconds(invocation, "linger", 0, &linger_seconds) ||
        !board_open(board, invocation))
        return STATUS_USAGE;
    while (size != 0) {
        if (board_wait(board, STDIN_FILENO, BOARD_NO_DEADLINE) == BOARD_FAILED)
            return STATUS_FAILED;
        size = read(STDIN_FILENO, bytes, sizeof bytes);
        if (size < 0 && errno != EAGAIN && errno != EINTR) {
            terminal_complain("cannot read the input: %s", strerror(errno));
            return STATUS_FAILED;
        }
        if (size > 0) {
            stream->take(stream, bytes, (size_t)size);
            board->is_stale = true;
        }
    }
    if (sieve_count(&stream->sieve) > stream->sieve.ended)
        stream->take(stream, "\n", 1);
    /* A job that printed nothing must not leave a blank screen in the way of the others. */
    return board_leave(board, sieve_count(&stream->sieve) > 0 ? linger_seconds : 0);
}

static void pipe_take(struct stream *stream, const char *bytes, size_t size)
{
    sieve_feed(&stream->sieve, bytes, size);
}

static void pipe_draw(struct board *board, const void *content)
{
    const struct stream *stream = content;
    size_t count = sieve_count(&stream->sieve);
    size_t first = count > (size_t)board->rows ? count - (size_t)board->rows : 0;
    char text[SIEVE_LINE_SIZE];

    for (int row = 0; row < board->rows; row++)
        board_put_text(board, row, sieve_line(&stream->sieve, first + (size_t)row, text));
}

static enum status pipe_run(const struct invocation *invocation)
{
    struct stream stream = {.take = pipe_take};
    struct board board = {.priority = "info", .draw = pipe_draw, .content = &stream};

    return stream_follow(&stream, &board, invocation);
}

static void progress_read_line(struct stream *stream, size_t number, bool is_whole)
{
    char text[SIEVE_LINE_SIZE];
    struct percentage found;

    if (!percentage_find(sieve_line(&stream->sieve, number, text), is_whole, &found))
        return;
    stream->has_percentage = true;
    stream->percentage = found.value;
    if (*found.label)
        memcpy(stream->label, found.label, strlen(found.label) + 1);
}

static void progress_take(struct stream *stream, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        size_t number = stream->sieve.ended;
        bool is_whole = bytes[i] == '\n' || bytes[i] == '\r';

        sieve_feed(&stream->sieve, &bytes[i], 1);
        if (is_whole || i + 1 == size)
            progress_read_line(stream, number, is_whole);
    }
}

static void progress_draw(struct board *board, const void *content)
{
    const struct stream *stream = content;
    struct bezel *client = board->invocation->client;
    int y = board->top + (board->rows > 1);
    char figure[16];

    /* Rounded down, so that 100% means done. */
    snprintf(figure, sizeof figure, "%3d%%", (int)stream->percentage);
    board_put_text(board, 0, board->rows > 1 ? stream->label : "");
    bezel_widget_add(client, board->screen, "bar", "pbar");
    bezel_widget_set(client, board->screen, "bar", "1 %d %d %d", y,
                     board->width > FIGURE_CELLS ? board->width - FIGURE_CELLS : 0,
                     (int)(stream->percentage * 10));
    bezel_widget_add(client, board->screen, "figure", "string");
    bezel_widget_set(client, board->screen, "figure", "%d %d %s",
                     board->width - (int)strlen(figure) + 1, y, figure);
}

static enum status progress_run(const struct invocation *invocation)
{
    struct stream stream = {.take = progress_take};
    struct board board = {.priority = "foreground", .draw = progress_draw, .content = &stream};
    enum status status = stream_follow(&stream, &board, invocation);

    if (status != STATUS_DONE || stream.has_percentage)
        return status;
    bezel_screen_delete(invocation->client, board.screen);
    terminal_complain("the input held no percentage: give lines such as 42, 42%% or 3/7");
    return STATUS_FAILED;
}

const struct command pipe_command = {
    .name = "pipe",
    .usage = "[OPTION]...",
    .summary = "Show the last lines of standard input",
    .details = "Colour codes are dropped, and long lines are cut. While the server is away the\n"
               "input is still read.\n\n"
               "  journalctl -f -o cat | " PROGRAM " pipe",
    .options = {BOARD_OPTIONS("info"), LINGER_OPTION},
    .run = pipe_run,
};

const struct command progress_command = {
    .name = "progress",
    .usage = "[OPTION]...",
    .summary = "Show a bar for the percentages on standard input",
    .details = "A line that starts with 42, 42% or 3/7 sets the bar, and the rest of it is shown\n"
               "above. In other lines, the first number with a percent sign counts.\n\n"
               "  rsync -a --info=progress2 from/ to/ | " PROGRAM " progress --title Copying",
    .options = {BOARD_OPTIONS("foreground"), LINGER_OPTION},
    .run = progress_run,
};
