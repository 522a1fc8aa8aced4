/* Other people's eigenvalues and neutral points, with no guess and the default grid. */
#include "cases.h"

#include <stdio.h>

#define MALIK ", \"prandtl\": 0.7, \"sutherland_k\": 110.33"

static mowns_complex alpha_of(const char *json)
{
    test_result result = run_ok(json, NULL);
    assert_int_equal(result.count, 1);
    assert_int_equal(warnings_of(&result), 0);
    const mowns_complex alpha = result.stations->alpha;
    test_result_free(&result);
    return alpha;
}

/* Jordinson (1970): Re = 998 and omega = 0.1122 on the displacement thickness, to four decimals. */
static void meets_jordinson(void **state)
{
    (void)state;
    const char *json = PLATE(1e-4, 288, "") OMEGA_AND_BETA(0.06520270, 0) STATION(579.9669);
    const mowns_complex alpha = 1.7207877 * alpha_of(json);
    check_near(creal(alpha), 0.3086, 5e-5);
    check_near(cimag(alpha), -0.0057, 5e-5);
}

/* Cases 1, 3 and 4 of Malik, J. Comput. Phys. 86 (1990). The last has its wall at a tenth of the
 * adiabatic temperature. */
static void meets_maliks_temporal_modes(void **state)
{
    (void)state;
    check_near(last_omega(PLATE(0.5, 264.762, MALIK) ALPHA_AND_BETA(0.1, 0) STATION(2000), NULL),
               0.0290817 + 0.0022441 * MOWNS_I, 2e-5);
    check_near(last_omega(PLATE(2.5, 148.147, MALIK) ALPHA_AND_BETA(0.06, 0.1) STATION(3000), NULL),
               0.0367340 + 0.0005840 * MOWNS_I, 2e-5);
    check_near(last_omega(PLATE(10, 111.11, MALIK WALL_AT(197.04)) ALPHA_AND_BETA(0.105, 0)
                              STATION(2000),
                          NULL),
               0.0974837 + 0.0020304 * MOWNS_I, 2e-4);
}

/* Malik's case 6 as Tumin (2007) recomputed it, and the case of Balakumar and Malik (1992) as Xi,
 * Ren and Fu (arXiv 2006.05970) give it. */
static void meets_spatial_second_modes(void **state)
{
    (void)state;
    check_near(alpha_of(PLATE(4.5, 121.01, MALIK) OMEGA_AND_BETA(0.23, 0) STATION(1500)),
               0.2534420 - 0.0027738 * MOWNS_I, 2e-5);
    check_near(alpha_of(PLATE(4.5, 61.584, ", \"sutherland_k\": 110.33") OMEGA_AND_BETA(0.2, 0)
                            STATION(1000)),
               0.220199 - 0.003098 * MOWNS_I, 2e-5);
}

static void check_neutral_points(const char *json, double lower, double upper)
{
    test_result result = run_ok(json, TEST_LIST("grid.nx=81"));
    const double expected[] = {lower, upper};
    size_t found = 0;
    for (size_t i = 1; i < result.count; i++) {
        const mowns_record *a = &result.stations[i - 1];
        const mowns_record *b = &result.stations[i];
        if (a->growth_rate * b->growth_rate > 0.0)
            continue;
        const double part = a->growth_rate / (a->growth_rate - b->growth_rate);
        check_near(a->reynolds + part * (b->reynolds - a->reynolds), expected[found++ % 2], 3.0);
    }
    assert_int_equal(found, 2);
    assert_int_equal(warnings_of(&result), 0);
    test_result_free(&result);
}

/* From an independent implementation. At the inlet the least damped mode is F, which never grows.
 */
static void meets_the_neutral_points_at_mach_45(void **state)
{
    (void)state;
    check_neutral_points(PAPERS_MACH45 F_AND_B(220, 0) BETWEEN(400, 1200), 791.0, 1011.0);
    check_neutral_points(MACH45 F_AND_B(220, 0) BETWEEN(400, 1200), 833.0, 1034.0);
}

static mowns_complex frequency_at(const char *json, double alpha, const char *mode)
{
    char wave[64];
    (void)snprintf(wave, sizeof wave, "wave.alpha=%.17g", alpha);
    return last_omega(json, TEST_LIST(wave, mode));
}

/* omega(alpha) is analytic, so its Taylor series about the real part of a spatial eigenvalue leads
 * back to the real frequency. */
static void check_gaster(const char *spatial, const char *temporal, const char *mode)
{
    test_result result = run_ok(spatial, TEST_LIST(mode));
    const mowns_complex alpha = result.stations->alpha;
    const mowns_complex step = MOWNS_I * cimag(alpha);
    const double h = 0.01 * fabs(creal(alpha));
    const mowns_complex below = frequency_at(temporal, creal(alpha) - h, mode);
    const mowns_complex middle = frequency_at(temporal, creal(alpha), mode);
    const mowns_complex above = frequency_at(temporal, creal(alpha) + h, mode);
    check_near(middle + step * (above - below) / (2.0 * h) +
                   0.5 * step * step * (above - 2.0 * middle + below) / (h * h),
               result.problem.omega, 0.01 * cabs(step));
    test_result_free(&result);
}

static void the_two_problems_share_one_dispersion_relation(void **state)
{
    (void)state;
    check_gaster(CYLINDER(true) OMEGA_AND_BETA(0, 0.4) STATION(400),
                 CYLINDER(true) ALPHA_AND_BETA(1, 0.4) STATION(400), "analysis.mode=most_unstable");
    check_gaster(MACH45 OMEGA_AND_BETA(0.1, 0) STATION(600),
                 MACH45 ALPHA_AND_BETA(1, 0) STATION(600), "analysis.mode=slow");
    check_gaster(MACH45 OMEGA_AND_BETA(0.1, 0) STATION(600),
                 MACH45 ALPHA_AND_BETA(1, 0) STATION(600), "analysis.mode=fast");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meets_jordinson),
        cmocka_unit_test(meets_maliks_temporal_modes),
        cmocka_unit_test(meets_spatial_second_modes),
        cmocka_unit_test(meets_the_neutral_points_at_mach_45),
        cmocka_unit_test(the_two_problems_share_one_dispersion_relation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
