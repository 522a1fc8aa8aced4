/* Quintic B-splines, and their coefficients by least squares. */
#ifndef SPLINE_H
#define SPLINE_H

#include <mowns/base.h>

enum { SPLINE_ORDER = 6 };

/* The six B-splines that live on one span, as polynomials in the distance from its start. Those of
 * span k have the numbers k to k + 5. */
typedef struct spline_span {
    double start;
    double power[SPLINE_ORDER][SPLINE_ORDER]; /* [exponent][spline] */
} spline_span;

typedef struct spline {
    size_t spans, size; /* size is the number of coefficients */
    double end;
    spline_span *span;
} spline;

/* `breaks` are the spans' ends, rising. Free `span` afterwards. */
mowns_status spline_create(const double *breaks, size_t count, spline *space, mowns_error *error);

/* The space in which `count` sites, six or more, have exactly one interpolant. */
mowns_status spline_through(const double *sites, size_t count, spline *space, mowns_error *error);

size_t spline_find(const spline *space, double t);

/* The splines of a span at t, differentiated `order` times. */
static inline void spline_basis(const spline_span *span, double t, int order,
                                double basis[SPLINE_ORDER])
{
    for (int k = 0; k < SPLINE_ORDER; k++)
        basis[k] = 0.0;
    for (int exponent = SPLINE_ORDER - 1; exponent >= order; exponent--) {
        double factor = 1.0;
        for (int i = 0; i < order; i++)
            factor *= exponent - i;
        for (int k = 0; k < SPLINE_ORDER; k++)
            basis[k] = basis[k] * (t - span->start) + factor * span->power[exponent][k];
    }
}

/* A least-squares problem for `width` splines at once, kept triangular by Givens rotations. Both
 * arrays start zeroed, and `right` ends as the coefficients, `width` to a row. */
typedef struct spline_system {
    size_t size, width;
    double (*upper)[SPLINE_ORDER];
    double *right;
} spline_system;

/* Adds an equation on `span`. Spans must come in rising order. `values` is left as the residual. */
void spline_add(spline_system *system, size_t span, double basis[SPLINE_ORDER], double *values);
void spline_solve(spline_system *system);

/* Turns values at the sites of spline_through, `width` to a site, into coefficients. */
mowns_status spline_interpolate(const spline *space, const double *sites, size_t width,
                                double *values, mowns_error *error);

#endif
