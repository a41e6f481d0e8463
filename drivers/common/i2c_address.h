/* The one step of using an I2C bus that differs from system to system. */
#ifndef DRIVERS_COMMON_I2C_ADDRESS_H
#define DRIVERS_COMMON_I2C_ADDRESS_H

#include <stdbool.h>

/* Aims later reads and writes of `fd` at a device. Causes no traffic. False with errno. */
bool i2c_address_select(int fd, int address);

#endif
