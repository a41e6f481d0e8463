#include "server/report.h"

#include "server/model/sensors.h"

static json_t *report_sensor(const struct sensor *sensor)
{
    json_t *object = json_pack("{ss ss ss}", "device", sensor->device, "id", sensor->id, "name",
                               text_string(&sensor->name));

    if (!sensor->is_fan) {
        json_object_set_new(object, "celsius",
                            sensor->valid ? json_real(sensor->value) : json_null());
        return object;
    }
    json_object_set_new(object, "rpm",
                        sensor->valid ? json_integer((json_int_t)(sensor->value + 0.5))
                                      : json_null());
    json_object_set_new(object, "power",
                        sensor->power >= 0 ? json_integer(sensor->power) : json_null());
    return object;
}

json_t *report_sensors(const struct model *model)
{
    json_t *temperatures = json_array();
    json_t *fans = json_array();
    const struct sensor *sensor;

    TAILQ_FOREACH (sensor, &model->sensors, link)
        json_array_append_new(sensor->is_fan ? fans : temperatures, report_sensor(sensor));
    return json_pack("{so so}", "temperatures", temperatures, "fans", fans);
}
