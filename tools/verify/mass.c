/* Continuity, with rho = p / t times a constant, and r the radius of a body of revolution:
 *
 *     u_x + v_y + (u rho_x + v rho_y) / rho + u r_x / r = 0.
 *
 * The curvature of the wall, along it and across it, adds terms of the next order. A flow may keep
 * or drop them. */
#include "columns.h"

#include <math.h>

static const double TOLERANCE = 0.01;

typedef struct balance {
    double along, across; /* the terms in x, and those in y */
    double next_order;
} balance;

static balance balance_at(const mowns_profile *profile, size_t j)
{
    const mowns_point *at = &profile->points[j];
    const double per_radius = profile->radius > 0.0 ? 1.0 / profile->radius : 0.0;
    const double density_x = at->p.x / at->p.value - at->t.x / at->t.value;
    const double density_y = at->p.y / at->p.value - at->t.y / at->t.value;
    const double spreading = at->u.value * profile->radius_x * per_radius;
    const double along = at->u.x + at->u.value * density_x + spreading;
    const double y = profile->y[j], v = fabs(at->v.value);
    return (balance){.along = along,
                     .across = at->v.y + at->v.value * density_y,
                     .next_order = fabs(profile->curvature) * (y * fabs(along) + v) +
                                   per_radius * (y * fabs(spreading) + v)};
}

static mowns_status judge_profile(const mowns_profile *profile, double *largest, mowns_error *error)
{
    const double edge = 1.5 * mowns_profile_thickness(profile);
    double scale = 0.01 / fmax(fabs(profile->x), 1.0), excess = 0.0;
    size_t worst = 0;
    for (size_t j = 0; j < profile->ny && (j == 0 || profile->y[j - 1] <= edge); j++) {
        const balance terms = balance_at(profile, j);
        const double residual = fabs(terms.along + terms.across) - terms.next_order;
        scale = fmax(scale, fmax(fabs(profile->points[j].u.x), fabs(terms.along)));
        if (residual > excess) {
            excess = residual;
            worst = j;
        }
    }
    *largest = fmax(*largest, excess / scale);
    if (excess <= TOLERANCE * scale)
        return MOWNS_OK;
    const balance terms = balance_at(profile, worst);
    return mowns_fail(error, MOWNS_DIVERGED,
                      "at x = %.5g, y = %.4g, %s is %.4g and (rho v)_y / rho is %.4g; they should "
                      "cancel. Find v by integrating continuity from the wall",
                      profile->x, profile->y[worst],
                      profile->radius > 0.0 ? "(rho u r)_x / (rho r)" : "(rho u)_x / rho",
                      terms.along, terms.across);
}

static mowns_status judge(const fixture *on, columns *work, mowns_error *error)
{
    double largest = 0.0;
    for (size_t place = 0; place < PLACES; place++) {
        MOWNS_TRY(walk_profile(on->problem, place_x(on->problem, place), work->profile, error));
        MOWNS_TRY(judge_profile(work->profile, &largest, error));
    }
    return conclude(on->of, MOWNS_PASSED, phrase_of("to %.1e", largest));
}

mowns_status check_mass(const fixture *on, mowns_error *error)
{
    return with_columns(on, judge, error);
}
