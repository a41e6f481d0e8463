#include "server/server.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static bool read_flags(int argc, char **argv, struct document *document)
{
    for (int flag; (flag = getopt(argc, argv, "c:d:fp:")) != -1;) {
        if (flag == 'c')
            document->path = optarg;
        if ((flag == 'd' && !document_override(document, "-d", "server", "Driver", optarg)) ||
            (flag == 'p' && !document_override(document, "-p", "server", "Port", optarg)) ||
            flag == '?')
            return false;
    }
    return optind == argc;
}

static struct config *configure(int argc, char **argv, const struct log *log)
{
    struct document document;
    struct config *config = NULL;

    document_init(&document, SYSCONFDIR "/bezel.conf");
    if (read_flags(argc, argv, &document)) {
        const char *problem = document_read(&document);

        if (problem)
            log_failure(log, "cannot read %s: %s", document.path, problem);
        else
            config = config_new(&document, log);
    } else {
        fputs("Usage: bezeld [-f] [-c FILE] [-d DRIVER] [-p PORT]\n", stderr);
    }
    document_finish(&document);
    return config;
}

int main(int argc, char **argv)
{
    struct log log = {.level = BEZEL_LOG_WARNING};
    struct config *config = configure(argc, argv, &log);
    struct server *server = config ? server_new(config, &log) : NULL;
    int status = server ? EXIT_SUCCESS : EXIT_FAILURE;

    if (server) {
        log.level = (int)section_number(config->server, "ReportLevel");
        server_run(server);
        server_free(server);
    }
    config_free(config);
    return status;
}
