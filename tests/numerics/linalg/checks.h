/* What the solver's tests share. */
#ifndef MOWNS_TESTS_LINALG_CHECKS_H
#define MOWNS_TESTS_LINALG_CHECKS_H

#include "sample.h"

#include <mowns/solver.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Each of these fails the test instead of returning an error. */
sample make_sample(sample_options options);
mowns_solver *make_solver(const char *kernel, size_t ny, int threads);
mowns_complex *make_vectors(size_t length); /* zeros; the caller frees them */

/* A pencil with every entry random that a plane or an oblique one may have, and a heavy diagonal.
 */
sample random_sample(size_t ny, bool plane);

/* The kernels that this processor runs, from index 0 until NULL. */
const char *kernel_here(size_t index);
bool is_tuned(const char *kernel);

/* Each field of each vector must match to `tolerance` of that field's own peak. */
void assert_fields_match(size_t n, size_t vectors, const mowns_complex *x,
                         const mowns_complex *expected, double tolerance);

/* Solves the sample's first `count` shifts in every way that the solver offers, and compares with
 * single solves by LAPACK. Returns how many solves were redone with pivoting. */
size_t assert_solves(const char *kernel, const sample *at, size_t count, double tolerance);

#endif
