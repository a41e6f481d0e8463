/* An I2C bus on the event loop: plain reads and writes, one at a time.
 *
 * The kernel has no transfer that does not block, so a thread makes them. It shares no memory with
 * the loop, and nothing here waits for a transfer. */
#ifndef DRIVERS_COMMON_I2C_H
#define DRIVERS_COMMON_I2C_H

#include "drivers/driver.h"

#define I2C_TRANSFER_MAX 32

struct i2c;

struct i2c_transfer {
    int address;
    bool is_read;
    size_t size;
    uint8_t bytes[I2C_TRANSFER_MAX];
    int error; /* once it has ended: 0, or an errno */
};

/* May start the next transfer, or close the bus. */
typedef void i2c_ended(void *context, const struct i2c_transfer *transfer);

/* Checks that `address` is free for use. NULL, with the reason in `error` and errno. The bus adds
 * to the host's byte counts. */
struct i2c *i2c_open(struct bezel_host *host, const char *path, int address, i2c_ended *ended,
                     void *context, char *error, size_t error_size);

/* A transfer under way is left to end by itself. Accepts NULL. */
void i2c_close(struct i2c *bus);

bool i2c_is_busy(const struct i2c *bus);

/* The bus must not be busy. */
void i2c_start(struct i2c *bus, const struct i2c_transfer *transfer);

#endif
