#include "tests/soak/plant.h"

#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <termios.h>
#include <unistd.h>

#define SHIM(name) BUILD_DIR "/tests/" name "_shim.so"
#define FIRST_STATION 0x0A

static const char *link_keep(struct path *kept, const char *name)
{
    *kept = scratch_path(name);
    return kept->text;
}

static void units_start(struct unit *units)
{
    static struct path links[UNIT_COUNT], witness_links[UNIT_COUNT];

    units[FRONT] = (struct unit){.name = "front", .width = 20, .height = 4};
    units[SIDE] = (struct unit){.name = "side", .width = 16, .height = 2};
    units[RACK] = (struct unit){.name = "rack", .width = 20, .height = 8};
    units[LEFT] = (struct unit){"left", 20, 4, .station = FIRST_STATION};
    units[RIGHT] = (struct unit){"right", 20, 4, .station = FIRST_STATION + 1};
    units[VIRTUAL] = (struct unit){.name = "virtual", .width = 24, .height = 6};

    units[FRONT].module = cfa_sim_new(&(struct cfa_options){
        .link = link_keep(&links[FRONT], "front"),
        .scab = true,
        .probes = {CFA_THERMOMETER(1, 40)},
        .fan_rpm = {1200, 900},
    });
    units[SIDE].module = cfa_sim_new(&(struct cfa_options){
        .link = link_keep(&links[SIDE], "i2c-1"), .i2c = true, .probes = {CFA_THERMOMETER(2, 21)}});
    units[RACK].chips = cy_sim_new(&(struct cy_options){.link = link_keep(&links[RACK], "rack"),
                                                        .panel = cy_panel_find("20x8")});
    units[LEFT].chips = units[RIGHT].chips = cy_sim_new(&(struct cy_options){
        .link = link_keep(&links[LEFT], "stations"),
        .panel = cy_panel_find("20x4"),
        .stations = 2,
        .first_station = FIRST_STATION,
    });
    for (int id = 0; id < VIRTUAL; id++) {
        struct unit *unit = &units[id];

        ck_assert(unit->module || unit->chips);
        unit->line = unit->module ? cfa_sim_line(unit->module) : cy_sim_line(unit->chips);
        if (unit->module)
            continue;

        /* Behind a Cy233, a plot cannot have every height. */
        witness_links[id] = scratch_unique_path("witness");
        unit->witness = cy_sim_new(&(struct cy_options){
            .link = witness_links[id].text,
            .panel = cy_sim_chip(unit->chips, unit->station).panel,
            .stations = unit->station != CY_DIRECT,
            .first_station = unit->station,
            .absent = true,
            .unpaced = true,
        });
        ck_assert_ptr_nonnull(unit->witness);
    }
}

static void write_cy325(FILE *file, const struct unit *unit, struct cy_sim *sim)
{
    fprintf(file, "Type=cy325\nDevice=%s\nKeypad=soft\n", line_link(cy_sim_line(sim)));
    if (unit->station != CY_DIRECT)
        fprintf(file, "Station=%u\n", unit->station);
}

static void write_unit(FILE *file, const struct plant *plant, enum unit_id id)
{
    const struct settings *settings = &plant->settings;
    const struct unit *unit = &plant->units[id];

    if (!settings->lacks[id])
        fprintf(file, "[server]\nDriver=%s\n", unit->name);
    fprintf(file, "[%s]\nDisplay=%s\nSize=%dx%d\nKeyMap=F%u:Enter\n", unit->name, unit->name,
            unit->width, unit->height, settings->edition[id]);
    if (unit->module)
        fprintf(file, "Type=crystalfontz\nDevice=%s\n",
                scratch_path(id == SIDE ? "i2c-1" : "front").text);
    if (id == FRONT && settings->fan_power)
        fprintf(file, "Fan1=%u\nFan2=Temp1 30:20 50:100\n", settings->fan_power);
    if (id == FRONT && settings->watchdog_s)
        fprintf(file, "Watchdog=%u\n", settings->watchdog_s);
    if (id == VIRTUAL)
        fputs("Graphic=yes\n", file);
    if (!unit->chips)
        return;
    write_cy325(file, unit, unit->chips);
    fprintf(file, "Refresh=%d\n", settings->refreshes ? 2 : 0);
    fprintf(file, "[server]\nDriver=%s-witness\n[%s-witness]\nDisplay=%s\nSize=%dx%d\n", unit->name,
            unit->name, unit->name, unit->width, unit->height);
    write_cy325(file, unit, unit->witness);
}

/* The first of two equal keys wins, so the fault goes first. */
static void write_config(const struct plant *plant, const char *fault)
{
    FILE *file = fopen(scratch_path("bezel.conf").text, "we");

    ck_assert_ptr_nonnull(file);
    fprintf(file,
            "%s\n[server]\nBind=127.0.0.1\nPort=%u\nSocket=%s\nReportLevel=3\nWaitTime=0.4\n"
            "SensorScreen=yes\n",
            fault, plant->port, scratch_path("socket").text);
    for (enum unit_id id = 0; id < UNIT_COUNT; id++)
        write_unit(file, plant, id);
    if (!plant->settings.lacks_console)
        fprintf(file, "[server]\nDriver=console\n[console]\nType=%s\nDisplay=front\n",
                plant->terminal ? "terminal" : "text");
    if (!plant->settings.lacks_web)
        fprintf(file, "[web]\nPort=%u\n", plant->web_port);
    ck_assert_int_eq(fclose(file), 0);
}

