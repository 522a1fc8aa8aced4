/* Malik's grid, y = a eta / (b - eta), with five-point differences in the uniform eta, as in
 * Badcock and Mughal's section 4, "Numerical Methods". */
#include <mowns/grid.h>

#include <math.h>
#include <stdlib.h>

/* Weights over 12 h and 12 h^2, by the place of the node in its stencil. */
static const double first_difference[MOWNS_STENCIL][MOWNS_STENCIL] = {
    {-25, 48, -36, 16, -3}, {-3, -10, 18, -6, 1},  {1, -8, 0, 8, -1},
    {-1, 6, -18, 10, 3},    {3, -16, 36, -48, 25},
};
static const double second_difference[MOWNS_STENCIL][MOWNS_STENCIL] = {
    {35, -104, 114, -56, 11}, {11, -20, 6, 4, -1},      {-1, 16, -30, 16, -1},
    {-1, 4, 6, -20, 11},      {11, -56, 114, -104, 35},
};

/* Gregory's fourth-order end corrections to the trapezoid rule. */
static double quadrature_weight(size_t j, size_t ny)
{
    static const double at_end[] = {3.0 / 8.0, 7.0 / 6.0, 23.0 / 24.0};
    const size_t from_end = j < ny - 1 - j ? j : ny - 1 - j;
    return from_end < 3 ? at_end[from_end] : 1.0;
}

typedef struct stretching {
    double a, b;
} stretching;

static stretching stretch(double y_max, double y_half)
{
    const double a = y_max * y_half / (y_max - 2.0 * y_half);
    return (stretching){.a = a, .b = 1.0 + a / y_max};
}

double mowns_malik(double eta, double y_max, double y_half)
{
    const stretching s = stretch(y_max, y_half);
    return s.a * eta / (s.b - eta);
}

/* The grid and its arrays are one allocation. */
typedef struct grid_storage {
    mowns_grid grid;
    double numbers[];
} grid_storage;

mowns_status mowns_grid_create(size_t ny, double y_max, double y_half, mowns_grid **grid,
                               mowns_error *error)
{
    if (ny < MOWNS_FEWEST_NODES)
        return mowns_fail(error, MOWNS_BAD_INPUT, "ny is %zu, and must be at least %d", ny,
                          MOWNS_FEWEST_NODES);
    if (!(y_half > 0.0 && 2.0 * y_half < y_max && isfinite(y_max)))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "y_half is %g, and must lie between 0 and half of y_max (%g)", y_half,
                          y_max);
    const size_t per_node = (2 + 2 * MOWNS_STENCIL) * sizeof(double);
    grid_storage *made = ny < SIZE_MAX / 2 / per_node ? malloc(sizeof *made + ny * per_node) : NULL;
    if (!made)
        return mowns_no_memory(error, "the grid");

    double *y = made->numbers;
    double *weight = y + ny;
    double(*d1)[MOWNS_STENCIL] = (double(*)[MOWNS_STENCIL])(weight + ny);
    double(*d2)[MOWNS_STENCIL] = d1 + ny;
    const stretching s = stretch(y_max, y_half);
    const double h = 1.0 / (double)(ny - 1);
    for (size_t j = 0; j < ny; j++) {
        y[j] = j + 1 == ny ? y_max : mowns_malik((double)j * h, y_max, y_half);

        /* eta = b y / (a + y);  f_y = eta_y f_eta;  f_yy = eta_y^2 f_eta,eta + eta_yy f_eta */
        const double eta_y = s.a * s.b / ((s.a + y[j]) * (s.a + y[j]));
        const double eta_yy = -2.0 * eta_y / (s.a + y[j]);
        const size_t place = j - mowns_stencil_first(j, ny);
        for (size_t k = 0; k < MOWNS_STENCIL; k++) {
            const double first = first_difference[place][k] / (12.0 * h);
            const double second = second_difference[place][k] / (12.0 * h * h);
            d1[j][k] = eta_y * first;
            d2[j][k] = eta_y * eta_y * second + eta_yy * first;
        }
        weight[j] = quadrature_weight(j, ny) * h / eta_y;
    }
    made->grid = (mowns_grid){.ny = ny,
                              .y_max = y_max,
                              .y_half = y_half,
                              .y = y,
                              .weight = weight,
                              .d1 = (const double(*)[MOWNS_STENCIL])d1,
                              .d2 = (const double(*)[MOWNS_STENCIL])d2};
    *grid = &made->grid;
    return MOWNS_OK;
}

void mowns_grid_destroy(mowns_grid *grid)
{
    free(grid);
}

/* Lagrange's weight of node k, of the nodes 0 to 4, at `place`. */
static double lagrange(size_t k, double place)
{
    double weight = 1.0;
    for (size_t other = 0; other < MOWNS_STENCIL; other++)
        if (other != k)
            weight *= (place - (double)other) / ((double)k - (double)other);
    return weight;
}

void mowns_grid_transfer(const mowns_grid *from, const mowns_complex *q, const mowns_grid *to,
                         mowns_complex *result)
{
    const stretching s = stretch(from->y_max, from->y_half);
    for (size_t j = 0; j < to->ny; j++) {
        mowns_complex *node = result + MOWNS_FIELDS * j;
        for (size_t field = 0; field < MOWNS_FIELDS; field++)
            node[field] = 0.0;
        if (to->y[j] > from->y_max)
            continue;
        const double place = s.b * to->y[j] / (s.a + to->y[j]) * (double)(from->ny - 1);
        const size_t first = mowns_stencil_first((size_t)lround(place), from->ny);
        for (size_t k = 0; k < MOWNS_STENCIL; k++) {
            const double weight = lagrange(k, place - (double)first);
            for (size_t field = 0; field < MOWNS_FIELDS; field++)
                node[field] += weight * q[MOWNS_FIELDS * (first + k) + field];
        }
    }
}
