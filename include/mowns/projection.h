/* A projection plugin removes the waves that travel upstream. */
#ifndef MOWNS_PROJECTION_H
#define MOWNS_PROJECTION_H

#include <mowns/eigen.h>
#include <mowns/plugin.h>
#include <mowns/solver.h>
#include <mowns/station.h>

typedef struct mowns_projection {
    MOWNS_PLUGIN_MEMBERS;

    /* Optional: called once a station, before apply. Sets `solves` (0 before the call) to the
     * number of banded solves that one projection takes. */
    mowns_status (*prepare)(void *self, const mowns_station *at, size_t *solves,
                            mowns_error *error);

    /* Projects `count` disturbances, one after another in q, in place. It is linear, and may be
     * called several times a station. */
    mowns_status (*apply)(void *self, const mowns_station *at, size_t count, mowns_complex *q,
                          mowns_error *error);

    /* Optional: the march has found that eigenvalue `lambda` of this station is badly served. Sets
     * `repaired` (false before the call) if the projection will do better from its next prepare. It
     * should remember the lesson when the march starts again. */
    mowns_status (*repair)(void *self, const mowns_station *at, mowns_complex lambda,
                           bool *repaired, mowns_error *error);

    /* Optional: true if, as last prepared, P = whole + sum of weights (B - i shifts A)^-1 iA on the
     * station's own pencil. The march may then solve its step in the same batch, and not call
     * apply. The arrays are borrowed until the next prepare. */
    bool (*fractions)(const void *self, double *whole, mowns_fractions *sum);
} mowns_projection;

/* The extension of a projection that is a rational filter, whose gain at an eigenvalue lambda is
 * 1 / (1 + c prod (lambda - plus) / (lambda - minus)). It lets an analysis draw the filter. */
#define MOWNS_RECURSION "mowns.recursion"

typedef struct mowns_recursion {
    size_t count;
    double c;
    const mowns_complex *plus, *minus, *poles; /* borrowed until the next prepare */
} mowns_recursion;

typedef struct mowns_recursion_extension {
    /* The filter of the station last prepared. */
    void (*describe)(const void *self, mowns_recursion *recursion);
} mowns_recursion_extension;

#define MOWNS_PROJECTION(...)                                                                      \
    MOWNS_PLUGIN_ENTRY(mowns_projection, MOWNS_KIND_PROJECTION, __VA_ARGS__)

#endif
