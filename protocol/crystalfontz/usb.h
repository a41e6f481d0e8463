/* Which USB ids are Crystalfontz's, and of which model. */
#ifndef PROTOCOL_CRYSTALFONTZ_USB_H
#define PROTOCOL_CRYSTALFONTZ_USB_H

#include "protocol/crystalfontz/model.h"

/* NULL if the id is not that of a module that speaks in packets. An XES635 has the CFA635's. */
const struct cf_model *cf_usb_model(int vendor, int product);

#endif
