/* grid.tolerance, against marches that are converged far beyond it. */
#include "curves.h"

#include <stdio.h>
#include <stdlib.h>

static const json_t *grid_of(const test_result *result)
{
    return json_object_get(json_object_get(result->summary, "case"), "grid");
}

static void check_tolerances(const char *example, const char *const *overrides, const char *fine)
{
    test_result truth = march_soundly(example, overrides, TEST_LIST(fine));
    const double tolerances[] = {0.05, 0.005};
    double points = 0.0;
    for (size_t k = 0; k < 2; k++) {
        char grid[64];
        (void)snprintf(grid, sizeof grid, "grid={\"tolerance\": %g}", tolerances[k]);
        test_result result = march_soundly(example, overrides, TEST_LIST(grid));
        const double estimate = summary_number(&result, "error_estimate");
        const double error = relative_error(&result, &truth, 0.0);
        check_below(estimate, tolerances[k]);
        check_below(error, fmin(tolerances[k], 2.0 * estimate));
        assert_int_equal(result.count, json_integer_value(json_object_get(grid_of(&result), "nx")));
        check_below(points, diagnostic(&result, "steps") * (double)result.problem.grid->ny);
        points = diagnostic(&result, "steps") * (double)result.problem.grid->ny;
        test_result_free(&result);
    }
    test_result_free(&truth);
}

static void a_slow_wave_meets_its_tolerance(void **state)
{
    (void)state;
    check_tolerances("plane_wave", NULL, GRID(1500, 141, 250, 5));
}

static void crossflow_meets_its_tolerance(void **state)
{
    (void)state;
    check_tolerances("crossflow_stationary", TEST_LIST("domain.R_end=600"), GRID(4800, 101, 60, 3));
}

static void mixed_modes_meet_their_tolerance(void **state)
{
    (void)state;
    check_tolerances("mode_s", TEST_LIST("domain.R_start=700", "domain.R_end=1100"),
                     GRID(1000, 241, 300, 22));
}

/* With no grid given, the error must be below twice its estimate. Returns the error. */
static double check_estimate(const char *example, const char *const *flow, const char *fine)
{
    test_result truth = march_soundly(example, flow, TEST_LIST(fine));
    test_result result = march_soundly(example, flow, TEST_LIST("grid=null"));
    const double error = relative_error(&result, &truth, 0.0);
    check_below(error, 2.0 * summary_number(&result, "error_estimate"));
    test_result_free(&truth);
    test_result_free(&result);
    return error;
}

static void check_default(const char *const *flow, const char *fine)
{
    const double error = check_estimate("ts_wave", flow, fine);
    check_below(error, 0.01);
}

/* At Mach 3 this mode dies away so slowly that the first grid cuts off a part of its energy. */
static void a_mode_that_reaches_the_top_meets_its_tolerance(void **state)
{
    (void)state;
    check_default(TEST_LIST("baseflow.mach=3.096", "baseflow.temperature_k=103", "wave.F=140.5",
                            "wave.b=0.07085", "domain.R_start=603", "domain.R_end=1185"),
                  GRID(800, 201, 560, 15));
}

/* It falls to a four-hundredth of its peak, where what it shed begins to tell. */
static void a_mode_that_decays_far_meets_its_tolerance(void **state)
{
    (void)state;
    check_default(TEST_LIST("baseflow.mach=0.87", "wave.F=137.7", "wave.b=0.108",
                            "domain.R_start=389", "domain.R_end=760"),
                  GRID(1600, 141, 170, 5.8));
}

static void the_estimate_counts_a_beat_with_shed_vorticity(void **state)
{
    (void)state;
    check_estimate("ts_wave",
                   TEST_LIST("baseflow.mach=0.83", "baseflow.temperature_k=264",
                             "baseflow.wall_temperature_k=232", "equations.wall=adiabatic",
                             "wave.F=30.7", "domain.R_start=485", "domain.R_end=1042"),
                   GRID(1500, 121, 400, 5.5));
}

/* The mode decays from the start, and what the inlet shed soon tells. */
static void the_estimate_counts_what_the_inlet_sheds(void **state)
{
    (void)state;
    check_tolerances("ts_wave",
                     TEST_LIST("baseflow.mach=0.234", "baseflow.wall_temperature_k=240",
                               "wave.F=40.4", "domain.R_start=470", "domain.R_end=877"),
                     GRID(2000, 141, 400, 5.5));
}

static void the_estimate_counts_the_first_steps(void **state)
{
    (void)state;
    check_estimate("crossflow_travelling",
                   TEST_LIST("baseflow.curvature=false", "baseflow.attachment_reynolds=346.6",
                             "baseflow.sweep_deg=38.79", "wave={\"F\": 165.4, \"beta\": 0.1914}",
                             "domain.R_start=331.8", "domain.R_end=1520"),
                   GRID(1200, 101, 90, 2));
}