/* Raw from the start, or keys typed while no driver has the terminal would be echoed. */
static struct emulator *terminal_new(void)
{
    struct emulator *terminal = malloc(sizeof *terminal);
    struct termios modes;

    ck_assert_ptr_nonnull(terminal);
    emulator_open(terminal);
    ck_assert_int_eq(tcgetattr(terminal->slave, &modes), 0);
    cfmakeraw(&modes);
    ck_assert_int_eq(tcsetattr(terminal->slave, TCSANOW, &modes), 0);
    return terminal;
}

static void server_start(struct plant *plant, int heap_fd)
{
    const char *inherited = getenv("ASAN_OPTIONS");
    char redirection[600], command[2048], sanitizer[1024];

    if (plant->terminal)
        snprintf(redirection, sizeof redirection, "<&%d >&0", plant->terminal->slave);
    else
        snprintf(redirection, sizeof redirection, ">'%s'", scratch_path("frames").text);
    snprintf(command, sizeof command,
             "BEZEL_SHIM_HEAP=%d BEZEL_SHIM_I2C='%s' LD_PRELOAD=$0 exec \"$@\" %s", heap_fd,
             scratch_path("i2c-1").text, redirection);
    snprintf(sanitizer, sizeof sanitizer, "ASAN_OPTIONS=%s:verify_asan_link_order=0",
             inherited ? inherited : "");

    /* What glibc keeps in a thread's cache would count as in use. */
    plant->server =
        process_start(STRINGS("/usr/bin/env", "bash", "-c", command,
                              (SHIM("sim/.libs/i2c") ":" SHIM("soak/.libs/heap")), (BEZELD_PROGRAM),
                              "-f", "-u", "root", "-c", scratch_path("bezel.conf").text),
                      STRINGS("TERM=xterm", "LC_ALL=C.UTF-8",
                              "GLIBC_TUNABLES=glibc.malloc.tcache_count=0", sanitizer));
    process_expect_output(&plant->server, "listening on");
}

void plant_start(struct plant *plant, bool has_terminal)
{
    int heap[2];

    *plant = (struct plant){.port = scratch_port(), .web_port = scratch_port()};
    plant->terminal = has_terminal ? terminal_new() : NULL;
    units_start(plant->units);
    write_config(plant, "");
    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, heap), 0);
    ck_assert_int_eq(fcntl(heap[0], F_SETFD, FD_CLOEXEC), 0);
    plant->heap_fd = heap[0];
    server_start(plant, heap[1]);
    close(heap[1]);
}

void plant_stop(struct plant *plant)
{
    bezeld_stop(&plant->server);
    close(plant->heap_fd);
    for (int id = 0; id < VIRTUAL; id++) {
        if (plant->units[id].module)
            cfa_sim_free(plant->units[id].module);
        if (id != RIGHT)
            cy_sim_free(plant->units[id].chips);
        cy_sim_free(plant->units[id].witness);
    }
    if (plant->terminal)
        emulator_close(plant->terminal);
    free(plant->terminal);
}

void plant_reload(struct plant *plant)
{
    write_config(plant, "");
    kill(plant->server.pid, SIGHUP);
    process_expect_output_times(&plant->server, "reloaded /", ++plant->reloads);
}

void plant_reload_badly(struct plant *plant, const char *fault)
{
    write_config(plant, fault);
    kill(plant->server.pid, SIGHUP);
    process_expect_output_times(&plant->server, "was not reloaded", ++plant->refused_reloads);
}

void plant_read_terminal(struct plant *plant)
{
    while (plant->terminal && poll(&(struct pollfd){plant->terminal->master, POLLIN, 0}, 1, 0) > 0)
        emulator_read(plant->terminal);
}

size_t plant_heap_bytes(const struct plant *plant)
{
    size_t bytes = 0;

    if (write(plant->heap_fd, "?", 1) != 1 ||
        !deadline_poll(deadline_start(), plant->heap_fd, POLLIN) ||
        read(plant->heap_fd, &bytes, sizeof bytes) != sizeof bytes || bytes == 0)
        ck_abort_msg("the server's heap cannot be measured");
    return bytes;
}

size_t plant_descriptors(const struct plant *plant)
{
    char pattern[64];
    glob_t found;

    snprintf(pattern, sizeof pattern, "/proc/%d/fd/*", (int)plant->server.pid);
    if (glob(pattern, GLOB_NOSORT, NULL, &found) != 0)
        ck_abort_msg("cannot list %s", pattern);

    size_t count = found.gl_pathc;

    globfree(&found);
    return count;
}
