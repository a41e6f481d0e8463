#include "drivers/crystalfontz/duty.h"

#include "drivers/crystalfontz/admin/admin.h"
#include "drivers/crystalfontz/host/duties.h"
#include "drivers/crystalfontz/keys.h"
#include "protocol/crystalfontz/command.h"

#include <event2/event.h>

const struct cf_duty *const cf_duties[] = {
    [CF_ADMIN_DUTY] = &cf_admin_duty,
    &cf_keys_duty,
    &cf_power_duty,
    &cf_fans_duty,
    &cf_thermometers_duty,
    &cf_pins_duty,
    NULL,
};

void cf_post_wake(struct cf_post *post)
{
    event_active(post->wake, 0, 0);
}

bool cf_post_has(const struct cf_post *post, uint8_t command)
{
    return post->commands & CF_BIT(command);
}

bool cf_duty_offer(struct cf_packet *command, struct cf_packet *sent, struct cf_packet wanted)
{
    if (cf_packet_equals(&wanted, sent))
        return false;
    *command = *sent = wanted;
    return true;
}
