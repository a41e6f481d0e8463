#include "drivers/common/i2c_address.h"

#include <linux/i2c-dev.h>
#include <sys/ioctl.h>

/* Not I2C_SLAVE_FORCE: an address that a kernel driver holds is some other chip's. */
bool i2c_address_select(int fd, int address)
{
    return ioctl(fd, I2C_SLAVE, (unsigned long)address) == 0;
}
