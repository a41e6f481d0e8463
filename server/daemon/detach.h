/* Going into the background in such a way that whoever started the server learns whether it came
 * up: the first process waits, and exits with 0 only once the second is listening. */
#ifndef SERVER_DAEMON_DETACH_H
#define SERVER_DAEMON_DETACH_H

#include "server/log.h"

/* Opens /dev/null on any standard descriptor that is closed, so that no socket lands there. */
void detach_fill_standard_descriptors(void);

/* Returns in the second process, with the descriptor for detach_finish; or -1, having logged why.
 */
int detach_begin(const struct log *log);

/* Lets the first process go. Returns whether standard error still leads anywhere. */
bool detach_finish(int ready_fd);

#endif
