/* Measures of a disturbance. */
#include "operators_private.h"

#include <math.h>

/* Kinetic: rho u* . u. Chu's norm adds P s* s + P T'* T' / ((gamma - 1) T^2), with the
 * condensation s = p / P - T' / T. */
mowns_complex mowns_inner(const mowns_operators *operators, const mowns_complex *a,
                          const mowns_complex *b)
{
    const mowns_problem *problem = operators->problem;
    const mowns_grid *grid = operators->grid;
    mowns_complex sum = 0.0;
    for (size_t j = 0; j < grid->ny; j++, a += MOWNS_FIELDS, b += MOWNS_FIELDS) {
        const mowns_point *base = &operators->profile.points[j];
        mowns_complex local = conj(a[MOWNS_U]) * b[MOWNS_U] + conj(a[MOWNS_V]) * b[MOWNS_V] +
                              conj(a[MOWNS_W]) * b[MOWNS_W];
        local *= mowns_density(&problem->flow, base);
        if (problem->norm == MOWNS_CHU) {
            const double p = base->p.value;
            const mowns_complex heat_a = a[MOWNS_T] / base->t.value;
            const mowns_complex heat_b = b[MOWNS_T] / base->t.value;
            local += p * conj(a[MOWNS_P] / p - heat_a) * (b[MOWNS_P] / p - heat_b) +
                     p * conj(heat_a) * heat_b / (problem->flow.gamma - 1.0);
        }
        sum += grid->weight[j] * local;
    }
    return sum;
}

double mowns_energy(const mowns_operators *operators, const mowns_complex *q)
{
    return 0.5 * creal(mowns_inner(operators, q, q));
}

static double squared(mowns_complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* The top of the parabola through the largest node and its neighbours. */
double mowns_peak(size_t ny, const mowns_complex *q, int field)
{
    const mowns_complex *f = q + field;
    size_t top = 0;
    for (size_t j = 1; j < ny; j++)
        if (squared(f[MOWNS_FIELDS * j]) > squared(f[MOWNS_FIELDS * top]))
            top = j;
    const double here = cabs(f[MOWNS_FIELDS * top]);
    if (top == 0 || top + 1 == ny)
        return here;
    const double below = cabs(f[MOWNS_FIELDS * (top - 1)]);
    const double above = cabs(f[MOWNS_FIELDS * (top + 1)]);
    const double bend = 2.0 * here - below - above;
    return bend > 0.0 ? here + (above - below) * (above - below) / (8.0 * bend) : here;
}
