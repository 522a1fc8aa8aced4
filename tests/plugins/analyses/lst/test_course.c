/* Which mode is followed, that it is kept, and what the columns hold. */
#include "cases.h"

#include <stdio.h>

#define SLOW_PLATE PLATE(0.02, 298, "")
#define COLD_PLATE PLATE(6, 60, WALL_AT(60))

/* A similar layer looks the same from any inlet, in that inlet's units. */
static void check_found_afresh(const char *lone, const char *mode, const test_result *result,
                               size_t index)
{
    const mowns_record *station = &result->stations[index];
    char inlet[64];
    (void)snprintf(inlet, sizeof inlet, "domain.R_start=%.17g", station->reynolds);
    test_result afresh = run_ok(lone, TEST_LIST(inlet, mode));
    const double scale = result->stations->reynolds / station->reynolds;
    check_near(station->alpha, scale * afresh.stations->alpha, 1e-4 * cabs(station->alpha));
    test_result_free(&afresh);
}

/* Two stations span the whole synchronisation. The lone stations name each mode by its descent. */
static void one_long_step_keeps_the_mode(void **state)
{
    (void)state;
    const char *const modes[] = {"analysis.mode=slow", "analysis.mode=fast"};
    for (size_t i = 0; i < 2; i++) {
        test_result result =
            run_ok(MACH45 F_AND_B(220, 0) BETWEEN(780, 1100), TEST_LIST("grid.nx=2", modes[i]));
        check_found_afresh(MACH45 F_AND_B(220, 0) STATION(1), modes[i], &result, 1);
        test_result_free(&result);
    }
}

static void check_any_nx(const char *json)
{
    test_result fine = run_ok(json, TEST_LIST("grid.nx=121"));
    test_result coarse = run_ok(json, TEST_LIST("grid.nx=5"));
    check_below(0.5, largest_n(&coarse));
    for (size_t i = 0; i < coarse.count; i++) {
        const mowns_record *a = &coarse.stations[i];
        const mowns_record *b = &fine.stations[30 * i];
        check_near(a->alpha, b->alpha, 1e-7);
        check_near(a->n_factor, b->n_factor, 2e-3);
        check_near(log(a->u_max), log(b->u_max), 5e-3);
    }
    test_result_free(&fine);
    test_result_free(&coarse);
}

static void results_do_not_depend_on_nx(void **state)
{
    (void)state;
    check_any_nx(SLOW_PLATE F_AND_B(86, 0) BETWEEN(400, 1000));
    check_any_nx(MACH45 F_AND_B(220, 0) BETWEEN(400, 1200));
    check_any_nx(CYLINDER(true) OMEGA_AND_BETA(0, 0.4) BETWEEN(132, 1000));
}

static void the_columns_carry_the_integral_of_alpha(void **state)
{
    (void)state;
    test_result result = test_run_ok(
        &(test_case){.json = SLOW_PLATE F_AND_B(86, 0) BETWEEN(400, 1000), .fields = true});
    mowns_complex phase = 0.0;
    double lowest = 0.0;
    for (size_t i = 1; i < result.count; i++) {
        const mowns_record *at = &result.stations[i];
        const mowns_complex step = 0.5 * (at->alpha + at[-1].alpha) * (at->x - at[-1].x);
        phase += step;
        lowest = fmin(lowest, -cimag(phase));
        check_near(at->growth_rate, -cimag(at->alpha), 0.0);
        check_near(at->carrier, at->alpha, 0.0);
        check_near(log(at->u_max), -cimag(phase), 1e-3);
        check_near(at->n_factor, -cimag(phase) - lowest, 1e-3);
        check_near(at->p_wall, cabs(at->q[MOWNS_P]), 1e-14);

        /* The shape changes slowly, so the wall's pressure advances by the wave's own phase. */
        check_near(at->q[MOWNS_P] / at[-1].q[MOWNS_P] * cexp(-MOWNS_I * step), 1.0, 0.02);
    }
    check_near(result.stations->u_max, 1.0, 1e-14);
    check_near(last_omega(SLOW_PLATE F_AND_B(86, 0) STATION(400), NULL), 0.0344, 1e-15);
    assert_int_equal(warnings_of(&result), 0);
    test_result_free(&result);
}

