/* A digest of all the numbers that a plugin gives, by which two uses of it can be compared. */
#ifndef MOWNS_VERIFY_DIGEST_H
#define MOWNS_VERIFY_DIGEST_H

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

typedef struct digest {
    struct digest_entry *entries;
    size_t count, capacity;
    meeting *pair; /* attended after each entry; may be NULL */
} digest;

/* Logs `count` values under a label such as "the carrier at x = 400". It fails on a value that is
 * not finite. With `log` NULL it does no more than that. */
mowns_status digest_reals(digest *log, phrase label, size_t count, const double *values,
                          mowns_error *error);
mowns_status digest_complexes(digest *log, phrase label, size_t count, const mowns_complex *values,
                              mowns_error *error);

/* The label of the first entry at which `other` is not `factor` times `log`, or NULL. */
const char *digest_difference(const digest *log, const digest *other, double factor);

bool digest_is_zero(const digest *log);
void digest_clear(digest *log);

#endif
