#include "spline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The knots are the breaks, with the two ends repeated. */
static double knot(const double *breaks, size_t count, size_t span, int offset)
{
    const ptrdiff_t index = (ptrdiff_t)span + offset;
    return breaks[index < 0 ? 0 : (size_t)index >= count ? count - 1 : (size_t)index];
}

/* Cox and de Boor's recurrence, on polynomials: a spline on the knots a to b gives the share
 * (t - a) / (b - a) of itself to one spline of the next degree, and the rest to its neighbour. */
static void build_span(const double *breaks, size_t count, size_t index, spline_span *span)
{
    *span = (spline_span){.start = breaks[index], .power = {{1.0}}};
    for (int degree = 1; degree < SPLINE_ORDER; degree++) {
        double next[SPLINE_ORDER][SPLINE_ORDER] = {{0}};
        for (int k = 0; k < degree; k++) {
            const double a = knot(breaks, count, index, k + 1 - degree) - span->start;
            const double b = knot(breaks, count, index, k + 1) - span->start;
            for (int exponent = 0; exponent < degree; exponent++) {
                const double term = span->power[exponent][k] / (b - a);
                next[exponent][k] += b * term;
                next[exponent + 1][k] -= term;
                next[exponent][k + 1] -= a * term;
                next[exponent + 1][k + 1] += term;
            }
        }
        memcpy(span->power, next, sizeof next);
    }
}

mowns_status spline_create(const double *breaks, size_t count, spline *space, mowns_error *error)
{
    *space = (spline){.spans = count - 1,
                      .size = count + SPLINE_ORDER - 2,
                      .end = breaks[count - 1],
                      .span = calloc(count, sizeof(spline_span))};
    if (!space->span)
        return mowns_no_memory(error, "a spline");
    for (size_t k = 0; k < space->spans; k++)
        build_span(breaks, count, k, &space->span[k]);
    return MOWNS_OK;
}

/* The two sites next to each end are not knots. */
mowns_status spline_through(const double *sites, size_t count, spline *space, mowns_error *error)
{
    double *breaks = malloc((count - 4) * sizeof *breaks);
    if (!breaks)
        return mowns_no_memory(error, "a spline");
    memcpy(breaks, sites + 2, (count - 4) * sizeof *breaks);
    breaks[0] = sites[0];
    breaks[count - 5] = sites[count - 1];
    const mowns_status status = spline_create(breaks, count - 4, space, error);
    free(breaks);
    return status;
}

size_t spline_find(const spline *space, double t)
{
    size_t low = 0;
    for (size_t high = space->spans; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(space->span[middle].start <= t ? &low : &high) = middle;
    }
    return low;
}

static void rotate(double c, double s, double *restrict kept, double *restrict added, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const double before = kept[i];
        kept[i] = c * before + s * added[i];
        added[i] = c * added[i] - s * before;
    }
}

void spline_add(spline_system *system, size_t span, double basis[SPLINE_ORDER], double *values)
{
    for (size_t k = 0; k < SPLINE_ORDER && span + k < system->size; k++) {
        double *upper = system->upper[span + k];
        const double length = sqrt(upper[0] * upper[0] + basis[k] * basis[k]);
        if (basis[k] == 0.0 || length == 0.0)
            continue;
        const double c = upper[0] / length;
        const double s = basis[k] / length;
        rotate(c, s, upper, basis + k, SPLINE_ORDER - k);
        rotate(c, s, system->right + (span + k) * system->width, values, system->width);
    }
}

void spline_solve(spline_system *system)
{
    const size_t width = system->width;
    for (size_t row = system->size; row-- > 0;) {
        double *own = system->right + row * width;
        for (size_t k = 1; k < SPLINE_ORDER && row + k < system->size; k++)
            for (size_t i = 0; i < width; i++)
                own[i] -= system->upper[row][k] * own[k * width + i];
        for (size_t i = 0; i < width; i++)
            own[i] /= system->upper[row][0];
    }
}

mowns_status spline_interpolate(const spline *space, const double *sites, size_t width,
                                double *values, mowns_error *error)
{
    spline_system system = {.size = space->size,
                            .width = width,
                            .upper = calloc(space->size, sizeof *system.upper),
                            .right = calloc(space->size * width, sizeof(double))};
    const bool allocated = system.upper && system.right;
    if (allocated) {
        for (size_t i = 0; i < space->size; i++) {
            const size_t span = spline_find(space, sites[i]);
            double basis[SPLINE_ORDER];
            spline_basis(&space->span[span], sites[i], 0, basis);
            spline_add(&system, span, basis, values + i * width);
        }
        spline_solve(&system);
        memcpy(values, system.right, space->size * width * sizeof *values);
    }
    free(system.upper);
    free(system.right);
    return allocated ? MOWNS_OK : mowns_no_memory(error, "a spline");
}