/* The mode stays low, but its sound comes back from the top and beats against it. */
static void shed_sound_at_the_top_meets_its_tolerance(void **state)
{
    (void)state;
    check_default(TEST_LIST("baseflow.mach=3.328", "baseflow.temperature_k=93", "wave.F=148.2",
                            "wave.b=0.1108", "domain.R_start=661", "domain.R_end=1445"),
                  GRID(1601, 301, 600, 22));
}

/* This mode dies away over a hundred layer thicknesses, where the first grid has few nodes. */
static void a_very_tall_mode_meets_its_tolerance(void **state)
{
    (void)state;
    check_default(TEST_LIST("baseflow.mach=3.466", "baseflow.temperature_k=88", "wave.F=10.1",
                            "domain.R_start=451.7", "domain.R_end=500"),
                  GRID(401, 701, 8000, 34));
}

/* The first grid and the one half as high again cut this mode off, and are wrong alike. */
static void two_low_grids_that_agree_are_not_believed(void **state)
{
    (void)state;
    const char *const *flow = TEST_LIST("baseflow.mach=2.101", "baseflow.temperature_k=159",
                                        "wave.F=10.9", "domain.R_start=621.8", "domain.R_end=964");
    test_result truth = march_soundly("ts_wave", flow, TEST_LIST(GRID(100, 501, 4000, 20)));
    test_result result = march_example("ts_wave", flow, TEST_LIST("grid.tolerance=0.05"));
    assert_int_equal(result.status, MOWNS_OK);
    check_below(relative_error(&result, &truth, 0.0), 0.05);
    test_result_free(&truth);
    test_result_free(&result);
}

/* This mode has weight in the last cells, where the first grid and a coarser one err alike. */
static void two_coarse_grids_that_agree_are_not_believed(void **state)
{
    (void)state;
    const char *const *flow =
        TEST_LIST("baseflow.mach=1.997", "baseflow.temperature_k=167", "equations.wall=adiabatic",
                  "wave.F=14.8", "wave.b=0.03347", "domain.R_start=355.8", "domain.R_end=522");
    test_result truth = march_soundly("ts_wave", flow, TEST_LIST(GRID(300, 241, 1300, 12)));
    test_result result = march_soundly("ts_wave", flow, TEST_LIST("grid.tolerance=0.05"));
    check_below(relative_error(&result, &truth, 0.0),
                2.0 * summary_number(&result, "error_estimate"));
    test_result_free(&truth);
    test_result_free(&result);
}

/* Its Mach waves leave the layer, and the stretch behind it is left out with a note. */
static void a_rough_inlet_meets_its_tolerance(void **state)
{
    (void)state;
    const char *const *flow =
        TEST_LIST("baseflow.mach=5.3", "baseflow.temperature_k=55", "wave.F=0", "wave.b=0.28",
                  "domain.R_start=447", "domain.R_end=763", "forcings=[\"random\"]");
    test_result truth = march_example("ts_wave", flow, TEST_LIST(GRID(1200, 501, 300, 55)));
    test_result result = march_example("ts_wave", flow, TEST_LIST("grid.tolerance=0.05"));
    assert_int_equal(truth.status, MOWNS_OK);
    assert_int_equal(result.status, MOWNS_OK);
    assert_int_equal(warning_count(&result), 0);
    assert_contains(json_string_value(json_array_get(json_object_get(result.summary, "notes"), 0)),
                    "leave out x =");
    check_below(relative_error(&result, &truth, 490.0), 0.05);
    test_result_free(&truth);
    test_result_free(&result);
}

/* A steady wave's upstream modes lie on the imaginary axis, as the step's shift does. With 130
 * stations one of the first steps all but meets one, and with 140 none does. */
static void a_step_that_meets_an_upstream_wave_does_no_harm(void **state)
{
    (void)state;
    const char *const *flow = TEST_LIST(
        "baseflow.mach=0.7341", "baseflow.temperature_k=271", "baseflow.unit_reynolds=5e6",
        "baseflow.wall_temperature_k=291", "wave={\"F\": 0, \"b\": 0.1901}",
        "domain={\"R_start\": 300.9, \"R_end\": 598}", "forcings=[\"random\"]");
    test_result clear = march_soundly("ts_wave", flow, TEST_LIST(GRID(140, 81, 330, 6)));
    test_result result = march_soundly("ts_wave", flow, TEST_LIST(GRID(130, 81, 330, 6)));
    check_below(apart(&result, &clear, ROOT_ENERGY, 340.0, INFINITY), 0.01);
    test_result_free(&clear);
    test_result_free(&result);
}

