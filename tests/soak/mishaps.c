#include "tests/soak/mishaps.h"

#include <signal.h>

static void line_mend(struct line *line)
{
    line_set_mute(line, false);
    line_set_held(line, false);
    line_fault_rate(line, LINE_TO_DEVICE, 0, 0, 0);
    line_fault_rate(line, LINE_TO_HOST, 0, 0, 0);
    if (!line_is_live(line))
        ck_assert(line_plug(line));
}

static void mend(const struct unit *unit, struct dice *dice)
{
    (void)dice;
    line_mend(unit->line);
    if (unit->module)
        cfa_sim_set_bus_faults(unit->module, (struct cfa_bus_faults){0});
    else
        cy_sim_set_dead(unit->chips, unit->station, false);
}

static void unplug(const struct unit *unit, struct dice *dice)
{
    (void)dice;
    line_unplug(unit->line);
}

static void replug(const struct unit *unit, struct dice *dice)
{
    unplug(unit, dice);
    ck_assert(line_plug(unit->line));
}

static void reboot(const struct unit *unit, struct dice *dice)
{
    (void)dice;
    if (unit->module)
        cfa_sim_reboot(unit->module);
    else
        cy_sim_reset(unit->chips, unit->station);
}

static void stall(const struct unit *unit, struct dice *dice)
{
    if (unit->module)
        cfa_sim_set_bus_faults(unit->module,
                               (struct cfa_bus_faults){.late_ms = dice_below(dice, 400)});
    else if (dice_one_in(dice, 2))
        cy_sim_set_dead(unit->chips, unit->station, true);
    else
        line_set_held(unit->line, true);
}

static void mute(const struct unit *unit, struct dice *dice)
{
    (void)dice;
    line_set_mute(unit->line, true);
}

/* Only whole packets can be harmed on I2C. */
static void add_noise(const struct unit *unit, struct dice *dice)
{
    enum line_direction direction = dice_one_in(dice, 2) ? LINE_TO_DEVICE : LINE_TO_HOST;
    double rate = (1 + dice_below(dice, 20)) / 1000.0;

    line_fault_rate(unit->line, direction, rate, rate, dice_below(dice, 1000));
    if (unit->module)
        cfa_sim_spoil_next(unit->module, CFA_TEXT, direction,
                           dice_one_in(dice, 2) ? WIRE_LOSE : WIRE_DAMAGE);
}

static void send_junk(const struct unit *unit, struct dice *dice)
{
    uint8_t junk[40];

    for (size_t i = 0; i < sizeof junk; i++)
        junk[i] = (uint8_t)dice_below(dice, 256);
    line_emit(unit->line, junk, 1 + dice_below(dice, sizeof junk));
}

void mishap_strike(struct plant *plant, struct dice *dice)
{
    static const struct mishap {
        const char *name;
        void (*strike)(const struct unit *unit, struct dice *dice);
        bool harms_bytes;
    } mishaps[] = {
        {"is mended", mend, false},      {"is mended", mend, false},
        {"is mended", mend, false},      {"is unplugged", unplug, false},
        {"is replugged", replug, false}, {"reboots", reboot, false},
        {"stalls", stall, false},        {"sends junk", send_junk, false},
        {"falls mute", mute, true},      {"gets noisy", add_noise, true},
        {"gets noisy", add_noise, true},
    };
    const struct unit *unit = &plant->units[dice_below(dice, VIRTUAL)];
    const struct mishap *mishap = &DICE_PICK(dice, mishaps);

    if (mishap->harms_bytes && unit->chips && !plant->settings.refreshes)
        return;
    dice_note(dice, "%s %s", unit->name, mishap->name);
    mishap->strike(unit, dice);
}

void mishap_reboot_some(struct plant *plant, struct dice *dice)
{
    for (size_t id = dice_below(dice, 2); id < VIRTUAL; id += 2) {
        dice_note(dice, "%s reboots", plant->units[id].name);
        reboot(&plant->units[id], dice);
    }
}

void mishap_press_key(struct plant *plant, struct dice *dice)
{
    static const char *const typed[] = {"\033[A", "\033[B", "\033[D", "\033[C", "\r", "\033"};
    const struct unit *unit = &DICE_PICK(dice, plant->units);
    unsigned key = dice_below(dice, COUNT_OF(typed));

    dice_note(dice, "key %u of %s", key, unit->line ? unit->name : "the console");
    if (unit->module) {
        cfa_sim_press(unit->module, (enum cfa_key)key);
        cfa_sim_release(unit->module, (enum cfa_key)key);
    } else if (unit->chips) {
        cy_sim_press(unit->chips, unit->station, (int)key + 1);
        cy_sim_release(unit->chips, unit->station);
    } else if (plant->terminal) {
        emulator_type(plant->terminal, typed[key]);
        if (dice_one_in(dice, 4))
            kill(plant->server.pid, SIGWINCH);
    }
}

void mishap_reload(struct plant *plant, struct dice *dice)
{
    enum { BAD, SAME, REOPEN, DEVICE, CONSOLE, WEB, FAN, WATCHDOG, KINDS };
    static const char *const faults[] = {
        "[server]\nWaitTime=soon",
        "[server]\nDriver=absent",
        "[server]\nDriver=rack\n[rack]\nSize=3x3",
        "[server]\nDriver=front\n[front]\nFan1=Temp1 50:20 30:100",
        "[server]\nTokenFile=/dev/null/token",
        "[server",
    };
    struct settings *settings = &plant->settings;
    unsigned id = dice_below(dice, UNIT_COUNT);
    unsigned kind = dice_below(dice, KINDS);

    if (kind == BAD) {
        const char *fault = DICE_PICK(dice, faults);

        dice_note(dice, "reload with %s", fault);
        plant_reload_badly(plant, fault);
        return;
    }
    settings->edition[id] += kind == REOPEN;
    settings->lacks[id] ^= kind == DEVICE;
    settings->lacks_console ^= kind == CONSOLE;
    settings->lacks_web ^= kind == WEB;
    if (kind == FAN)
        settings->fan_power = 30 * dice_below(dice, 4);
    if (kind == WATCHDOG)
        settings->watchdog_s = 100 * dice_below(dice, 3);
    dice_note(dice, "reload: %s edition %u%s, console %d, web %d, fan %u, watchdog %u",
              plant->units[id].name, settings->edition[id], settings->lacks[id] ? " removed" : "",
              !settings->lacks_console, !settings->lacks_web, settings->fan_power,
              settings->watchdog_s);
    plant_reload(plant);
}

void mishaps_end(struct plant *plant)
{
    for (size_t id = 0; id < VIRTUAL; id++)
        mend(&plant->units[id], NULL);
}
