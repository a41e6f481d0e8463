/* Short texts, passed by value, and the ways in which figures are written. */
#ifndef CLIENTS_STATS_PHRASE_H
#define CLIENTS_STATS_PHRASE_H

#include <stdint.h>
#include <time.h>

struct phrase {
    char text[512];
};

__attribute__((format(printf, 1, 2))) struct phrase phrase_of(const char *format, ...);

int phrase_cells(const char *text);

/* As many cells of its start, or of its end, as fit. */
struct phrase phrase_head(const char *text, int cells);
struct phrase phrase_tail(const char *text, int cells);

/* At most four cells, such as 512B, 1.5G and 230G, in powers of 1,024. A disk's is rounded up, as
 * df does it. */
struct phrase phrase_size(uint64_t bytes);
struct phrase phrase_disk_size(uint64_t bytes);

/* The same in powers of 1,000, and with no unit. */
struct phrase phrase_count(double count);

/* At most four cells. */
struct phrase phrase_load(double load);

/* The two largest units, such as "3d 4h". */
struct phrase phrase_duration(int64_t seconds);

/* Local time, by a format of strftime. */
struct phrase phrase_time(const char *format, time_t when);

#endif
