#include "drivers/crystalfontz/duty.h"

#include "drivers/crystalfontz/admin/admin.h"
#include "drivers/crystalfontz/keys.h"
#include "protocol/crystalfontz/command.h"

#include <event2/event.h>

const struct cf_duty *const cf_duties[] = {[CF_ADMIN_DUTY] = &cf_admin_duty, &cf_keys_duty, NULL};

void cf_post_wake(struct cf_post *post)
{
    event_active(post->wake, 0, 0);
}

bool cf_post_has(const struct cf_post *post, uint8_t command)
{
    return post->commands & CF_BIT(command);
}
