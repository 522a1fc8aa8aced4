/* Every kernel against LAPACK's band solver, and that and the products against dense algebra. */
#include "checks.h"

#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

enum { MACHS = 4, FLOWS = 4 * MACHS };

/* Each Mach number, plane and oblique, with both wall conditions. */
static sample flow_sample(size_t index, size_t ny)
{
    const double machs[MACHS] = {1e-4, 0.02, 4.5, 10.0};
    const bool plane = index % 2 == 0;
    const sample made =
        make_sample((sample_options){.ny = ny,
                                     .mach = machs[index / 4],
                                     .beta = plane ? 0.0 : 0.08,
                                     .wall = index / 2 % 2 ? MOWNS_ADIABATIC : MOWNS_ISOTHERMAL});
    assert_true(made.pencil->plane == plane);
    return made;
}

/* B - i shift A, by columns. */
static mowns_complex *dense(const sample *at, mowns_complex shift)
{
    mowns_complex *matrix = make_vectors(at->n * at->n);
    for (size_t i = 0; i < at->n; i++) {
        const size_t j = i / MOWNS_FIELDS;
        const size_t first = mowns_stencil_first(j, at->pencil->ny);
        for (size_t k = 0; k < MOWNS_STENCIL; k++)
            for (int f = 0; f < MOWNS_FIELDS; f++)
                matrix[((first + k) * MOWNS_FIELDS + (size_t)f) * at->n + i] =
                    mowns_pencil_entry(at->pencil, shift, j, k, (int)(i % MOWNS_FIELDS), f);
    }
    return matrix;
}

static void products_match_the_dense_matrix(void **state)
{
    (void)state;
    sample at = random_sample(9, false);
    const size_t n = at.n;
    mowns_complex *shifted = dense(&at, at.shifts[0]);
    mowns_complex *b = dense(&at, 0.0);
    mowns_complex *expected = make_vectors(2 * n);
    for (size_t c = 0; c < n; c++)
        for (size_t i = 0; i < n; i++) {
            expected[i] += shifted[c * n + i] * at.r[c];
            expected[n + i] += (b[c * n + i] - shifted[c * n + i]) / at.shifts[0] * at.r[c];
        }
    mowns_complex *x = make_vectors(2 * n);
    mowns_pencil_apply(at.pencil, at.shifts[0], at.r, x);
    mowns_pencil_apply_ia(at.pencil, at.r, x + n);
    assert_fields_match(n, 2, x, expected, 1e-13);
    free(shifted);
    free(b);
    free(expected);
    free(x);
    sample_destroy(&at);
}

/* LAPACK's expert driver, which equilibrates and refines. */
static void solve_dense(const sample *at, size_t k, mowns_complex *x)
{
    const lapack_int n = (lapack_int)at->n;
    mowns_complex *matrix = dense(at, at->shifts[k]);
    mowns_complex *work = make_vectors(at->n * (at->n + 3));
    mowns_complex *r = work + at->n * at->n;
    double *scales = (double *)(r + at->n);
    lapack_int *pivots = (lapack_int *)(r + 2 * at->n);
    memcpy(r, at->r, at->n * sizeof *r);
    char equilibrated = 'N';
    double figures[4];
    assert_int_equal(LAPACKE_zgesvx(LAPACK_COL_MAJOR, 'E', 'N', n, 1, matrix, n, work, n, pivots,
                                    &equilibrated, scales, scales + n, r, n, x, n, &figures[0],
                                    &figures[1], &figures[2], &figures[3]),
                     0);
    free(matrix);
    free(work);
}

static void lapack_matches_a_dense_solve(void **state)
{
    (void)state;
    enum { NY = 31 };
    mowns_error error;
    mowns_solver *solver = make_solver("lapack", NY, 1);
    for (size_t flow = 0; flow < FLOWS; flow++) {
        sample at = flow_sample(flow, NY);
        mowns_complex *x = make_vectors(2 * at.n);
        for (size_t k = flow % 7; k < SAMPLE_SHIFTS; k += 7) {
            assert_int_equal(mowns_solve_each(solver, at.pencil, 1, &at.shifts[k], at.r, x, &error),
                             MOWNS_OK);
            solve_dense(&at, k, x + at.n);
            assert_fields_match(at.n, 1, x, x + at.n, 1e-9);
        }
        free(x);
        sample_destroy(&at);
    }
    mowns_solver_destroy(solver);
}

