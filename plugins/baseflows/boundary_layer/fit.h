/* A smooth curve through numbers that carry rounding or scatter. */
#ifndef FIT_H
#define FIT_H

#include "splines/spline.h"

#include <mowns/flow.h>

typedef struct fit_point {
    double t, value;
    double uncertainty; /* its error, in proportion to the others' */
} fit_point;

/* Both are those of a point whose uncertainty is 1. */
typedef struct fit_limits {
    double rounding; /* the last digit, if it is known */
    double noise;    /* the greatest standard deviation to smooth away */
} fit_limits;

typedef struct fit {
    spline space;
    double *coefficients;
    double scatter; /* the noise that the points show */
    double noise;   /* and that which was smoothed away */
} fit;

/* From two or more points with rising t. Call fit_free afterwards, even on failure. */
mowns_status fit_create(const fit_point *points, size_t count, fit_limits limits, fit *curve,
                        mowns_error *error);
void fit_free(fit *curve);

/* The curve at t. Before its first point it runs straight. */
mowns_jet fit_at(const fit *curve, mowns_jet t);

#endif
