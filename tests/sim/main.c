/* bezel-sim: a simulated Crystalfontz module to look at, and to point any server at. */
#include "tests/sim/view.h"

#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#define FRAME_MS 40
#define BOOT_MS 400
#define EXIT_USAGE 2

static const char usage[] =
    "Usage: bezel-sim --link PATH [--model NAME] [--absent] [--unpaced]\n"
    "Simulates a Crystalfontz module on a pseudo-terminal, and shows its glass.\n\n"
    "  --link PATH   make PATH a symbolic link to the device\n"
    "  --model NAME  533, 631, 633, 635 (the default), 735, xes635, or a variant\n"
    "  --absent      start unplugged\n"
    "  --unpaced     carry bytes at once, not at the model's baud rate\n\n"
    "Arrows, Enter and Escape are the keypad, or 1 to 4 on a CFA631.\n"
    "u unplugs or plugs in, r reboots, n sends noise and q quits.\n"
    "The exit status is 1 if a packet was refused.\n";

struct console {
    struct cfa_sim *sim;
    bool on_terminal, plugged, quitting;
    int keyboard_fd; /* -1 when there is none */
    unsigned short random[3];
    char *frame; /* as last drawn */
};

static void console_tap(struct console *console, enum cfa_key key)
{
    cfa_sim_press(console->sim, key);
    cfa_sim_release(console->sim, key);
}

static void console_toggle_plug(struct console *console)
{
    if (console->plugged)
        line_unplug(cfa_sim_line(console->sim));
    console->plugged = !console->plugged && line_plug(cfa_sim_line(console->sim));
}

static void console_reboot(struct console *console)
{
    cfa_sim_reboot(console->sim);
}

static void console_make_noise(struct console *console)
{
    uint8_t noise[64];

    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (uint8_t)nrand48(console->random);
    line_emit(cfa_sim_line(console->sim), noise, sizeof noise);
}

static void console_quit(struct console *console)
{
    console->quitting = true;
}

static const struct {
    const char *typed;
    enum cfa_key key;
    void (*act)(struct console *console); /* in place of a key */
} bindings[] = {
    {"\033[A", .key = CFA_KEY_UP},     {"\033OA", .key = CFA_KEY_UP},
    {"\033[B", .key = CFA_KEY_DOWN},   {"\033OB", .key = CFA_KEY_DOWN},
    {"\033[C", .key = CFA_KEY_RIGHT},  {"\033OC", .key = CFA_KEY_RIGHT},
    {"\033[D", .key = CFA_KEY_LEFT},   {"\033OD", .key = CFA_KEY_LEFT},
    {"\n", .key = CFA_KEY_ENTER},      {"\033", .key = CFA_KEY_EXIT},
    {"1", .key = CFA_KEY_UPPER_LEFT},  {"2", .key = CFA_KEY_UPPER_RIGHT},
    {"3", .key = CFA_KEY_LOWER_LEFT},  {"4", .key = CFA_KEY_LOWER_RIGHT},
    {"u", .act = console_toggle_plug}, {"r", .act = console_reboot},
    {"n", .act = console_make_noise},  {"q", .act = console_quit},
};

/* An escape sequence is one keystroke, so that an unknown one is not taken for Escape. */
static size_t keystroke_length(const char *typed)
{
    if (typed[0] != '\033' || (typed[1] != '[' && typed[1] != 'O'))
        return 1;

    size_t length = 2 + strspn(typed + 2, "0123456789;");

    return typed[length] ? length + 1 : length;
}

static void console_obey(struct console *console, const char *keystroke, size_t length)
{
    for (size_t i = 0; i < sizeof bindings / sizeof bindings[0]; i++) {
        if (strlen(bindings[i].typed) != length ||
            memcmp(bindings[i].typed, keystroke, length) != 0)
            continue;
        if (bindings[i].act)
            bindings[i].act(console);
        else
            console_tap(console, bindings[i].key);
    }
}

static void console_read_keyboard(struct console *console)
{
    char typed[256] = {0};

    if (read(console->keyboard_fd, typed, sizeof typed - 1) <= 0)
        console->keyboard_fd = -1;
    for (const char *at = typed; *at; at += keystroke_length(at))
        console_obey(console, at, keystroke_length(at));
}

