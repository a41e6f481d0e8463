/* The latest readings of every device's temperatures and fans. */
#ifndef SERVER_MODEL_SENSORS_H
#define SERVER_MODEL_SENSORS_H

#include "server/model/model.h"

struct sensor {
    TAILQ_ENTRY(sensor) link;
    const char *device; /* its name, which also tells whose sensor this is */
    bool is_fan;
    char id[16];
    struct text name;
    bool valid;
    double value; /* degrees Celsius, or turns a minute */
    int power;    /* of a fan, in percent; or -1 */
};

/* Made if it is new. NULL if memory ran out. `device` is borrowed. */
struct sensor *sensor_get(struct model *model, const char *device, bool is_fan, const char *id);

/* After any change. */
void sensors_changed(struct model *model);

void sensors_invalidate(struct model *model, const char *device);
void sensors_remove(struct model *model, const char *device);

#endif