static void it_is_the_default_only_with_no_grid(void **state)
{
    (void)state;
    test_result bare = march_soundly("ts_wave", NULL, NULL);
    check_near(json_number_value(json_object_get(grid_of(&bare), "tolerance")), 0.01, 0.0);
    const json_t *parts = json_object_get(bare.summary, "error_parts");
    const char *names[] = {"step", "wall_normal", "top", "projection"};
    double total = 0.0;
    for (size_t k = 0; k < 4; k++) {
        assert_true(json_is_number(json_object_get(parts, names[k])));
        total = hypot(total, json_number_value(json_object_get(parts, names[k])));
    }
    check_near(summary_number(&bare, "error_estimate"), total, 1e-12);

    test_result sized = march_soundly("ts_wave", NULL, TEST_LIST("grid.nx=100"));
    assert_null(json_object_get(grid_of(&sized), "tolerance"));
    assert_null(json_object_get(sized.summary, "error_estimate"));
    test_result_free(&bare);
    test_result_free(&sized);
}

/* A subsonic strip radiates sound along the wall, which the first grid's top sends back. */
static void the_sound_of_a_strip_meets_its_tolerance(void **state)
{
    (void)state;
    const char *const *flow = TEST_LIST(
        "baseflow.mach=0.46", "wave.F=133", "domain.R_end=800",
        "forcings={\"plugin\": \"wall_blowing\", \"centre_m\": 0.22, \"length_m\": 0.03}");
    test_result truth = march_soundly("ts_wave", flow, TEST_LIST(GRID(6000, 301, 3000, 15)));
    test_result result = march_soundly("ts_wave", flow, NULL);
    check_below(relative_error(&result, &truth, 530.0), 0.01);
    test_result_free(&truth);
    test_result_free(&result);
}

/* The first grid is too coarse here, and nothing of that march may remain. */
static void the_case_as_run_repeats_the_last_march(void **state)
{
    (void)state;
    test_result first = march_soundly("blowing", TEST_LIST("domain.R_end=700"), NULL);
    check_below(1.0, diagnostic(&first, "marches"));
    char *text = json_dumps(json_object_get(first.summary, "case"), 0);
    test_result again = test_run_ok(&(test_case){.json = text});
    assert_int_equal(again.count, first.count);
    for (size_t i = 0; i < first.count; i++)
        assert_true(again.stations[i].energy == first.stations[i].energy);
    check_near(summary_number(&again, "solves"), summary_number(&first, "solves"), 0.0);
    free(text);
    test_result_free(&first);
    test_result_free(&again);
}

static void a_tolerance_out_of_reach_names_the_cause(void **state)
{
    (void)state;
    const char *const given[][2] = {{"grid.nx=30", "the step"},
                                    {"grid.ny=35", "the wall-normal nodes"},
                                    {"grid.y_max=30", "the top"},
                                    {"projection=none", "without a projection"}};
    for (size_t k = 0; k < sizeof given / sizeof given[0]; k++) {
        test_result result =
            march_example("ts_wave", TEST_LIST("grid.tolerance=0.004", given[k][0]), NULL);
        assert_int_equal(result.status, MOWNS_OK);
        const json_t *warnings = json_object_get(result.summary, "warnings");
        const char *last = json_string_value(json_array_get(warnings, warning_count(&result) - 1));
        assert_contains(last, "out of reach");
        assert_contains(last, given[k][1]);
        check_below(0.004, summary_number(&result, "error_estimate"));
        test_result_free(&result);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slow_wave_meets_its_tolerance),
        cmocka_unit_test(crossflow_meets_its_tolerance),
        cmocka_unit_test(mixed_modes_meet_their_tolerance),
        cmocka_unit_test(a_mode_that_reaches_the_top_meets_its_tolerance),
        cmocka_unit_test(a_mode_that_decays_far_meets_its_tolerance),
        cmocka_unit_test(the_estimate_counts_a_beat_with_shed_vorticity),
        cmocka_unit_test(the_estimate_counts_what_the_inlet_sheds),
        cmocka_unit_test(the_estimate_counts_the_first_steps),
        cmocka_unit_test(shed_sound_at_the_top_meets_its_tolerance),
        cmocka_unit_test(a_very_tall_mode_meets_its_tolerance),
        cmocka_unit_test(two_low_grids_that_agree_are_not_believed),
        cmocka_unit_test(two_coarse_grids_that_agree_are_not_believed),
        cmocka_unit_test(a_rough_inlet_meets_its_tolerance),
        cmocka_unit_test(a_step_that_meets_an_upstream_wave_does_no_harm),
        cmocka_unit_test(the_sound_of_a_strip_meets_its_tolerance),
        cmocka_unit_test(it_is_the_default_only_with_no_grid),
        cmocka_unit_test(the_case_as_run_repeats_the_last_march),
        cmocka_unit_test(a_tolerance_out_of_reach_names_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
