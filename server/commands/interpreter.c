#include "server/commands/interpreter.h"

#include "server/commands/command.h"
#include "server/display/orders.h"

#include <stdio.h>
#include <string.h>

bool interpreter_init(struct interpreter *interpreter, struct model *model, const struct log *log)
{
    *interpreter = (struct interpreter){.model = model, .log = log, .words = words_new()};
    return interpreter->words;
}

void interpreter_finish(struct interpreter *interpreter)
{
    words_free(interpreter->words);
}

bool caller_refuse(struct caller *caller, const char *format, ...)
{
    struct interpreter *interpreter = caller->interpreter;
    const struct text *name = &caller->client->name;
    char reason[512];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    for (char *c = reason; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
    client_send(caller->client, "huh? %s", reason);
    interpreter->error_count++;
    if (log_admits(interpreter->log, &interpreter->log_limit, BEZEL_LOG_WARNING))
        log_write(interpreter->log, BEZEL_LOG_WARNING, "client %.60s: %s",
                  name->bytes ? name->utf8 : "without a name", reason);
    return false;
}

void caller_leave(struct caller *caller)
{
    if (caller->order)
        caller->order->answered = NULL;
    if (caller->client)
        client_leave(caller->client, !caller->said_bye);
    caller->order = NULL;
    caller->client = NULL;
}

void caller_obey(struct caller *caller, const char *line, size_t length)
{
    struct words *words = caller->interpreter->words;

    words_split(words, line, length);
    if (words->count == 0)
        return;
    caller->interpreter->command_count++;

    const struct command *command = command_find(words->word[0]);
    size_t arguments = words->count - 1;

    if (!command)
        caller_refuse(caller, "unknown command \"%.40s\"", words->word[0]);
    else if (!caller->client->greeted && !(command->flags & COMMAND_BEFORE_HELLO))
        caller_refuse(caller, "send hello before %s", command->name);
    else if (!caller->is_administrator && (command->flags & COMMAND_FOR_ADMINISTRATORS))
        caller_refuse(
            caller,
            "%s is for administrators: use the Unix socket, as root or in the server's group",
            command->name);
    else if (words->problem && !(command->flags & COMMAND_ENDS_IN_TEXT))
        caller_refuse(caller, "%s", words->problem);
    else if (arguments < command->least || arguments > command->most)
        refuse_with_usage(caller, command);
    else
        command->handle(caller, words);
}
