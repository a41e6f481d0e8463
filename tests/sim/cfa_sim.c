#include "tests/sim/cfa_sim.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A host may retry after 250 ms. The margin allows for a first try that was read late. */
#define RETRY_NS (200 * NS_PER_MS)
/* The data sheet does not say when half a packet is given up; it must be before the retry. */
#define PACKET_GAP_NS (100 * NS_PER_MS)

struct cfa_sim {
    struct line *line;
    const struct cfa_model *model;
    int64_t boot_ns, deaf_until_ns;
    struct cfa_state state;

    uint8_t input[CFA_MAX_PACKET];
    size_t input_size;
    uint64_t input_replies_seen; /* of its first byte */
    int64_t last_byte_ns;
    bool junk_explained; /* by a fault or a refusal since the last good packet */

    uint64_t answer_end; /* a host that has had fewer bytes than this is still owed an answer */
    int64_t answer_ns;

    struct {
        enum cfa_type command;
        enum line_direction direction;
        enum wire_fault fault;
    } spoil;

    struct cfa_log_entry log[CFA_LOG_CAPACITY];
};

static void sim_boot(void *device)
{
    struct cfa_sim *sim = device;

    cfa_module_boot(&sim->state.module, sim->model);
    sim->state.boots++;
    sim->deaf_until_ns = sim->boot_ns ? line_now_ns() + sim->boot_ns : 0;
    sim->input_size = 0;
    sim->junk_explained = true;
    sim->answer_end = 0;
    line_notify(sim->line);
}

static void sim_refuse(struct cfa_sim *sim, unsigned type, const char *reason)
{
    if (sim->state.refusals++ == 0)
        snprintf(sim->state.first_refusal, sizeof sim->state.first_refusal, "type %u: %s", type,
                 reason);
}

static void sim_spoil_if_planned(struct cfa_sim *sim, unsigned type, enum line_direction direction)
{
    if (sim->spoil.fault == WIRE_SOUND || sim->spoil.command != type ||
        sim->spoil.direction != direction)
        return;
    /* Either way this hits the third byte: a command's first has arrived already. */
    line_fault_once(sim->line, direction, sim->spoil.fault, direction == LINE_TO_HOST ? 2 : 1);
    sim->spoil.fault = WIRE_SOUND;
}

static uint64_t sim_send(struct cfa_sim *sim, const struct cfa_packet *packet, int64_t now_ns)
{
    uint8_t bytes[CFA_MAX_PACKET];

    return line_emit_at(sim->line, bytes, cfa_packet_encode(packet, bytes), now_ns);
}

/* Returns NULL, or why the command was refused. */
static const char *sim_answer(struct cfa_sim *sim, const struct cfa_packet *command, int64_t now_ns)
{
    bool answer_owed = sim->input_replies_seen < sim->answer_end;
    struct cfa_packet answer;

    if (answer_owed && now_ns - sim->answer_ns < RETRY_NS)
        return "sent before the last command was answered";

    const char *refusal = cfa_module_obey(&sim->state.module, command, &answer);

    sim_spoil_if_planned(sim, command->type, LINE_TO_HOST);

    uint64_t end = sim_send(sim, &answer, now_ns);

    /* After a retry the host cannot tell the two answers apart, so the first frees it. */
    if (!answer_owed)
        sim->answer_end = end;
    sim->answer_ns = now_ns;
    return refusal;
}

static void sim_take_packet(struct cfa_sim *sim, const struct cfa_packet *command, int64_t now_ns)
{
    const char *refusal = sim_answer(sim, command, now_ns);

    sim->log[sim->state.packets++ % CFA_LOG_CAPACITY] =
        (struct cfa_log_entry){now_ns, *command, refusal};
    if (command->type < CFA_COMMAND_CODES)
        sim->state.packets_of[command->type]++;
    if (refusal)
        sim_refuse(sim, command->type, refusal);
    sim->junk_explained = false;
    if (sim->state.module.reboot_wanted)
        sim_boot(sim);
}

static void sim_drop_input(struct cfa_sim *sim, size_t count)
{
    sim->input_size -= count;
    memmove(sim->input, sim->input + count, sim->input_size);
}

static void sim_drop_junk(struct cfa_sim *sim, size_t count)
{
    if (!sim->junk_explained)
        sim_refuse(sim, sim->input[0], "not a whole packet with a good CRC");
    sim->junk_explained = true;
    sim_drop_input(sim, count);
}

