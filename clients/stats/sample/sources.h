/* The sampler's own parts: one function for each source that needs a file to itself. */
#ifndef CLIENTS_STATS_SAMPLE_SOURCES_H
#define CLIENTS_STATS_SAMPLE_SOURCES_H

#include "clients/stats/sample/sampler.h"

/* Makes libstatgrab pass over every file system that is not on a local disk. */
bool disks_choose_types(void);
void disks_sample(struct sampler *sampler);

void network_sample(struct sampler *sampler);
void addresses_sample(struct sampler *sampler);

void temperatures_sample(struct sampler *sampler);
void temperatures_finish(struct sampler *sampler);

#endif
