/* What the iterative eigen-solvers share. They work on BATCH shifts at a time, with the operator
 * (B - i shift A)^-1 iA, whose eigenvalues are 1 / (lambda - shift). */
#ifndef MOWNS_SPECTRAL_WORKSPACE_H
#define MOWNS_SPECTRAL_WORKSPACE_H

#include "linalg/vectors.h"

#include <mowns/eigen.h>
#include <mowns/solver.h>

enum { BATCH = 8 };

struct mowns_eigen {
    size_t length; /* of one vector */
    mowns_solver *solver;
    mowns_factors *factors;
    mowns_pencil *pencil;  /* at a complex frequency, for Briggs' criterion */
    mowns_complex *source; /* BATCH vectors each */
    mowns_complex *before;
    mowns_complex *after;
    mowns_complex *basis; /* Arnoldi's vectors, for up to `steps` steps */
    size_t steps;
};

/* after[k] = (B - i shift_k A)^-1 iA before[k], for the `count` shifts last factorised. */
mowns_status mowns_eigen_invert(mowns_eigen *eigen, const mowns_pencil *pencil, size_t count,
                                const mowns_complex *before, mowns_complex *after,
                                mowns_error *error);

/* Arnoldi's matrix, by columns. The entries below its diagonal are real. */
typedef mowns_complex hessenberg[MOWNS_MOST_ARNOLDI_STEPS][MOWNS_MOST_ARNOLDI_STEPS + 1];

/* False if the iteration does not settle. */
bool mowns_ritz_values(hessenberg h, size_t order, mowns_complex *theta, double *residuals);

/* A fixed, irregular unit vector that holds some of every mode. */
void mowns_eigen_seed(const mowns_pencil *pencil, mowns_complex *q);

#endif
