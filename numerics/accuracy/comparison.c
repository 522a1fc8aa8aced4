/* The error of the amplitudes along x. */
#include <mowns/amplitude.h>

#include <math.h>

double mowns_covered_from(const mowns_problem *problem, double edge)
{
    return edge + fmin(5.0 * 2.0 * MOWNS_PI / problem->omega, 0.1 * (problem->x_end - edge));
}

/* N is ln A over the lowest A upstream, so its error is that of ln A at the peak, less that at the
 * lowest place. */
static void follow_n_factor(mowns_comparison *c, double amplitude, double change)
{
    if (!(amplitude > 0.0))
        return;
    if (c->lowest == 0.0 || amplitude < c->lowest) {
        c->lowest = amplitude;
        c->change_at_lowest = change / amplitude;
    } else if (log(amplitude / c->lowest) > c->n_factor) {
        c->n_factor = log(amplitude / c->lowest);
        c->n_factor_error = fabs(change / amplitude - c->change_at_lowest);
    }
}

void mowns_compare(mowns_comparison *comparison, double x, double reynolds,
                   const mowns_amplitudes *amplitudes, const mowns_amplitudes *changes)
{
    mowns_comparison *c = comparison;
    for (size_t k = 0; k < MOWNS_MEASURES; k++)
        c->largest.of[k] = fmax(c->largest.of[k], amplitudes->of[k]);
    c->u_max_error = 0.0;
    for (mowns_measure k = MOWNS_LAYER_ENERGY; changes && k < MOWNS_MEASURES; k++) {
        const mowns_measure unit = k >= MOWNS_LAYER_U_MAX ? MOWNS_U_MAX : k;
        const double scale = fmax(amplitudes->of[unit], c->floor * c->largest.of[unit]);
        if (scale == 0.0 || k == MOWNS_U_MAX || (k == MOWNS_MASS_FLUX && k != c->measure))
            continue;
        const double error = isnan(changes->of[k]) ? INFINITY : fabs(changes->of[k]) / scale;
        if (k == MOWNS_OUTER_U_MAX) { /* whose error is itself known only roughly */
            const double most = amplitudes->of[k] + 3.0 * fabs(changes->of[k]);
            c->u_max_error = most > amplitudes->of[MOWNS_LAYER_U_MAX] ? error : 0.0;
        } else if (error > c->error) {
            c->error = error;
            c->x = x;
            c->reynolds = reynolds;
        }
    }
    if (c->with_n_factor && changes)
        follow_n_factor(c, amplitudes->of[c->measure], changes->of[c->measure]);
}

double mowns_comparison_error(const mowns_comparison *comparison)
{
    return fmax(comparison->error, comparison->n_factor_error);
}
