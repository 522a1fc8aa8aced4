#include "digest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Libraries round differently with the alignment of their arrays. */
static const double ROUNDING = 1e-9;

typedef struct digest_entry {
    char label[120];
    double sum, size; /* of the values with scattered weights, and of their moduli */
} digest_entry;

void meeting_attend(meeting *pair)
{
    if (!pair)
        return;
    (void)pthread_mutex_lock(&pair->lock);
    const size_t awaited = pair->arrivals / 2 * 2 + 2;
    pair->arrivals++;
    (void)pthread_cond_broadcast(&pair->changed);
    while (pair->arrivals < awaited && !pair->over)
        (void)pthread_cond_wait(&pair->changed, &pair->lock);
    (void)pthread_mutex_unlock(&pair->lock);
}

void meeting_leave(meeting *pair)
{
    if (!pair)
        return;
    (void)pthread_mutex_lock(&pair->lock);
    pair->over = true;
    (void)pthread_cond_broadcast(&pair->changed);
    (void)pthread_mutex_unlock(&pair->lock);
}

static mowns_status append(digest *log, const digest_entry *entry, mowns_error *error)
{
    if (log->count == log->capacity) {
        const size_t capacity = 2 * log->capacity + 64;
        digest_entry *entries = realloc(log->entries, capacity * sizeof *entries);
        if (!entries)
            return mowns_no_memory(error, "the plugin's results");
        log->entries = entries;
        log->capacity = capacity;
    }
    log->entries[log->count++] = *entry;
    meeting_attend(log->pair);
    return MOWNS_OK;
}

mowns_status digest_reals(digest *log, phrase label, size_t count, const double *values,
                          mowns_error *error)
{
    digest_entry entry = {0};
    memcpy(entry.label, label.text, strnlen(label.text, sizeof entry.label - 1));
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(values[i]))
            return mowns_fail(error, MOWNS_DIVERGED, "it gives %s in %s",
                              isnan(values[i]) ? "NaN" : "an infinity", label.text);
        entry.sum += sin((double)(i * i) + 1.0) * values[i];
        entry.size += fabs(values[i]);
    }
    return log ? append(log, &entry, error) : MOWNS_OK;
}

mowns_status digest_complexes(digest *log, phrase label, size_t count, const mowns_complex *values,
                              mowns_error *error)
{
    return digest_reals(log, label, 2 * count, (const double *)values, error);
}

const char *digest_difference(const digest *log, const digest *other, double factor)
{
    for (size_t i = 0; i < log->count && i < other->count; i++) {
        const digest_entry *a = &log->entries[i], *b = &other->entries[i];
        const double gap = fabs(factor * a->sum - b->sum) + fabs(factor * a->size - b->size);
        if (gap > ROUNDING * b->size || strcmp(a->label, b->label) != 0)
            return a->label;
    }
    return log->count == other->count ? NULL : "the number of results";
}

bool digest_is_zero(const digest *log)
{
    for (size_t i = 0; i < log->count; i++)
        if (log->entries[i].size > 0.0)
            return false;
    return true;
}

void digest_clear(digest *log)
{
    free(log->entries);
    *log = (digest){0};
}
