/* What Linux tells in /proc and /sys, and libstatgrab does not: each core, time spent on
 * interrupts, the memory that `free` calls available, batteries and thermal zones. `root` goes
 * before every path. On another system the files are missing, and these find nothing. */
#ifndef CLIENTS_STATS_SAMPLE_LINUX_KERNEL_H
#define CLIENTS_STATS_SAMPLE_LINUX_KERNEL_H

#include "clients/stats/sample/figures.h"

bool kernel_read_cpu(const char *root, struct figures *figures);
bool kernel_read_memory(const char *root, struct figures *figures);

/* All the machine's batteries as one. */
struct battery kernel_read_battery(const char *root);
void kernel_read_thermal_zones(const char *root, struct figures *figures);

#endif
