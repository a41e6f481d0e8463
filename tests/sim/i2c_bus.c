#include "tests/sim/i2c_bus.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

enum { STOP, LISTENER, FIRST_HOST, SLOTS = FIRST_HOST + 16 };

struct i2c_bus {
    struct sockaddr_un name;
    i2c_bus_transfer *transfer;
    void *device;
    struct pollfd slots[SLOTS]; /* a free one has no descriptor */
    unsigned addresses[SLOTS];
    int stop_fd; /* closing it ends the thread */
    pthread_t thread;
};

static void bus_accept(struct i2c_bus *bus)
{
    int fd = accept4(bus->slots[LISTENER].fd, NULL, NULL, SOCK_CLOEXEC);

    if (fd < 0)
        return;
    for (size_t slot = FIRST_HOST; slot < SLOTS; slot++) {
        if (bus->slots[slot].fd < 0) {
            bus->slots[slot].fd = fd;
            bus->addresses[slot] = 0;
            return;
        }
    }
    close(fd);
}

static void bus_serve(struct i2c_bus *bus, size_t slot)
{
    int fd = bus->slots[slot].fd;
    struct i2c_message message;

    if (recv(fd, &message, sizeof message, 0) != sizeof message ||
        message.size > I2C_MESSAGE_CAPACITY) {
        close(fd);
        bus->slots[slot].fd = -1;
        return;
    }
    if (message.operation == I2C_SELECT) {
        bus->addresses[slot] = message.address;
    } else {
        message.address = bus->addresses[slot];
        message.error = bus->transfer(bus->device, &message);
    }
    send(fd, &message, sizeof message, MSG_NOSIGNAL);
}

static void *bus_run(void *context)
{
    struct i2c_bus *bus = context;

    while (!bus->slots[STOP].revents) {
        if (poll(bus->slots, SLOTS, -1) < 0)
            continue;
        for (size_t slot = FIRST_HOST; slot < SLOTS; slot++)
            if (bus->slots[slot].revents)
                bus_serve(bus, slot);
        if (bus->slots[LISTENER].revents)
            bus_accept(bus);
    }
    return NULL;
}

static bool bus_listen(struct i2c_bus *bus, const char *path)
{
    size_t room = sizeof bus->name.sun_path;

    if ((size_t)snprintf(bus->name.sun_path, room, "%s", path) >= room) {
        errno = ENAMETOOLONG;
        return false;
    }

    int fd = bus->slots[LISTENER].fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

    return fd >= 0 && bind(fd, (struct sockaddr *)&bus->name, sizeof bus->name) == 0 &&
           listen(fd, SLOTS) == 0;
}

static void bus_release(struct i2c_bus *bus)
{
    for (size_t slot = 0; slot < SLOTS; slot++)
        if (bus->slots[slot].fd >= 0)
            close(bus->slots[slot].fd);
    free(bus);
}

struct i2c_bus *i2c_bus_new(const char *path, i2c_bus_transfer *transfer, void *device)
{
    struct i2c_bus *bus = malloc(sizeof *bus);
    int ends[2];

    if (!bus)
        return NULL;
    *bus = (struct i2c_bus){.name.sun_family = AF_UNIX, .transfer = transfer, .device = device};
    for (size_t slot = 0; slot < SLOTS; slot++)
        bus->slots[slot] = (struct pollfd){-1, POLLIN, 0};
    if (bus_listen(bus, path) && socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0) {
        bus->slots[STOP].fd = ends[0];
        bus->stop_fd = ends[1];
        errno = pthread_create(&bus->thread, NULL, bus_run, bus);
        if (errno == 0)
            return bus;
        close(bus->stop_fd);
    }
    bus_release(bus);
    return NULL;
}

void i2c_bus_free(struct i2c_bus *bus)
{
    if (!bus)
        return;
    close(bus->stop_fd);
    pthread_join(bus->thread, NULL);
    unlink(bus->name.sun_path);
    bus_release(bus);
}