/* The slow kernels have no batches, so a few shifts do. */
static size_t shifts_for(const char *kernel)
{
    return is_tuned(kernel) ? SAMPLE_SHIFTS : 3;
}

/* No solve may be redone: the fallback would hide a fault in the kernel. */
static void kernels_match_lapack_on_boundary_layers(void **state)
{
    (void)state;
    for (size_t flow = 0; flow < FLOWS; flow++) {
        sample at = flow_sample(flow, 41);
        for (size_t i = 0; kernel_here(i); i++)
            assert_int_equal(assert_solves(kernel_here(i), &at, shifts_for(kernel_here(i)), 1e-9),
                             0);
        sample_destroy(&at);
    }
}

static void fixed_pivots_hold_on_a_fine_grid(void **state)
{
    (void)state;
    for (size_t flow = 0; flow < FLOWS; flow += 5) {
        sample at = flow_sample(flow, 721);
        assert_int_equal(assert_solves("auto", &at, 6, 1e-9), 0);
        sample_destroy(&at);
    }
}

/* On the shortest grids the one-sided rows of the two ends meet. */
static void kernels_match_lapack_on_full_blocks_and_part_batches(void **state)
{
    (void)state;
    for (size_t count = 1; count <= 18; count++) {
        sample at = random_sample(MOWNS_STENCIL + (count - 1) / 2, count % 2 == 0);
        for (size_t i = 0; kernel_here(i); i++)
            assert_int_equal(assert_solves(kernel_here(i), &at, count, 1e-12), 0);
        sample_destroy(&at);
    }
}

static void one_entry_of_w_in_one_vector_is_solved_for(void **state)
{
    (void)state;
    sample at = flow_sample(0, 21);
    at.r[3 * at.n - 2 * MOWNS_FIELDS + MOWNS_W] = MOWNS_I;
    for (size_t i = 0; kernel_here(i); i++)
        assert_int_equal(assert_solves(kernel_here(i), &at, 3, 1e-9), 0);
    sample_destroy(&at);
}

static void solve_with_threads(const char *kernel, int threads, const sample *at, mowns_complex *x)
{
    mowns_error error;
    mowns_solver *solver = make_solver(kernel, at->pencil->ny, threads);
    const mowns_fractions fractions = {
        .count = SAMPLE_SHIFTS, .shifts = at->shifts, .weights = at->weights};
    assert_int_equal(mowns_solve_sum(solver, at->pencil, &fractions, 2, at->r, x, &error),
                     MOWNS_OK);
    x += 2 * at->n;
    assert_int_equal(
        mowns_solve_each(solver, at->pencil, SAMPLE_SHIFTS, at->shifts, at->r, x, &error),
        MOWNS_OK);
    x += SAMPLE_SHIFTS * at->n;
    mowns_factors *factors = NULL;
    assert_int_equal(mowns_factors_create(solver, SAMPLE_SHIFTS, &factors, &error), MOWNS_OK);
    assert_int_equal(mowns_factors_compute(factors, at->pencil, SAMPLE_SHIFTS, at->shifts, &error),
                     MOWNS_OK);
    assert_int_equal(mowns_factors_solve(factors, at->r, x, &error), MOWNS_OK);
    mowns_factors_destroy(factors);
    mowns_solver_destroy(solver);
}

static void threads_change_no_bit(void **state)
{
    (void)state;
    sample at = flow_sample(5, 41);
    const size_t length = (2 + 2 * SAMPLE_SHIFTS) * at.n;
    for (size_t i = 0; kernel_here(i); i++) {
        mowns_complex *x = make_vectors(3 * length);
        for (size_t more = 0; more < 3; more++) {
            solve_with_threads(kernel_here(i), 1 + (int)more, &at, x + more * length);
            assert_memory_equal(x, x + more * length, length * sizeof *x);
        }
        free(x);
    }
    sample_destroy(&at);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_match_the_dense_matrix),
        cmocka_unit_test(lapack_matches_a_dense_solve),
        cmocka_unit_test(kernels_match_lapack_on_boundary_layers),
        cmocka_unit_test(fixed_pivots_hold_on_a_fine_grid),
        cmocka_unit_test(kernels_match_lapack_on_full_blocks_and_part_batches),
        cmocka_unit_test(one_entry_of_w_in_one_vector_is_solved_for),
        cmocka_unit_test(threads_change_no_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