static void sim_parse_input(struct cfa_sim *sim, int64_t now_ns)
{
    struct cfa_packet command;
    enum cfa_parse found;

    while ((found = cfa_packet_parse(&command, sim->input, sim->input_size)) != CFA_PARSE_PARTIAL) {
        if (found == CFA_PARSE_JUNK) {
            sim_drop_junk(sim, 1);
        } else {
            sim_drop_input(sim, command.length + (size_t)CFA_FRAMING);
            sim_take_packet(sim, &command, now_ns);
        }
    }
}

static void sim_receive(void *device, const struct wire_byte *byte)
{
    struct cfa_sim *sim = device;

    if (sim->input_size > 0 && byte->arrival_ns - sim->last_byte_ns > PACKET_GAP_NS)
        sim_drop_junk(sim, sim->input_size);
    if (byte->fault != WIRE_SOUND)
        sim->junk_explained = true;
    if (byte->fault == WIRE_LOSE || byte->arrival_ns < sim->deaf_until_ns)
        return;
    if (sim->input_size == 0) {
        sim->input_replies_seen = byte->replies_seen;
        sim_spoil_if_planned(sim, byte->value, LINE_TO_DEVICE);
    }
    sim->last_byte_ns = byte->arrival_ns;
    sim->input[sim->input_size++] = byte->value;
    sim_parse_input(sim, byte->arrival_ns);
}

struct cfa_sim *cfa_sim_new(const struct cfa_options *options)
{
    struct cfa_sim *sim = calloc(1, sizeof *sim);

    if (!sim)
        return NULL;
    sim->model = options->model ? options->model : &cfa_model_635;
    sim->boot_ns = options->boot_ms * NS_PER_MS;
    cfa_module_boot(&sim->state.module, sim->model);
    sim->line = line_new(&(struct line_options){
        .link = options->link,
        .baud = sim->model->baud,
        .unpaced = options->unpaced,
        .device = sim,
        .power_on = sim_boot,
        .receive = sim_receive,
    });
    if (sim->line && (options->absent || line_plug(sim->line)))
        return sim;
    cfa_sim_free(sim);
    return NULL;
}

void cfa_sim_free(struct cfa_sim *sim)
{
    if (sim)
        line_free(sim->line);
    free(sim);
}

struct line *cfa_sim_line(struct cfa_sim *sim)
{
    return sim->line;
}

struct cfa_state cfa_sim_state(struct cfa_sim *sim)
{
    line_lock(sim->line);

    struct cfa_state state = sim->state;

    state.bytes_in = line_bytes(sim->line, LINE_TO_DEVICE);
    state.bytes_out = line_bytes(sim->line, LINE_TO_HOST);
    line_unlock(sim->line);
    return state;
}

bool cfa_sim_packet(struct cfa_sim *sim, uint64_t number, struct cfa_log_entry *entry)
{
    line_lock(sim->line);

    bool kept = number < sim->state.packets && sim->state.packets - number <= CFA_LOG_CAPACITY;

    if (kept)
        *entry = sim->log[number % CFA_LOG_CAPACITY];
    line_unlock(sim->line);
    return kept;
}

bool cfa_sim_wait(struct cfa_sim *sim, cfa_condition *condition, const void *context,
                  unsigned timeout_ms, struct cfa_state *last)
{
    int64_t deadline_ns = line_now_ns() + timeout_ms * NS_PER_MS;
    struct cfa_state state;
    bool met;

    line_lock(sim->line);
    do {
        state = cfa_sim_state(sim);
        met = condition(&state, context);
    } while (!met && line_wait(sim->line, deadline_ns));
    line_unlock(sim->line);
    if (last)
        *last = state;
    return met;
}

static void sim_key(struct cfa_sim *sim, enum cfa_key key, bool down)
{
    struct cfa_packet report;

    line_lock(sim->line);

    int64_t now_ns = line_now_ns();

    if (now_ns >= sim->deaf_until_ns && cfa_module_key(&sim->state.module, key, down, &report))
        sim_send(sim, &report, now_ns);
    line_unlock(sim->line);
}

void cfa_sim_press(struct cfa_sim *sim, enum cfa_key key)
{
    sim_key(sim, key, true);
}

void cfa_sim_release(struct cfa_sim *sim, enum cfa_key key)
{
    sim_key(sim, key, false);
}

void cfa_sim_reboot(struct cfa_sim *sim)
{
    line_lock(sim->line);
    sim_boot(sim);
    line_unlock(sim->line);
}

void cfa_sim_spoil_next(struct cfa_sim *sim, enum cfa_type command, enum line_direction direction,
                        enum wire_fault fault)
{
    line_lock(sim->line);
    sim->spoil.command = command;
    sim->spoil.direction = direction;
    sim->spoil.fault = fault;
    line_unlock(sim->line);
}
