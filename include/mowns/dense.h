/* The whole spectrum of a pencil, by LAPACK. Time grows as ny^3 and memory as ny^2. One thread at a
 * time may use a workspace. The modes of w alone in a plane pencil are left out.
 *
 * `scale` is the size of the eigenvalues that matter most. An eigenvalue's error grows as its
 * square beyond that, and those above 1e7 times the scale count as infinite. */
#ifndef MOWNS_DENSE_H
#define MOWNS_DENSE_H

#include <mowns/pencil.h>

/* All finite eigenvalues, in no order. `values` has room for ny * MOWNS_FIELDS. */
MOWNS_API mowns_status mowns_dense_eigenvalues(const mowns_pencil *pencil, double scale,
                                               mowns_complex *values, size_t *count,
                                               mowns_error *error);

/* A Schur form, from which the part of a disturbance in any set of eigenvalues can be taken out. */
typedef struct mowns_schur mowns_schur;

/* The memory that a workspace for ny nodes may come to use. */
MOWNS_API double mowns_schur_bytes(size_t ny);

/* The caller frees the workspace with mowns_schur_destroy, which accepts NULL. */
MOWNS_API mowns_status mowns_schur_create(size_t ny, mowns_schur **schur, mowns_error *error);
MOWNS_API void mowns_schur_destroy(mowns_schur *schur);

/* Decomposes a pencil, and gives its finite eigenvalues as mowns_dense_eigenvalues does. */
MOWNS_API mowns_status mowns_schur_compute(mowns_schur *schur, const mowns_pencil *pencil,
                                           double scale, mowns_complex *values, size_t *count,
                                           mowns_error *error);

/* Once after each compute: marks which of those eigenvalues mowns_schur_remove takes out. */
MOWNS_API mowns_status mowns_schur_split(mowns_schur *schur, const bool *unwanted,
                                         mowns_error *error);

/* Projects q along the unwanted eigenvectors, onto all the others and the infinite ones. */
MOWNS_API void mowns_schur_remove(mowns_schur *schur, mowns_complex *q);

#endif
