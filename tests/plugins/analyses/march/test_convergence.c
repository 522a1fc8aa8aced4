/* The march's order, and that what it converges to depends on no closure. */
#include "curves.h"

#include <stdio.h>

#define SLOW_WAVE TEST_LIST(GRID(100, 61, 150, 5))

/* ln A at the last station, with nx - 1 or ny - 1 intervals. */
static double at_end(const char *example, const char *const *overrides, const char *key,
                     size_t intervals)
{
    char size[32];
    (void)snprintf(size, sizeof size, "grid.%s=%zu", key, intervals + 1);
    test_result result = march_example(example, overrides, TEST_LIST(size));
    assert_int_equal(result.status, MOWNS_OK);
    const double ln = ln_of(&result.stations[result.count - 1], ROOT_ENERGY) -
                      ln_of(result.stations, ROOT_ENERGY);
    test_result_free(&result);
    return ln;
}

static double order(const char *const *overrides, const char *key, size_t intervals)
{
    double ln[3];
    for (size_t k = 0; k < 3; k++)
        ln[k] = at_end("plane_wave", overrides, key, intervals << k);
    return log2((ln[0] - ln[1]) / (ln[1] - ln[2]));
}

static void bdf2_is_of_second_order(void **state)
{
    (void)state;
    check_near(order(TEST_LIST(GRID(9, 51, 150, 5), "domain.R_end=700"), "nx", 100), 2.0, 0.15);
}

static void bdf1_is_of_first_order(void **state)
{
    (void)state;
    const char *const *euler =
        TEST_LIST(GRID(9, 51, 150, 5), "domain.R_end=700", "closure=fixed", "analysis.scheme=bdf1");
    check_near(order(euler, "nx", 400), 1.0, 0.15);
}

static void the_wall_normal_grid_is_of_fourth_order(void **state)
{
    (void)state;
    check_near(order(TEST_LIST(GRID(60, 11, 150, 5), "domain.R_end=800"), "ny", 50), 4.0, 0.4);
}

static void the_step_may_be_long_or_very_short(void **state)
{
    (void)state;
    test_result fine = march_soundly("plane_wave", SLOW_WAVE, TEST_LIST("grid.nx=8000"));
    for (size_t k = 0; k < 2; k++) {
        test_result coarse =
            march_soundly("plane_wave", SLOW_WAVE, TEST_LIST(k ? "grid.nx=1000" : "grid.nx=100"));
        check_below(apart(&coarse, &fine, U_MAX, 400, 1000), 0.02);
        test_result_free(&coarse);
    }
    test_result_free(&fine);
}

/* Steps of a tenth of delta0 reach the viscous length of a hot layer. */
static void very_short_steps_in_hypersonic_flow_need_no_repair(void **state)
{
    (void)state;
    const char *const *hot = TEST_LIST(GRID(41, 561, 340, 34), "baseflow.mach=6.1", "wave.F=25",
                                       "wave.b=0.23", "domain.R_end=402", "forcings=eigenfunction");
    test_result fine = march_soundly("mode_s", hot, NULL);
    test_result coarse = march_soundly("mode_s", hot, TEST_LIST("grid.nx=9"));
    check_near(diagnostic(&fine, "repairs"), 0.0, 0.0);
    check_below(apart(&coarse, &fine, ROOT_ENERGY, 400, 402), 0.005);
    test_result_free(&fine);
    test_result_free(&coarse);
}

typedef struct flow {
    const char *example;
    const char *overrides[7];
    size_t intervals; /* enough for the order to show with no carrier */
} flow;

