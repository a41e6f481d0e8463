/* The program's log, which is standard error. */
#ifndef CLIENTS_PROM_REPORT_H
#define CLIENTS_PROM_REPORT_H

/* Writes one line. Control characters become spaces. */
__attribute__((format(printf, 1, 2))) void report(const char *format, ...);

#endif
