/* The exact projection, on small grids. */
#include "cases.h"
#include "check.h"
#include "station.h"
#include "support.h"
#include "visit.h"

#include <mowns/mode.h>
#include <mowns/solver.h>

#include <stdlib.h>
#include <string.h>

typedef struct bench {
    inlet inlet;
    mowns_station station;
    const mowns_projection *projection;
    void *self;
    mowns_complex *q, *other; /* one after the other */
} bench;

static void project(const bench *b, size_t count, mowns_complex *q)
{
    mowns_error error;
    assert_false(b->projection->apply(b->self, &b->station, count, q, &error));
}

/* |q - other| / |other|, which overwrites q */
static double mismatch(const bench *b)
{
    for (size_t i = 0; i < b->inlet.length; i++)
        b->q[i] -= b->other[i];
    return inlet_norm(&b->inlet, b->q) / inlet_norm(&b->inlet, b->other);
}

static void fill_rough(const bench *b, mowns_complex *q)
{
    for (size_t i = 0; i < b->inlet.length; i++)
        q[i] = cexp(MOWNS_I * (double)(i * i));
}

static void check_idempotent(const bench *b)
{
    fill_rough(b, b->q);
    fill_rough(b, b->other);
    project(b, 2, b->q);
    project(b, 1, b->q);
    check_below(mismatch(b), 1e-8);
}

/* A backward Euler step is (B - i shift A)^-1 iA, to a factor, with shift = carrier - i / dx. */
static void step(const bench *b, mowns_complex *q)
{
    const mowns_complex shift = b->station.carrier - MOWNS_I / b->station.dx;
    mowns_complex *r = inlet_vector(&b->inlet);
    mowns_solver *solver = NULL;
    mowns_error error;
    assert_false(mowns_solver_create("lapack", b->inlet.grid->ny, 1, &solver, &error));
    mowns_pencil_apply_ia(b->inlet.pencil, q, r);
    assert_false(mowns_solve_each(solver, b->inlet.pencil, 1, &shift, r, q, &error));
    mowns_solver_destroy(solver);
    free(r);
}

static void check_commutes(const bench *b)
{
    fill_rough(b, b->q);
    project(b, 1, b->q);
    step(b, b->q);
    fill_rough(b, b->other);
    step(b, b->other);
    project(b, 1, b->other);
    check_below(mismatch(b), 1e-7);
}

/* The eigenvector comes from inverse iteration, not from the Schur form. */
static void check_gain(const bench *b, mowns_complex near, double gain)
{
    mowns_eigenvalue value = {.value = inlet_nearest(&b->inlet, near)};
    mowns_eigen *eigen = NULL;
    mowns_error error;
    memset(b->other, 0, b->inlet.length * sizeof *b->other);
    assert_false(mowns_eigen_create(&b->inlet.problem, b->inlet.grid->ny, &eigen, &error));
    assert_false(mowns_eigen_refine(eigen, b->inlet.pencil, 1, &value, b->other, &error));
    mowns_eigen_destroy(eigen);
    memcpy(b->q, b->other, b->inlet.length * sizeof *b->q);
    project(b, 1, b->q);
    for (size_t i = 0; i < b->inlet.length; i++)
        b->q[i] += (1.0 - gain) * b->other[i];
    check_below(mismatch(b), 1e-5);
}

/* Sound goes both ways in a subsonic stream, and only downstream in a supersonic one. Both have
 * waves that die out upstream, far below the real axis, and vortical waves far above it. */
static void check_gains(const bench *b, mowns_complex unstable)
{
    const mowns_station *at = &b->station;
    const mowns_branches ends = mowns_free_stream(&at->edge, at->omega, at->beta, 0.0);
    check_below(cimag(inlet_nearest(&b->inlet, unstable)), 0.0);
    check_gain(b, unstable, 1.0);
    check_gain(b, ends.vorticity, 1.0);
    check_gain(b, ends.fast, 1.0);
    check_gain(b, ends.slow, ends.supersonic ? 1.0 : 0.0);
    check_gain(b, -0.3 - 0.6 * MOWNS_I, 0.0);
    check_gain(b, -3.0 * MOWNS_I, 0.0);
    check_gain(b, 3.0 * MOWNS_I, 1.0);
}

