/* The amplitudes of fields whose integrals are known, and the definition of their error. */
#include "cases.h"
#include "check.h"
#include "station.h"
#include "support.h"
#include "visit.h"

#include <mowns/amplitude.h>

#include <stdlib.h>

/* In a slow flow u = exp(-y / 4) has 1 - exp(-h / 2) of its energy below the height h. */
static mowns_status check_gauge(mowns_run *run, void *context, mowns_error *error)
{
    (void)context;
    inlet at;
    inlet_open(&at, mowns_run_problem(run), 1.0, 1.0, MOWNS_NON_PARALLEL);
    const mowns_profile *profile = mowns_operators_profile(at.operators);
    mowns_complex *q = inlet_vector(&at), *turn = inlet_vector(&at);
    for (size_t j = 0; j < profile->ny; j++) {
        q[MOWNS_FIELDS * j + MOWNS_U] = exp(-0.25 * profile->y[j]);
        turn[MOWNS_FIELDS * j + MOWNS_U] = (0.01 + MOWNS_I) * exp(-0.25 * profile->y[j]);
    }
    mowns_gauge *gauge = NULL;
    assert_false(mowns_gauge_create(&at.problem, &gauge, error));
    mowns_gauge_move(gauge, profile);
    const mowns_amplitudes found = mowns_gauge_read(gauge, q);
    check_near(found.of[MOWNS_ENERGY], 1.0, 1e-4);
    check_near(pow(found.of[MOWNS_LAYER_ENERGY], 2.0),
               1.0 - exp(-0.5 * mowns_profile_thickness(profile)), 1e-3); /* one cell holds 7e-3 */
    check_near(found.of[MOWNS_MASS_FLUX], 1.0, 1e-3);
    check_near(mowns_gauge_change(gauge, q, &found, turn).of[MOWNS_U_MAX], 0.01, 1e-5);
    mowns_gauge_destroy(gauge);
    free(q);
    free(turn);
    inlet_close(&at);
    return MOWNS_OK;
}

static void the_layer_holds_its_share_of_the_energy(void **state)
{
    (void)state;
    visit_ok(PLATE(0.02, 298, "") F_AND_B(86, 0) AT(500, 121, 120, 4), NULL, check_gauge, NULL);
}

static void add(mowns_comparison *c, mowns_measure which, double amplitude, double change)
{
    mowns_amplitudes amplitudes = {0}, changes = {0};
    amplitudes.of[which] = amplitude;
    changes.of[which] = change;
    mowns_compare(c, 1.0, 1.0, &amplitudes, &changes);
}

static void a_wave_below_the_floor_is_judged_against_the_floor(void **state)
{
    (void)state;
    mowns_comparison c = {.floor = 0.1};
    add(&c, MOWNS_P_WALL, 1.0, 0.01);
    add(&c, MOWNS_P_WALL, 0.001, 0.002);
    check_near(mowns_comparison_error(&c), 0.02, 1e-15);
    add(&c, MOWNS_P_WALL, 100.0, 0.0); /* a later peak excuses nothing upstream */
    add(&c, MOWNS_ENERGY, 1.0, 1.0);
    check_near(mowns_comparison_error(&c), 0.02, 1e-15);
    add(&c, MOWNS_P_WALL, 1.0, NAN);
    assert_true(isinf(mowns_comparison_error(&c)));
}

static void the_n_factor_has_the_errors_of_its_two_ends(void **state)
{
    (void)state;
    mowns_comparison c = {.floor = 0.1, .with_n_factor = true};
    add(&c, MOWNS_ENERGY, 1.0, 0.0);
    add(&c, MOWNS_ENERGY, 0.01, -0.0002);
    add(&c, MOWNS_ENERGY, 5.0, 0.05);
    add(&c, MOWNS_ENERGY, 2.0, 1.0);
    check_near(mowns_comparison_error(&c), 0.02 + 0.01, 1e-15);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_layer_holds_its_share_of_the_energy),
        cmocka_unit_test(a_wave_below_the_floor_is_judged_against_the_floor),
        cmocka_unit_test(the_n_factor_has_the_errors_of_its_two_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
