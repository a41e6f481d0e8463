#include "server/commands/handlers.h"

#include "server/report.h"

#include <stdlib.h>

static void reply_json(struct caller *caller, json_t *value)
{
    char *text = json_dumps(value, JSON_COMPACT);

    if (text)
        client_send(caller->client, "success %s", text);
    else
        caller_refuse(caller, "out of memory");
    free(text);
    json_decref(value);
}

void handle_sensors(struct caller *caller, struct words *words)
{
    (void)words;
    reply_json(caller, report_sensors(caller->client->model));
}
