/* The server's state as JSON, for queries. The caller owns what is returned, which is NULL if
 * memory ran out. */
#ifndef SERVER_REPORT_H
#define SERVER_REPORT_H

#include "server/model/model.h"

#include <jansson.h>

json_t *report_sensors(const struct model *model);

#endif
