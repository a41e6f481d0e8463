/* Packets over I2C. The module is a mailbox: a command is written to it, and after a wait the
 * answer is read from it. Until that is ready, a read gives the answer before. */
#include "drivers/common/i2c.h"
#include "drivers/common/timer.h"
#include "drivers/crystalfontz/carrier.h"
#include "drivers/crystalfontz/engine.h"
#include "protocol/crystalfontz/command.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REREAD_MS 10
#define STUCK_MS 2000       /* most adapters give up by themselves after one second */
#define LAST_CHANCE_MS 1000 /* for the answer to a command that is never repeated */

struct mailbox {
    struct bezel_host *host;
    const struct cf_settings *settings;
    struct cf_carrier_hooks hooks;
    struct i2c *bus; /* NULL while it is absent */
    int address;

    struct cf_packet command;
    struct i2c_transfer next;
    struct event *due;      /* starts `next` */
    struct event *patience; /* runs for as long as the answer is waited for */
    struct event *stuck;    /* runs during a transfer */
    bool is_wanted;         /* the outcome of the transfer under way */
};

static void mailbox_drop_command(struct mailbox *mailbox)
{
    mailbox->is_wanted = false;
    event_del(mailbox->due);
    event_del(mailbox->patience);
}

static void mailbox_on_due(evutil_socket_t fd, short what, void *context)
{
    struct mailbox *mailbox = context;

    (void)fd, (void)what;
    mailbox->is_wanted = true;
    timer_start(mailbox->stuck, STUCK_MS);
    i2c_start(mailbox->bus, &mailbox->next);
}

static void mailbox_give_up(struct mailbox *mailbox)
{
    mailbox_drop_command(mailbox);
    mailbox->hooks.missed(mailbox->hooks.context);
}

/* A slow read that is under way may yet bring the answer. */
static void mailbox_on_patience_over(evutil_socket_t fd, short what, void *context)
{
    struct mailbox *mailbox = context;

    (void)fd, (void)what;
    if (!i2c_is_busy(mailbox->bus))
        mailbox_give_up(mailbox);
}

/* The bus stays open, or each new try would leave one more thread stuck. */
static void mailbox_on_stuck(evutil_socket_t fd, short what, void *context)
{
    struct mailbox *mailbox = context;

    (void)fd, (void)what;
    mailbox_drop_command(mailbox);
    mailbox->hooks.lost(mailbox->hooks.context, "the bus is stuck");
}

static void mailbox_handle_write(struct mailbox *mailbox, const struct i2c_transfer *transfer)
{
    int wait_ms = cf_command_i2c_wait_ms(&mailbox->command);
    bool is_only_try = !cf_command_may_be_repeated(mailbox->command.type);

    /* The next try keeps the pace of a serial line, on which the link's patience is built. */
    if (transfer->error) {
        timer_start(mailbox->patience, CF_TIMEOUT_MS);
        return;
    }
    mailbox->next.is_read = true;
    mailbox->next.size = CF_I2C_DATA_MAX + CF_FRAMING_SIZE;
    event_base_update_cache_time(mailbox->host->events);
    timer_start(mailbox->due, wait_ms);
    timer_start(mailbox->patience, wait_ms + (is_only_try ? LAST_CHANCE_MS : CF_TIMEOUT_MS));
}

/* A bad read is made again without the command: an answer to 24 has presses that no other will. */
static void mailbox_handle_read(struct mailbox *mailbox, const struct i2c_transfer *transfer)
{
    const struct cf_packet *command = &mailbox->command;
    struct cf_packet reply;

    if (!transfer->error &&
        cf_packet_decode(transfer->bytes, transfer->size, &reply) == CF_DECODED &&
        cf_command_is_answered_by(command, &reply)) {
        mailbox_drop_command(mailbox);
        mailbox->hooks.received(mailbox->hooks.context, transfer->bytes,
                                (size_t)reply.length + CF_FRAMING_SIZE);
        return;
    }
    if (!evtimer_pending(mailbox->patience, NULL)) {
        mailbox_give_up(mailbox);
        return;
    }
    /* The data sheet does not say at which address command 33 is answered. */
    if (command->type == CF_SET_BAUD_OR_ADDRESS && transfer->error)
        mailbox->next.address =
            transfer->address == mailbox->address ? command->data[0] : mailbox->address;
    timer_start(mailbox->due, REREAD_MS);
}

