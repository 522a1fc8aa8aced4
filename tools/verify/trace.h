/* A digest of all the numbers that a plugin gives, by which two uses of it can be compared. */
#ifndef MOWNS_VERIFY_TRACE_H
#define MOWNS_VERIFY_TRACE_H

#include "json/mistakes.h"

#include <pthread.h>

/* Keeps two threads in step, until one of them leaves. */
typedef struct meeting {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    size_t arrivals;
    bool over;
} meeting;

/* Both accept NULL. */
void meeting_attend(meeting *pair);
void meeting_leave(meeting *pair);

typedef struct trace {
    struct trace_entry *entries;
    size_t count, room;
    meeting *pair; /* attended after each entry; may be NULL */
} trace;

/* Logs `count` values under a label such as "the carrier at x = 400". It fails on a value that is
 * not finite. With `log` NULL it does no more than that. */
mowns_status trace_reals(trace *log, phrase label, size_t count, const double *values,
                         mowns_error *error);
mowns_status trace_complexes(trace *log, phrase label, size_t count, const mowns_complex *values,
                             mowns_error *error);

/* The label of the first entry at which `other` is not `factor` times `log`, or NULL. */
const char *trace_difference(const trace *log, const trace *other, double factor);

bool trace_is_zero(const trace *log);
void trace_clear(trace *log);

#endif
