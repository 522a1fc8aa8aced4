/* Eigenvalues of a pencil, and the direction in which their waves travel. One thread at a time may
 * use a workspace. */
#ifndef MOWNS_EIGEN_H
#define MOWNS_EIGEN_H

#include <mowns/operators.h>

typedef struct mowns_eigen mowns_eigen;

/* A workspace for pencils of ny nodes, on the problem's kernel. The caller frees it with
 * mowns_eigen_destroy, which accepts NULL. */
MOWNS_API mowns_status mowns_eigen_create(const mowns_problem *problem, size_t ny,
                                          mowns_eigen **eigen, mowns_error *error);
MOWNS_API void mowns_eigen_destroy(mowns_eigen *eigen);

typedef struct mowns_eigenvalue {
    mowns_complex value;
    double error; /* an estimate of its distance from the spectrum; infinite where none was found */
} mowns_eigenvalue;

enum { MOWNS_MOST_ARNOLDI_STEPS = 48 };

/* Shift-invert Arnoldi: `steps` estimates round each of `count` shifts, in found[shift * steps +
 * k]. Those nearest a shift are the best. The modes of w alone in a plane pencil are left out. */
MOWNS_API mowns_status mowns_eigen_near(mowns_eigen *eigen, const mowns_pencil *pencil,
                                        size_t count, const mowns_complex *shifts, size_t steps,
                                        mowns_eigenvalue *found, mowns_error *error);

/* Inverse iteration from each of `count` values to an eigenvalue near it. `vectors` is NULL, or one
 * disturbance for each value: a start (zero if there is none) that becomes the eigenfunction. */
MOWNS_API mowns_status mowns_eigen_refine(mowns_eigen *eigen, const mowns_pencil *pencil,
                                          size_t count, mowns_eigenvalue *values,
                                          mowns_complex *vectors, mowns_error *error);

/* As mowns_eigen_refine, but content with the error `enough[k]` in value k. */
MOWNS_API mowns_status mowns_eigen_approach(mowns_eigen *eigen, const mowns_pencil *pencil,
                                            size_t count, const double *enough,
                                            mowns_eigenvalue *values, mowns_complex *vectors,
                                            mowns_error *error);

typedef enum mowns_direction { MOWNS_DOWNSTREAM, MOWNS_UPSTREAM } mowns_direction;

/* Briggs' criterion: follows each eigenvalue of the pencil that `operators` and `form` make as
 * Im omega grows, and says which half-plane it ends in. */
MOWNS_API mowns_status mowns_eigen_directions(mowns_eigen *eigen, const mowns_operators *operators,
                                              const mowns_pencil_form *form, size_t count,
                                              const mowns_complex *values,
                                              mowns_direction *directions, mowns_error *error);

#endif
