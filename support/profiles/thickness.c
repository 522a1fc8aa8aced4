/* The outer flow U(y), T(y) is continued to the wall as a straight line from just above the layer,
 * so that its own shear counts for nothing:
 *
 *     u(delta99) = 0.99 U(delta99),
 *     delta* = integral (Rho U - rho u) dy / (rho_e u_e),
 *     theta = integral rho u (U - u) dy / (rho_e u_e^2),
 *
 * with the edge values those of the outer flow at delta99. */
#include "thickness.h"

#include <math.h>
#include <stdlib.h>

typedef struct scan {
    const mowns_flow *flow;
    const mowns_profile *profile;
} scan;

typedef double quantity(const scan *self, size_t j);

static double speed(const scan *self, size_t j)
{
    const mowns_point *at = &self->profile->points[j];
    return sqrt(at->u.value * at->u.value + at->w.value * at->w.value);
}

static double shear(const scan *self, size_t j)
{
    const mowns_point *at = &self->profile->points[j];
    return sqrt(at->u.y * at->u.y + at->w.y * at->w.y);
}

/* H = T / ((gamma - 1) M^2) + |u|^2 / 2 */
static double enthalpy(const scan *self, size_t j)
{
    const mowns_flow *flow = self->flow;
    return self->profile->points[j].t.value / ((flow->gamma - 1.0) * flow->mach * flow->mach) +
           0.5 * speed(self, j) * speed(self, j);
}

/* Whether a quantity varies by no more than `within` from node j to twice its height. */
static bool is_level(const scan *self, quantity *of, size_t j, double within)
{
    const double *y = self->profile->y;
    double low = of(self, j), high = low;
    for (size_t k = j + 1; k < self->profile->ny && y[k - 1] < 2.0 * y[j]; k++) {
        const double value = of(self, k);
        low = value < low ? value : low;
        high = value > high ? value : high;
        if (high - low > within)
            return false;
    }
    return true;
}

/* The lowest height, in the outer part of the layer, from which a quantity is level. It may vary by
 * `fixed` + `over_y` / y. Infinite if there is none. */
static double levels_at(const scan *self, quantity *of, double fixed, double over_y)
{
    const double *y = self->profile->y;
    const size_t top = self->profile->ny - 1;
    const double stream = speed(self, top);
    for (size_t j = 1; 1.25 * y[j] <= y[top]; j++)
        if (speed(self, j) > 0.5 * stream && y[j] * shear(self, j) < 0.25 * stream &&
            is_level(self, of, j, fixed + over_y / y[j]))
            return y[j];
    return INFINITY;
}

static size_t node_above(const mowns_profile *profile, double y)
{
    size_t j = 0;
    while (j + 1 < profile->ny && profile->y[j] < y)
        j++;
    return j;
}

/* In an entropy layer the speed changes and the total enthalpy does not. */
static bool is_inviscid(const scan *self, size_t from, size_t to)
{
    const double kinetic = 0.5 * (pow(speed(self, to), 2) - pow(speed(self, from), 2));
    return fabs(enthalpy(self, to) - enthalpy(self, from)) < 0.1 * fabs(kinetic);
}

/* The first node of the outer flow, or ny. It lies a little above where the vorticity or the total
 * enthalpy has levelled out, or at the end of the layer's tail if that can be seen. */
static size_t outer_node(const scan *self)
{
    const mowns_profile *profile = self->profile;
    const size_t top = profile->ny - 1;
    const double stream = speed(self, top);
    const double defect = fabs(enthalpy(self, 0) - enthalpy(self, top));
    const bool enthalpy_tells = defect > 0.02 * enthalpy(self, top);
    double height = 1.6 * levels_at(self, shear, 0.0, 0.05 * stream);
    if (enthalpy_tells)
        height = fmin(height, 1.5 * levels_at(self, enthalpy, 0.01 * defect, 0.0));
    if (isinf(height))
        return profile->ny;

    const size_t clear = node_above(profile, height);
    for (size_t j = clear; j <= top && profile->y[j] < 2.5 * height; j++)
        if (is_level(self, shear, j, 1e-4 * stream / profile->y[j]))
            return enthalpy_tells && is_inviscid(self, clear, j) ? clear : j;
    return clear;
}

