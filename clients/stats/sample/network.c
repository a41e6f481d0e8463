#include "clients/stats/sample/sources.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <netinet/in.h>
#include <statgrab.h>
#include <stdio.h>
#include <string.h>

/* One round of sampling: the counters as they are, and the interfaces as they were. */
struct round {
    const sg_network_io_stats *counters;
    size_t counter_count;
    struct interface before[LIST_MAX];
    size_t before_count;
    double seconds;
};

static void interface_measure(struct interface *interface, const struct round *round, int unit)
{
    for (size_t i = 0; i < round->before_count; i++) {
        const struct interface *before = &round->before[i];

        if (!before->present || round->seconds <= 0 || strcmp(before->name, interface->name) != 0)
            continue;
        /* A counter starts again when its interface is made anew. */
        for (int way = 0; way < DIRECTION_COUNT; way++)
            if (interface->total[way] >= before->total[way])
                interface->rate[way] = (double)(interface->total[way] - before->total[way]) *
                                       (unit == UNIT_BIT ? 8 : 1) / round->seconds;
    }
}

static void interface_add(struct sampler *sampler, const struct round *round, const char *name)
{
    struct figures *figures = &sampler->figures;
    struct interface *interface = &figures->interfaces[figures->interface_count++];
    bool packets = sampler->options->unit == UNIT_PACKET;

    *interface = (struct interface){0};
    snprintf(interface->name, LABEL_SIZE, "%s", name);
    for (size_t i = 0; i < round->counter_count; i++) {
        const sg_network_io_stats *counter = &round->counters[i];

        if (strcmp(counter->interface_name, name) != 0)
            continue;
        interface->present = true;
        interface->total[INWARD] = packets ? counter->ipackets : counter->rx;
        interface->total[OUTWARD] = packets ? counter->opackets : counter->tx;
    }
    interface_measure(interface, round, sampler->options->unit);
}

/* Loopback and the host's ends of containers are shown only when asked for. */
static bool is_of_interest(const sg_network_io_stats *counter)
{
    const char *name = counter->interface_name;

    return counter->rx > 0 && strcmp(name, "lo") != 0 && strcmp(name, "lo0") != 0 &&
           strncmp(name, "veth", 4) != 0;
}

void network_sample(struct sampler *sampler)
{
    struct figures *figures = &sampler->figures;
    struct round round = {
        .before_count = figures->interface_count,
        .seconds = (double)(sampler->now_ms - sampler->sampled_ms[SOURCE_NETWORK]) / 1000,
    };

    round.counters = sg_get_network_io_stats(&round.counter_count);
    if (!round.counters)
        round.counter_count = 0;
    memcpy(round.before, figures->interfaces, sizeof round.before);
    figures->interface_count = 0;
    for (size_t i = 0; i < CHOSEN_INTERFACES_MAX; i++)
        if (sampler->options->interfaces[i])
            interface_add(sampler, &round, sampler->options->interfaces[i]);
    if (figures->interface_count == 0)
        for (size_t i = 0; i < round.counter_count && figures->interface_count < LIST_MAX; i++)
            if (is_of_interest(&round.counters[i]))
                interface_add(sampler, &round, round.counters[i].interface_name);
    for (int way = 0; way < DIRECTION_COUNT; way++) {
        double sum = 0;

        for (size_t i = 0; i < figures->interface_count; i++)
            sum += figures->interfaces[i].rate[way];
        history_add(&figures->traffic_history[way], sum);
    }
}

/* NULL unless it is of this family, and one by which the machine can be reached. */
static const void *address_bytes(const struct ifaddrs *entry, int family)
{
    const void *address = entry->ifa_addr;

    if (!address || entry->ifa_addr->sa_family != family || !(entry->ifa_flags & IFF_UP) ||
        (entry->ifa_flags & IFF_LOOPBACK))
        return NULL;
    if (family == AF_INET)
        return &((const struct sockaddr_in *)address)->sin_addr;

    const struct in6_addr *bytes = &((const struct sockaddr_in6 *)address)->sin6_addr;
    return IN6_IS_ADDR_LINKLOCAL(bytes) ? NULL : bytes;
}

static void addresses_add(struct figures *figures, const struct ifaddrs *entry, int family)
{
    for (; entry && figures->address_count < LIST_MAX; entry = entry->ifa_next) {
        struct address *address = &figures->addresses[figures->address_count];
        const void *bytes = address_bytes(entry, family);

        if (!bytes || !inet_ntop(family, bytes, address->text, LABEL_SIZE))
            continue;
        snprintf(address->interface, LABEL_SIZE, "%s", entry->ifa_name);
        figures->address_count++;
    }
}

void addresses_sample(struct sampler *sampler)
{
    struct ifaddrs *list;

    sampler->figures.address_count = 0;
    if (getifaddrs(&list) != 0)
        return;
    addresses_add(&sampler->figures, list, AF_INET);
    addresses_add(&sampler->figures, list, AF_INET6);
    freeifaddrs(list);
}