/* Adapters disagree on how to say that nobody answered, but these mean the adapter itself. */
static bool error_is_lasting(int error)
{
    return error == ENODEV || error == ESHUTDOWN || error == EOPNOTSUPP;
}

static void mailbox_on_ended(void *context, const struct i2c_transfer *transfer)
{
    struct mailbox *mailbox = context;

    event_del(mailbox->stuck);
    if (!mailbox->is_wanted)
        return;
    if (error_is_lasting(transfer->error)) {
        mailbox_drop_command(mailbox);
        i2c_close(mailbox->bus);
        mailbox->bus = NULL;
        mailbox->hooks.lost(mailbox->hooks.context, transfer->error == EOPNOTSUPP
                                                        ? "the adapter makes only SMBus transfers"
                                                        : strerror(transfer->error));
    } else if (transfer->is_read) {
        mailbox_handle_read(mailbox, transfer);
    } else {
        mailbox_handle_write(mailbox, transfer);
    }
}

static const char *mailbox_path(const void *state)
{
    return ((const struct mailbox *)state)->settings->device;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the serial carrier writes to it */
static bool mailbox_prepare(void *state, int *tuning, char *error, size_t error_size)
{
    struct mailbox *mailbox = state;

    mailbox->address = *tuning;
    if (!mailbox->bus)
        mailbox->bus = i2c_open(mailbox->host, mailbox_path(mailbox), mailbox->address,
                                mailbox_on_ended, mailbox, error, error_size);
    if (mailbox->bus && i2c_is_busy(mailbox->bus)) {
        snprintf(error, error_size, "lost %s: the bus is stuck", mailbox_path(mailbox));
        errno = EBUSY;
        return false;
    }
    return mailbox->bus;
}

/* It starts from the loop, so that no transfer is under way while the server gives up root. */
static void mailbox_write(void *state, const uint8_t *bytes, size_t size)
{
    struct mailbox *mailbox = state;

    cf_packet_decode(bytes, size, &mailbox->command);
    mailbox->next = (struct i2c_transfer){.address = mailbox->address, .size = size};
    memcpy(mailbox->next.bytes, bytes, size);
    timer_start(mailbox->due, 0);
}

static void mailbox_destroy(void *state)
{
    struct mailbox *mailbox = state;

    i2c_close(mailbox->bus);
    timer_free(mailbox->due);
    timer_free(mailbox->patience);
    timer_free(mailbox->stuck);
    free(mailbox);
}

static void *mailbox_create(struct bezel_host *host, const struct cf_settings *settings,
                            const struct cf_carrier_hooks *hooks)
{
    struct mailbox *mailbox = malloc(sizeof *mailbox);

    if (!mailbox)
        return NULL;
    *mailbox = (struct mailbox){
        .host = host,
        .settings = settings,
        .hooks = *hooks,
        .due = evtimer_new(host->events, mailbox_on_due, mailbox),
        .patience = evtimer_new(host->events, mailbox_on_patience_over, mailbox),
        .stuck = evtimer_new(host->events, mailbox_on_stuck, mailbox),
    };
    if (mailbox->due && mailbox->patience && mailbox->stuck)
        return mailbox;
    mailbox_destroy(mailbox);
    return NULL;
}

const struct cf_carrier cf_i2c_carrier = {
    .is_polled = true,
    .create = mailbox_create,
    .destroy = mailbox_destroy,
    .prepare = mailbox_prepare,
    .write = mailbox_write,
    .path = mailbox_path,
};
