/* A simulated I2C adapter: a Unix socket, served by a thread of its own, that carries one transfer
 * at a time. It knows nothing of the device's protocol. */
#ifndef TESTS_SIM_I2C_BUS_H
#define TESTS_SIM_I2C_BUS_H

#include "tests/sim/i2c_message.h"

struct i2c_bus;

/* Called in the bus's thread for each read and write. Returns 0, or an errno. */
typedef int i2c_bus_transfer(void *device, struct i2c_message *message);

/* NULL, with errno set, on failure. */
struct i2c_bus *i2c_bus_new(const char *path, i2c_bus_transfer *transfer, void *device);

/* Waits for a transfer that is under way. */
void i2c_bus_free(struct i2c_bus *bus);

#endif