static mowns_status check_projection(mowns_run *run, void *context, mowns_error *error)
{
    const bool first_order = *(const bool *)context;
    const mowns_problem *problem = mowns_run_problem(run);
    mowns_mode mode;
    MOWNS_TRY(mowns_mode_search(problem, &(mowns_mode_request){.x = problem->x_start}, &mode, NULL,
                                error));
    bench b = {0};
    inlet_open(&b.inlet, problem, 1.0, 1.0, MOWNS_NON_PARALLEL);
    inlet_linearise(&b.inlet, mode.alpha);
    b.projection = mowns_run_projection(run, &b.self);
    b.station = (mowns_station){
        .problem = problem,
        .x = problem->x_start,
        .dx = 5.0,
        .omega = problem->omega,
        .beta = problem->beta,
        .edge = mowns_profile_edge(&problem->flow, mowns_operators_profile(b.inlet.operators)),
        .operators = b.inlet.operators,
        .wavenumber = mode.alpha,
        .pencil = b.inlet.pencil,
        .form = &b.inlet.form,
        .carrier = mode.alpha,
        .order = 1};
    size_t solves = 0;
    assert_false(b.projection->prepare(b.self, &b.station, &solves, error));

    if (first_order)
        inlet_linearise(&b.inlet, 0.0);
    inlet_spectrum(&b.inlet);
    b.q = calloc(2 * b.inlet.length, sizeof *b.q);
    assert_non_null(b.q);
    b.other = b.q + b.inlet.length;
    check_idempotent(&b);
    check_commutes(&b);
    check_gains(&b, mode.alpha);
    free(b.q);
    inlet_close(&b.inlet);
    return MOWNS_OK;
}

static void check_case(const char *json, bool first_order)
{
    const char *projection = first_order
                                 ? "projection={\"plugin\": \"exact\", \"pencil\": \"first_order\"}"
                                 : "projection=exact";
    visit_ok(json, TEST_LIST(projection), check_projection, &first_order);
}

static void subsonic_plane_wave(void **state)
{
    (void)state;
    check_case(PLATE(0.5, 288, "") F_AND_B(60, 0) AT(750, 45, 100, 4), false);
    check_case(PLATE(0.02, 288, "") F_AND_B(86, 0) AT(650, 45, 100, 4), false);
}

static void incompressible_crossflow(void **state)
{
    (void)state;
    check_case(CYLINDER(true) OMEGA_AND_BETA(0, 0.4) AT(400, 41, 30, 2), false);
}

static void supersonic_second_mode(void **state)
{
    (void)state;
    check_case(MACH45 F_AND_B(220, 0) AT(930, 61, 80, 12), false);
}

static void first_order_pencil(void **state)
{
    (void)state;
    check_case(PLATE(0.5, 288, "") F_AND_B(60, 0.05) AT(750, 45, 100, 4), true);
}

static void refuses_a_grid_that_would_not_fit(void **state)
{
    (void)state;
    mowns_error error;
    bool first_order = false;
    assert_int_equal(visit_case(MACH45 F_AND_B(220, 0) AT(400, 5001, 200, 25),
                                TEST_LIST("projection=exact"), check_projection, &first_order,
                                &error),
                     MOWNS_BAD_INPUT);
    assert_contains(error.message, "grid.ny");
    assert_contains(error.message, "owns_r");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(subsonic_plane_wave),
        cmocka_unit_test(incompressible_crossflow),
        cmocka_unit_test(supersonic_second_mode),
        cmocka_unit_test(first_order_pencil),
        cmocka_unit_test(refuses_a_grid_that_would_not_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
