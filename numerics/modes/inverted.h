/* The pencil as one dense matrix, M = D^-1 (B - i shift A)^-1 iA D. Its eigenvalues are
 * theta = 1 / (lambda - shift), so the infinite ones are harmless zeros. D balances it. */
#ifndef MOWNS_MODES_INVERTED_H
#define MOWNS_MODES_INVERTED_H

#include <mowns/pencil.h>

#include <lapacke.h>

typedef struct inverted_pencil {
    size_t fields; /* four where the pencil is plane */
    size_t order;  /* fields * ny */
    mowns_complex shift;
    mowns_complex *matrix; /* by columns */
    mowns_complex *theta;
    double *balance;
    mowns_complex *band;
    lapack_int *pivots;
} inverted_pencil;

/* Zeros, with a spare column: OpenBLAS reads a little past the end of an array. Free with free. */
mowns_complex *inverted_array(size_t rows, size_t columns);

/* The caller calls inverted_release whether or not this succeeds. */
mowns_status inverted_allocate(inverted_pencil *self, size_t ny, mowns_error *error);
void inverted_release(inverted_pencil *self);

mowns_status inverted_fill(inverted_pencil *self, const mowns_pencil *pencil, double scale,
                           mowns_error *error);

/* Where unknown `index` of the matrix lies in a disturbance. */
size_t inverted_place(const inverted_pencil *self, size_t index);

/* Of theta, once LAPACK has filled it. inverted_eigenvalues returns the count of finite ones. */
bool inverted_is_finite(const inverted_pencil *self, size_t index);
size_t inverted_eigenvalues(const inverted_pencil *self, mowns_complex *values);

/* The status for LAPACK's `info`. */
mowns_status inverted_outcome(lapack_int info, const char *routine, mowns_error *error);

#endif