/* The straight line through two nodes, which may be one and the same. */
typedef struct outer_flow {
    const mowns_profile *profile;
    size_t near, far;
} outer_flow;

static mowns_point outer_at(const outer_flow *outer, double y)
{
    const double *heights = outer->profile->y;
    const mowns_point *a = &outer->profile->points[outer->near];
    const mowns_point *b = &outer->profile->points[outer->far];
    const double span = heights[outer->far] - heights[outer->near];
    const double share = span > 0.0 ? (y - heights[outer->near]) / span : 0.0;
    return (mowns_point){.u.value = a->u.value + share * (b->u.value - a->u.value),
                         .w.value = a->w.value + share * (b->w.value - a->w.value),
                         .t.value = a->t.value + share * (b->t.value - a->t.value),
                         .p.value = a->p.value + share * (b->p.value - a->p.value)};
}

/* The highest place where u is 1 % off the outer flow. The difference decays exponentially. */
static double find_delta99(const outer_flow *outer)
{
    const double *y = outer->profile->y;
    double above = 0.0;
    for (size_t j = outer->near; j-- > 0;) {
        const double here =
            fabs(outer->profile->points[j].u.value / outer_at(outer, y[j]).u.value - 1.0);
        if (here > 0.01)
            return y[j] + (y[j + 1] - y[j]) * log(here / 0.01) / log(here / fmax(above, 1e-6));
        above = here;
    }
    return 0.0;
}

/* In proportion: only ratios of densities are needed. */
static double density(const mowns_point *at)
{
    return at->p.value / at->t.value;
}

thicknesses thicknesses_of(const mowns_flow *flow, const mowns_profile *profile,
                           const double *weight)
{
    const scan self = {flow, profile};
    const size_t near = outer_node(&self);
    if (near == profile->ny)
        return (thicknesses){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    const outer_flow outer = {profile, near, node_above(profile, 1.25 * profile->y[near])};
    const double delta99 = find_delta99(&outer);
    const mowns_point edge = outer_at(&outer, delta99);

    double mass = 0.0, momentum = 0.0;
    for (size_t j = 0; j < near; j++) {
        const mowns_point *inner = &profile->points[j];
        const mowns_point stream = outer_at(&outer, profile->y[j]);
        const double flux = density(inner) * inner->u.value;
        mass += weight[j] * (density(&stream) * stream.u.value - flux);
        momentum += weight[j] * flux * (stream.u.value - inner->u.value);
    }
    const double edge_flux = density(&edge) * edge.u.value;
    return (thicknesses){.u = edge.u.value,
                         .w = edge.w.value,
                         .t = edge.t.value,
                         .p = edge.p.value,
                         .delta99 = delta99,
                         .displacement = mass / edge_flux,
                         .momentum = momentum / (edge_flux * edge.u.value)};
}

mowns_status thicknesses_at(const mowns_flow *flow,
                            mowns_status (*fill)(const void *, mowns_profile *, mowns_error *),
                            const void *baseflow, double x, double top, thicknesses *found,
                            mowns_error *error)
{
    enum { STEPS = 600 }; /* of Simpson's rule, in the square root of the height */
    double y[STEPS + 1], weight[STEPS + 1];
    for (size_t j = 0; j <= STEPS; j++) {
        const double root = (double)j / STEPS;
        y[j] = top * root * root;
        weight[j] = (j % 2 ? 4.0 : 2.0) / (3.0 * STEPS) * 2.0 * top * root;
    }
    mowns_profile profile = {
        .x = x, .ny = STEPS + 1, .y = y, .points = calloc(STEPS + 1, sizeof(mowns_point))};
    if (!profile.points)
        return mowns_no_memory(error, "a profile");
    const mowns_status status = fill(baseflow, &profile, error);
    if (status == MOWNS_OK)
        *found = thicknesses_of(flow, &profile, weight);
    free(profile.points);
    return status;
}
