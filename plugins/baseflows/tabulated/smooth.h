/* Penalised least squares, across the layer and along the wall. */
#ifndef TABULATED_SMOOTH_H
#define TABULATED_SMOOTH_H

#include "splines/spline.h"

/* A profile is a quintic B-spline with a knot at every whole z = KNOTS_PER_E ln(1 + eta /
 * ETA_NEAR), where eta is the height over the layer's scale. Coefficient k is centred on z = k - 2.
 */
enum { KNOTS_PER_E = 56, MOST_KNOTS = 320 };
#define ETA_NEAR 0.2

double knot_z(double eta);
double knot_eta(double z);

/* The six B-splines that are not zero a fraction t into a cell, differentiated `order` times. */
void knot_basis(double t, int order, double basis[SPLINE_ORDER]);

typedef struct fit_point {
    double z, blur, value[MOWNS_FIELDS]; /* blur: the uncertainty in z */
    double basis[SPLINE_ORDER];          /* for fit_profiles to use */
} fit_point;

/* Fits each field of the points, whose z rise from 0 to below MOST_KNOTS - SPLINE_ORDER, as
 * smoothly as its own scatter allows. Sets the coefficients up to the last point's cell, and the
 * scatter. */
void fit_profiles(fit_point *points, size_t count, double coefficients[MOWNS_FIELDS][MOST_KNOTS],
                  double scatter[MOWNS_FIELDS]);

/* Replaces f by the g that minimises the integral of (g - f)^2 + length^4 g''^2 over x. */
mowns_status smooth_series(const double *x, double *f, size_t count, double length,
                           mowns_error *error);

#endif
