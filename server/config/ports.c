#include "server/config/ports.h"

struct claim {
    const struct section *section; /* NULL for one that is not there */
    const char *setting;
};

static struct claim claim_at(const struct config *config, size_t index)
{
    if (index == 0)
        return (struct claim){config->server, "Port"};
    if (index <= config->display_count)
        return (struct claim){config->displays[index - 1], "Port"};
    if (index == config->display_count + 1)
        return (struct claim){config->server, "TlsPort"};
    return (struct claim){config->web, "Port"};
}

static long claim_port(struct claim claim)
{
    return claim.section ? section_number(claim.section, claim.setting) : 0;
}

bool ports_check(const struct config *config, const struct document *document,
                 const struct log *log)
{
    bool good = true;

    for (size_t i = 1; i < config->display_count + 3; i++) {
        struct claim claim = claim_at(config, i);
        long port = claim_port(claim);
        size_t first = 0;

        while (claim_port(claim_at(config, first)) != port)
            first++;
        if (port == 0 || first == i)
            continue;

        struct claim rival = claim_at(config, first);
        entry_report(document, entry_find(document, claim.section->name, claim.setting, NULL), log,
                     BEZEL_LOG_ERROR, "%s %ld is also the %s of [%s]", claim.setting, port,
                     rival.setting, rival.section->name);
        good = false;
    }
    return good;
}