static void console_draw(struct console *console)
{
    struct cfa_state state = cfa_sim_state(console->sim);
    char *frame = NULL;
    size_t size;
    FILE *out = open_memstream(&frame, &size);

    if (!out)
        return;
    if (console->on_terminal)
        view_draw_terminal(out, &state, console->plugged);
    else
        view_draw_plain(out, &state);
    fclose(out);
    if (!console->frame || strcmp(frame, console->frame) != 0)
        console->quitting |= fputs(frame, stdout) == EOF || fflush(stdout) == EOF;
    free(console->frame);
    console->frame = frame;
}

static void console_run(struct console *console, const sigset_t *endings)
{
    while (!console->quitting && sigtimedwait(endings, NULL, &(struct timespec){0}) < 0) {
        struct pollfd keyboard = {console->keyboard_fd, POLLIN, 0};

        console_draw(console);
        if (poll(&keyboard, 1, FRAME_MS) > 0)
            console_read_keyboard(console);
    }
    free(console->frame);
}

static void console_run_on_terminal(struct console *console, const sigset_t *endings)
{
    struct termios saved;
    bool has_keyboard = tcgetattr(STDIN_FILENO, &saved) == 0;

    if (has_keyboard) {
        struct termios keywise = saved;

        keywise.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
        keywise.c_cc[VMIN] = 1;
        keywise.c_cc[VSUSP] = _POSIX_VDISABLE;
        tcsetattr(STDIN_FILENO, TCSANOW, &keywise);
    }
    fputs("\033[?1049h\033[?25l\033[2J", stdout);
    console_run(console, endings);
    fputs("\033[?25h\033[?1049l", stdout);
    fflush(stdout);
    if (has_keyboard)
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved);
}

static const struct cfa_model *model_find_or_exit(const char *name)
{
    for (const struct cfa_model *const *model = cfa_models; *model; model++)
        if (strcmp((*model)->name, name) == 0)
            return *model;
    fputs("bezel-sim: no such model. There are:", stderr);
    for (const struct cfa_model *const *model = cfa_models; *model; model++)
        fprintf(stderr, " %s", (*model)->name);
    fputs("\n", stderr);
    exit(EXIT_USAGE);
}

static struct cfa_options options_parse_or_exit(int argc, char **argv)
{
    static const struct option flags[] = {
        {"link", required_argument, NULL, 'l'}, {"model", required_argument, NULL, 'm'},
        {"absent", no_argument, NULL, 'a'},     {"unpaced", no_argument, NULL, 'u'},
        {"help", no_argument, NULL, 'h'},       {0},
    };
    struct cfa_options options = {.boot_ms = BOOT_MS};
    int flag;

    while ((flag = getopt_long(argc, argv, "h", flags, NULL)) != -1 && flag != '?' && flag != 'h') {
        if (flag == 'l')
            options.link = optarg;
        if (flag == 'm')
            options.model = model_find_or_exit(optarg);
        options.absent |= flag == 'a';
        options.unpaced |= flag == 'u';
    }
    if (flag == -1 && options.link && optind == argc)
        return options;
    fputs(usage, flag == 'h' ? stdout : stderr);
    exit(flag == 'h' ? EXIT_SUCCESS : EXIT_USAGE);
}

/* Blocked before the line's thread starts, so that each is taken by the loop and tidies up. */
static void endings_block(sigset_t *endings)
{
    static const int signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM};

    sigemptyset(endings);
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++)
        sigaddset(endings, signals[i]);
    sigprocmask(SIG_BLOCK, endings, NULL);
}

int main(int argc, char **argv)
{
    struct cfa_options options = options_parse_or_exit(argc, argv);
    struct console console = {.on_terminal = isatty(STDOUT_FILENO), .plugged = !options.absent};
    sigset_t endings;

    endings_block(&endings);
    console.sim = cfa_sim_new(&options);
    if (!console.sim) {
        fprintf(stderr, "bezel-sim: cannot make %s: %s\n", options.link, strerror(errno));
        return EXIT_FAILURE;
    }
    if (console.on_terminal) {
        console_run_on_terminal(&console, &endings);
    } else {
        /* A terminal that we do not draw on belongs to somebody else. A pipe may feed us keys. */
        console.keyboard_fd = isatty(STDIN_FILENO) ? -1 : STDIN_FILENO;
        console_run(&console, &endings);
    }

    struct cfa_state state = cfa_sim_state(console.sim);

    cfa_sim_free(console.sim);
    if (state.refusals == 0)
        return EXIT_SUCCESS;
    fprintf(stderr, "bezel-sim: refused %u packet(s), the first of %s\n", state.refusals,
            state.first_refusal);
    return EXIT_FAILURE;
}