static void the_temporal_mode_is_followed_too(void **state)
{
    (void)state;
    const char *json = SLOW_PLATE ALPHA_AND_BETA(0.1, 0) BETWEEN(400, 800);
    check_near(last_omega(json, TEST_LIST("grid.nx=2")),
               0.5 * last_omega(SLOW_PLATE ALPHA_AND_BETA(0.2, 0) STATION(800), NULL), 1e-6);
    test_result result = run_ok(json, TEST_LIST("grid.nx=2"));
    const mowns_record *end = last_of(&result);
    check_near(end->alpha, 0.1, 0.0);
    assert_true(isnan(end->growth_rate) && isnan(end->n_factor) && isnan(creal(end->carrier)));
    test_result_free(&result);
}

static void a_guess_chooses_the_mode_at_the_inlet(void **state)
{
    (void)state;
    const char *json = MACH45 F_AND_B(220, 0) BETWEEN(400, 600);
    test_result guessed = run_ok(json, TEST_LIST("grid.nx=2", "analysis.guess=0.1"));
    check_found_afresh(MACH45 F_AND_B(220, 0) STATION(1), "analysis.mode=slow", &guessed, 1);
    test_result_free(&guessed);
}

/* Upstream, this long wave is lost in the continuous spectrum. */
static void a_mode_need_not_be_discrete_at_the_inlet(void **state)
{
    (void)state;
    const char *json = SLOW_PLATE F_AND_B(10, 0) BETWEEN(150, 2000);
    test_result early = run_ok(json, TEST_LIST("grid.nx=101"));
    test_result late = run_ok(json, TEST_LIST("grid.nx=2", "domain.R_start=1200"));
    assert_true(isnan(creal(early.stations->alpha)) && isnan(early.stations->n_factor));
    check_near(early.stations->u_max, 0.0, 0.0);
    check_below(1.0, last_of(&late)->n_factor);
    check_near(last_of(&early)->n_factor, last_of(&late)->n_factor, 0.01);
    assert_int_equal(warnings_of(&early), 0);
    test_result_free(&early);
    test_result_free(&late);
}

/* On this wall the second mode is F, which comes out of the vorticity branch far downstream, and
 * ends in the slow acoustic one. */
static void finds_a_second_mode_that_the_inlet_lacks(void **state)
{
    (void)state;
    test_result result =
        run_ok(COLD_PLATE F_AND_B(100, 0) BETWEEN(1000, 2800), TEST_LIST("grid.nx=21"));
    check_below(1.0, largest_n(&result));
    check_below(0.0, result.stations[8].growth_rate);
    check_found_afresh(COLD_PLATE F_AND_B(100, 0) STATION(1), "analysis.mode=most_unstable",
                       &result, 8);
    assert_true(test_warned(&result, "merges into the free stream's slow acoustic branch"));
    assert_true(isnan(last_of(&result)->growth_rate));
    test_result_free(&result);
}

static void mode_f_is_taken_up_beyond_the_vorticity_branch(void **state)
{
    (void)state;
    test_result result = run_ok(MACH45 F_AND_B(220, 0) BETWEEN(600, 950),
                                TEST_LIST("grid.nx=2", "analysis.mode=fast"));
    const double omega = result.problem.omega;
    check_below(creal(result.stations->alpha), omega);
    check_below(omega, creal(last_of(&result)->alpha));
    check_below(last_of(&result)->growth_rate, 0.0);
    assert_true(test_warned(&result, "merges into the free stream's vorticity"));
    assert_true(test_warned(&result, "another mode is more unstable"));
    assert_int_equal(warnings_of(&result), 2);
    test_result_free(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_long_step_keeps_the_mode),
        cmocka_unit_test(results_do_not_depend_on_nx),
        cmocka_unit_test(the_columns_carry_the_integral_of_alpha),
        cmocka_unit_test(the_temporal_mode_is_followed_too),
        cmocka_unit_test(a_guess_chooses_the_mode_at_the_inlet),
        cmocka_unit_test(a_mode_need_not_be_discrete_at_the_inlet),
        cmocka_unit_test(finds_a_second_mode_that_the_inlet_lacks),
        cmocka_unit_test(mode_f_is_taken_up_beyond_the_vorticity_branch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
