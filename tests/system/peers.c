/* Debian's own LCDproc programs, unmodified, against Bezel and its simulator. */
#include "tests/support/rig.h"

#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

struct sight {
    const char *name;
    const char *rows[CFA_MAX_ROWS]; /* shell patterns */
};

static bool shows_sight(const struct cfa_state *state, const void *context)
{
    const struct sight *sight = context;
    char text[CFA_ROW_SIZE];

    for (unsigned row = 0; row < CFA_MAX_ROWS; row++)
        if (fnmatch(sight->rows[row], cfa_module_row(&state->module, row, text), 0) != 0)
            return false;
    return true;
}

static const struct sight lcdproc_screens[] = {
    {"CPU", {"* CPU *[0-9]*%*", "Usr *[0-9]% Nice *[0-9]%", "Sys *[0-9]% Idle *[0-9]%", "0%*100%"}},
    {"memory", {"*", "*[0-9]*Totl*[0-9]*", "*[0-9]*Free*[0-9]*", "E*F*E*F"}},
    {"load", {"*LOAD [0-9]*.[0-9][0-9]*", "*", "*", "*0"}},
    {"disks", {"*DISKS*", "*[0-9]*E*F", "*", "*"}},
};

/* Big digits fill all four rows, and no other screen is without a letter or a figure. */
static bool shows_big_clock(const struct cfa_state *state, const void *unused)
{
    char text[CFA_ROW_SIZE];

    (void)unused;
    for (unsigned row = 0; row < CFA_MAX_ROWS; row++) {
        unsigned inked = 0;

        for (unsigned column = 0; column < CFA_MAX_COLUMNS; column++)
            inked += state->module.codes[row][column] != ' ';
        if (inked < 6 ||
            fnmatch("*[0-9A-Za-z]*", cfa_module_row(&state->module, row, text), 0) == 0)
            return false;
    }
    return true;
}

TEST(lcdproc_shows_its_five_screens_in_rotation)
{
    struct rig rig = rig_start(&(struct rig_options){.server = "WaitTime=1"});
    struct path program = peer_path("usr/bin/lcdproc");
    struct path config = scratch_path("lcdproc.conf");
    static const char preload[] = "LD_PRELOAD=" BUILD_DIR "/tests/sim/.libs/fstab_shim.so";
    char port[16];

    file_write(config.text, "[About]\nActive=false\n");
    snprintf(port, sizeof port, "%u", rig.port);

    /* A shim that was built with ASan brings it along into a program that was not. */
    struct process client =
        process_start(STRINGS(program.text, "-f", "-c", config.text, "-s", "127.0.0.1", "-p", port,
                              "C", "M", "L", "D", "K"),
                      STRINGS(preload, "ASAN_OPTIONS=verify_asan_link_order=0:detect_leaks=0"));

    for (size_t i = 0; i < COUNT_OF(lcdproc_screens); i++)
        glass_expect(rig.sim, shows_sight, &lcdproc_screens[i], lcdproc_screens[i].name);
    glass_expect(rig.sim, shows_big_clock, NULL, "the big clock");
    glass_expect(rig.sim, shows_sight, &lcdproc_screens[0], "the CPU again");
    process_stop(&client);
    rig_stop(&rig);
}

/* LCDd has driven real modules for years, so what it sends vouches for the simulator. */
TEST(lcdd_runs_on_the_simulator)
{
    struct path program = peer_path("usr/sbin/LCDd");
    struct path link = scratch_path("panel");
    struct path config = scratch_path("LCDd.conf");
    struct cfa_sim *sim = cfa_sim_new(&(struct cfa_options){.link = link.text});
    unsigned port = scratch_port();
    char pattern[sizeof(struct path) + 16];
    glob_t drivers;

    ck_assert_ptr_nonnull(sim);
    snprintf(pattern, sizeof pattern, "%s/*/lcdproc/", peer_path("usr/lib").text);
    ck_assert_int_eq(glob(pattern, 0, NULL, &drivers), 0);
    file_write(config.text,
               "[server]\nDriver=CFontzPacket\nDriverPath=%s\nBind=127.0.0.1\nPort=%u\n"
               "Heartbeat=off\n[CFontzPacket]\nModel=635\nDevice=%s\n",
               drivers.gl_pathv[0], port, link.text);
    globfree(&drivers);

    struct process lcdd = process_start(STRINGS(program.text, "-f", "-c", config.text), NULL);

    glass_expect_text(sim, "LCDproc Server");

    struct connection *client = connection_open("127.0.0.1", port);

    connection_greet(client);
    connection_do(client, "screen_add s");
    connection_do(client, "widget_add s w string");
    connection_do(client, "widget_set s w 1 2 {[a_b] @ $5}");

    struct cfa_state state = glass_expect_rows(sim, "", "[a_b] @ $5", "", "");

    ck_assert_msg(state.refusals == 0, "refused %s", state.first_refusal);
    connection_close(client);
    process_stop(&lcdd);
    cfa_sim_free(sim);
}
