/* Different ways to the same projection must give the same march. */
#include "curves.h"

#include <mowns/solver.h>

#include <stdio.h>

#define SHORT TEST_LIST(GRID(40, 45, 150, 5), "domain.R_end=600")

static void check_same(const char *example, const char *const *both, const char *const *one,
                       const char *const *other, double tolerance)
{
    test_result first = march_example(example, both, one);
    test_result second = march_example(example, both, other);
    assert_int_equal(first.status, MOWNS_OK);
    assert_int_equal(second.status, MOWNS_OK);
    for (column which = U_MAX; which <= ROOT_ENERGY; which++)
        check_below(apart(&first, &second, which, 0.0, INFINITY), tolerance);
    test_result_free(&first);
    test_result_free(&second);
}

static void partial_fractions_equal_the_recursion(void **state)
{
    (void)state;
    check_same("oblique_wave", SHORT, NULL, TEST_LIST("projection.form=product"), 1e-8);
    check_same(
        "oblique_wave", SHORT, TEST_LIST("projection.parameters=subsonic", "closure=fixed"),
        TEST_LIST("projection.parameters=subsonic", "closure=fixed", "projection.form=product"),
        1e-8);
}

static void every_kernel_gives_lapack_s_march(void **state)
{
    (void)state;
    for (size_t k = 0; mowns_kernel_name(k); k++) {
        char kernel[64];
        (void)snprintf(kernel, sizeof kernel, "solver.kernel=%s", mowns_kernel_name(k));
        if (!mowns_kernel_available(mowns_kernel_name(k)))
            continue;
        check_same("oblique_wave", SHORT, TEST_LIST(kernel), TEST_LIST("solver.kernel=lapack"),
                   1e-8);
        check_same("plane_wave", SHORT, TEST_LIST(kernel, "closure=fixed"),
                   TEST_LIST("solver.kernel=lapack", "closure=fixed"), 1e-8);
    }
}

static void threads_change_no_bit(void **state)
{
    (void)state;
    const test_path path = test_source("examples/oblique_wave.json");
    for (size_t k = 0; k < 4; k++) {
        test_case options = {
            .path = path.text,
            .overrides = TEST_LIST(GRID(60, 61, 150, 5), k % 2 ? "closure=fixed" : "closure=null",
                                   k / 2 ? "projection.parameters=subsonic" : "projection=null")};
        test_result one = test_run_ok(&options);
        options.threads = 2 + (int)k % 2;
        test_result more = test_run_ok(&options);
        assert_int_equal(one.count, more.count);
        for (size_t i = 0; i < one.count; i++)
            assert_true(one.stations[i].energy == more.stations[i].energy);
        test_result_free(&one);
        test_result_free(&more);
    }
}

static void the_paper_s_pencil_serves_a_single_mode(void **state)
{
    (void)state;
    check_same("oblique_wave", SHORT, NULL, TEST_LIST("projection.pencil=first_order"), 0.01);
}

/* With one pair the gain is 1 / (1 + c (lambda - plus) / (lambda - minus)), and at steps that PSE
 * can take it multiplies the amplitude of a single mode once at each station. */
static void listed_parameters_have_their_gain(void **state)
{
    (void)state;
    const char *const *both = TEST_LIST(GRID(12, 61, 150, 5), "domain.R_end=600");
    test_result plain = march_example("plane_wave", both, TEST_LIST("projection=none"));
    test_result listed = march_example(
        "plane_wave", both,
        TEST_LIST("projection={\"plugin\": \"owns_r\", \"plus\": [-999], \"minus\": [-1000],"
                  "\"c\": 0.001}"));
    const double once = -log(1.0 + 0.001 * 0.999);
    const double early = ln_of(&listed.stations[6], U_MAX) - ln_of(&plain.stations[6], U_MAX);
    const double late = ln_of(&listed.stations[11], U_MAX) - ln_of(&plain.stations[11], U_MAX);

    /* With a gain 1 + e, BDF2's root solves 3 r^2 = (1 + e) (4 r - 1), so it is 1 + 3 e / 2. */
    check_near((late - early) / (5.0 * once), 1.5, 0.1);
    test_result_free(&plain);
    test_result_free(&listed);
}

static void the_exact_projection_agrees_in_every_regime(void **state)
{
    (void)state;
    const char *const *exact = TEST_LIST("projection=exact");
    check_same("compressible_wave", TEST_LIST(GRID(30, 41, 100, 4), "domain.R_end=520"), NULL,
               exact, 0.01);
    check_same("crossflow_stationary",
               TEST_LIST(GRID(30, 35, 30, 2), "domain.R_start=300", "domain.R_end=500"), NULL,
               exact, 0.01);
    check_same("mode_s", TEST_LIST(GRID(25, 71, 80, 14), "domain.R_start=880", "domain.R_end=960"),
               NULL, exact, 0.01);
}

/* Where PSE is stable, it is an oracle that projects nothing. */
static void pse_agrees_at_long_steps(void **state)
{
    (void)state;
    check_same("plane_wave", TEST_LIST(GRID(60, 61, 150, 5)), NULL, TEST_LIST("projection=none"),
               0.02);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(partial_fractions_equal_the_recursion),
        cmocka_unit_test(every_kernel_gives_lapack_s_march),
        cmocka_unit_test(threads_change_no_bit),
        cmocka_unit_test(the_paper_s_pencil_serves_a_single_mode),
        cmocka_unit_test(listed_parameters_have_their_gain),
        cmocka_unit_test(the_exact_projection_agrees_in_every_regime),
        cmocka_unit_test(pse_agrees_at_long_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