/* Richardson's limit of each closure against the iterated one's. */
static void every_closure_converges_alike(void **state)
{
    static const char *const closures[] = {
        "closure=rayleigh",
        "closure=none",
        "closure=fixed",
        "closure={\"plugin\": \"fixed\", \"at\": \"acoustic\"}",
        "closure={\"plugin\": \"fixed\", \"at\": \"midpoint\"}",
        "closure={\"plugin\": \"fixed\", \"at\": \"minimax\"}",
        "closure={\"plugin\": \"fixed\", \"at\": [0.05, -0.002]}",
    };
    flow which = *(const flow *)*state;
    size_t last = 0;
    while (which.overrides[last])
        last++;
    double iterated = NAN;
    for (size_t k = 0; k < sizeof closures / sizeof closures[0]; k++) {
        which.overrides[last] = closures[k];
        const double coarse = at_end(which.example, which.overrides, "nx", which.intervals);
        const double fine = at_end(which.example, which.overrides, "nx", 2 * which.intervals);
        const double limit = fine + (fine - coarse) / 3.0;
        iterated = k == 0 ? limit : iterated;
        check_near(limit, iterated, 0.005);
    }
}

/* A closure that follows the Rayleigh quotient blindly ends far too low on these two. */
static void check_default_closure(const char *example, const char *const *overrides, double from)
{
    test_result iterated = march_example(example, overrides, NULL);
    test_result fixed = march_example(example, overrides, TEST_LIST("closure=fixed"));
    check_below(apart(&iterated, &fixed, ROOT_ENERGY, from, INFINITY), 0.02);
    test_result_free(&iterated);
    test_result_free(&fixed);
}

static void the_default_closure_is_right_on_a_strip_and_on_mixed_modes(void **state)
{
    (void)state;
    check_default_closure("blowing", TEST_LIST(GRID(1500, 121, 200, 25), "domain.R_end=1100"), 700);
    check_default_closure("mode_s",
                          TEST_LIST(GRID(1000, 121, 200, 25), "domain.R_end=1100",
                                    "forcings=[{\"plugin\": \"eigenfunction\", \"mode\": \"slow\"},"
                                    "{\"plugin\": \"eigenfunction\", \"mode\": \"fast\"}]"),
                          400);
}

/* The paper finds both converged at these steps, in the peak of the second mode. */
static void free_stream_and_random_forcing_converge_in_the_peak(void **state)
{
    (void)state;
    const char *const *both =
        TEST_LIST(GRID(9, 141, 300, 30), "domain.R_end=1100", "closure=fixed");
    const char *const runs[][3] = {{"freestream", "grid.nx=681", "grid.nx=2041"},
                                   {"random_inlet", "grid.nx=2041", "grid.nx=4081"}};
    for (size_t k = 0; k < 2; k++) {
        test_result paper = march_example(runs[k][0], both, TEST_LIST(runs[k][1]));
        test_result fine = march_example(runs[k][0], both, TEST_LIST(runs[k][2]));
        check_below(apart(&paper, &fine, P_WALL, 950, 1100), 0.01);
        test_result_free(&paper);
        test_result_free(&fine);
    }
}

int main(void)
{
    static flow flows[] = {
        {"plane_wave", {GRID(9, 45, 150, 5), "domain.R_start=550", "domain.R_end=700"}, 400},
        {"compressible_wave",
         {GRID(9, 45, 150, 5), "domain.R_end=440", "baseflow.wall_temperature_k=260"},
         400},
        {"crossflow_stationary",
         {GRID(9, 41, 40, 3), "domain.R_start=400", "domain.R_end=460"},
         600},
        {"mode_s", {GRID(9, 101, 150, 20), "domain.R_start=880", "domain.R_end=960"}, 300},
    };
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bdf2_is_of_second_order),
        cmocka_unit_test(bdf1_is_of_first_order),
        cmocka_unit_test(the_wall_normal_grid_is_of_fourth_order),
        cmocka_unit_test(very_short_steps_in_hypersonic_flow_need_no_repair),
        cmocka_unit_test(the_step_may_be_long_or_very_short),
        cmocka_unit_test_prestate(every_closure_converges_alike, &flows[0]),
        cmocka_unit_test_prestate(every_closure_converges_alike, &flows[1]),
        cmocka_unit_test_prestate(every_closure_converges_alike, &flows[2]),
        cmocka_unit_test_prestate(every_closure_converges_alike, &flows[3]),
        cmocka_unit_test(free_stream_and_random_forcing_converge_in_the_peak),
        cmocka_unit_test(the_default_closure_is_right_on_a_strip_and_on_mixed_modes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
