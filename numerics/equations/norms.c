/* Measures of a disturbance. The inner product and the energy norm are those of Badcock and
 * Mughal's section 2.2, "Disturbance Energy and Rayleigh Quotient":
 *
 *     (a, b) = integral of a^H H b dy,    E = (q, q) / 2. */
#include "operators_private.h"

#include <math.h>

mowns_complex mowns_inner(const mowns_operators *operators, const mowns_complex *a,
                          const mowns_complex *b)
{
    const mowns_grid *grid = operators->grid;
    mowns_complex sum = 0.0;
    for (size_t j = 0; j < grid->ny; j++, a += MOWNS_FIELDS, b += MOWNS_FIELDS)
        sum += grid->weight[j] * energy_product(&operators->nodes[j].energy, a, b);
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
