/* The wall-normal grid and its fourth-order differences. A grid never changes once made, so any
 * thread may read it. */
#ifndef MOWNS_GRID_H
#define MOWNS_GRID_H

#include <mowns/base.h>

enum { MOWNS_STENCIL = 5, MOWNS_FEWEST_NODES = 11 };

typedef struct mowns_grid {
    size_t ny;
    double y_max, y_half;
    const double *y;
    const double *weight;              /* the integral of f dy is the sum of weight[j] f[j] */
    const double (*d1)[MOWNS_STENCIL]; /* f_y at j is the sum of d1[j][k] f[first + k] */
    const double (*d2)[MOWNS_STENCIL]; /* f_yy likewise */
} mowns_grid;

/* What a case's `grid` holds. */
typedef struct mowns_grid_size {
    size_t nx, ny;
    double y_max, y_half;
} mowns_grid_size;

/* The first node of node j's stencil: centred inside, one-sided at both ends. */
static inline size_t mowns_stencil_first(size_t j, size_t ny)
{
    if (j < 2)
        return 0;
    return j + 3 > ny ? ny - MOWNS_STENCIL : j - 2;
}

/* Malik's stretching of 0 <= eta <= 1, which puts eta = 1/2 at y_half. */
MOWNS_API double mowns_malik(double eta, double y_max, double y_half);

/* The caller frees the grid with mowns_grid_destroy, which accepts NULL. */
MOWNS_API mowns_status mowns_grid_create(size_t ny, double y_max, double y_half, mowns_grid **grid,
                                         mowns_error *error);
MOWNS_API void mowns_grid_destroy(mowns_grid *grid);

/* Interpolates a disturbance onto another grid, to fifth order. Above `from` it is zero. */
MOWNS_API void mowns_grid_transfer(const mowns_grid *from, const mowns_complex *q,
                                   const mowns_grid *to, mowns_complex *result);

#endif
