/* falkner_skan and cone, against classical numbers and the equations that they solve. */
#include "fixture.h"

static const char WEDGE[] = "{\"baseflow\": {\"plugin\": \"falkner_skan\", \"mach\": 1e-5}," PROBED;
static const char CONE[] =
    "{\"baseflow\": {\"plugin\": \"cone\", \"half_angle_deg\": 10, \"mach\": 2,"
    "\"temperature_k\": 150, \"unit_reynolds\": 1e7}," PROBED;

/* `top` is a height that lies outside the layer, and below where V levels off. */
static void see_solution(const probe *view, void *top)
{
    const mowns_problem *problem = view->problem;
    const double x = 1.05 * problem->x_start;
    for (int j = 1; j < SAMPLED_HEIGHTS; j++) {
        check_jets(problem, x, sampled_height(j));
        if (sampled_height(j) < *(const double *)top)
            check_balance(problem, x, sampled_height(j), 1e-6);
    }
    check_near(probe_point(problem, x, 1e4).v.value, probe_point(problem, x, 1e3).v.value, 1e-9);
}

/* Hartree's f''(0). In inlet units the wall's shear is that times sqrt(1 / (2 - beta)). */
static void wedge_has_hartrees_wall_shear(void **state)
{
    (void)state;
    static const double known[][2] = {{-0.19, 0.085700}, {-0.1, 0.319270}, {0.0, 0.469600},
                                      {0.5, 0.927680},   {1.0, 1.232588},  {1.6, 1.521514}};
    static sample seen = {.farther = 4.0};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        const double beta = known[i][0];
        const double m = beta / (2.0 - beta);
        probe_sound(
            WEDGE, TEST_LIST(set_number("baseflow.hartree", beta).text, "baseflow.reference_m=0.1"),
            take_sample, &seen);
        check_near(seen.at[0][0].u.y * sqrt(2.0 - beta), known[i][1], 1e-6);
        check_near(seen.at[1][SAMPLED_HEIGHTS - 1].u.value, pow(4.0, m), 1e-9);
        check_near(seen.wall[1].reynolds, sqrt(1e5 * pow(4.0, m + 1.0)), 1e-6);
    }
}

static void wedge_solves_its_equations(void **state)
{
    (void)state;
    double top = 7.0;
    const char *const gradients[] = {"baseflow.hartree=-0.1988", "baseflow.exponent=-0.05",
                                     "baseflow.exponent=0.34", "baseflow.hartree=1"};
    for (size_t i = 0; i < sizeof gradients / sizeof *gradients; i++)
        probe_sound(WEDGE, TEST_LIST(gradients[i], "baseflow.sweep_deg=-50"), see_solution, &top);
}

static void wedge_is_placed_by_its_reynolds_number(void **state)
{
    (void)state;
    static sample seen = {.farther = 1.0};
    probe_sound(WEDGE,
                TEST_LIST("baseflow.exponent=1", "baseflow.sweep_deg=45",
                          "domain={\"R_start\": 500, \"R_end\": 505}"),
                take_sample, &seen);
    check_near(seen.flow.reynolds, 500.0, 1e-9);
    check_near(seen.flow.length_m, 1e-3, 1e-15);
    check_near(seen.flow.mach, 0.5e-5, 1e-15);
    check_near(seen.at[0][0].w.y, 0.570465, 1e-6);
    probe_refused(WEDGE, NULL, "one of hartree and exponent");
    probe_refused(WEDGE, TEST_LIST("baseflow.hartree=0", "baseflow.exponent=0"), "one of hartree");
    probe_refused(WEDGE, TEST_LIST("baseflow.hartree=-0.2"), "hartree");
    probe_refused(WEDGE, TEST_LIST("baseflow.hartree=0", "baseflow.mach=0.5"), "incompressible");
}

/* Mach number, half-angle; shock angle, surface Mach number and pressure, as in the cone tables. */
static void cone_has_taylor_and_maccolls_edge(void **state)
{
    (void)state;
    static const double known[][5] = {{2.0, 10.0, 31.206, 1.8340, 1.2925},
                                      {3.0, 10.0, 21.715, 2.7101, 1.5511},
                                      {2.0, 20.0, 37.796, 1.5677, 1.9115}};
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        const setting mach = set_number("baseflow.mach", known[i][0]);
        const setting angle = set_number("baseflow.half_angle_deg", known[i][1]);
        const char *const *set = TEST_LIST(mach.text, angle.text);
        check_near(diagnostic(CONE, set, "shock_angle_deg"), known[i][2], 1e-3);
        check_near(diagnostic(CONE, set, "edge_mach"), known[i][3], 1e-4);
        check_near(diagnostic(CONE, set, "edge_pressure_ratio"), known[i][4], 1e-4);

        /* The Reynolds number goes as p M / (mu sqrt(T)). */
        const double t =
            (1.0 + 0.2 * known[i][0] * known[i][0]) / (1.0 + 0.2 * known[i][3] * known[i][3]);
        const double mu = pow(t, 1.5) * (150.0 + 110.4) / (150.0 * t + 110.4);
        check_near(diagnostic(CONE, set, "edge_unit_reynolds"),
                   1e7 * known[i][4] * known[i][3] / known[i][0] / (mu * sqrt(t)), 2e3);
    }
    check_near(diagnostic(CONE, TEST_LIST("baseflow.stream=edge"), "edge_mach"), 2.0, 0.0);
}

static void cone_solves_its_equations(void **state)
{
    (void)state;
    double top = 9.0;
    probe_sound(CONE, NULL, see_solution, &top);
    probe_sound(CONE, TEST_LIST("baseflow.mach=7", "baseflow.wall_temperature_k=300"), see_solution,
                &top);
}

static void cone_knows_its_limits(void **state)
{
    (void)state;
    probe_refused(CONE, TEST_LIST("baseflow.half_angle_deg=41"), "the limit is 40.7");
    probe_refused(CONE, TEST_LIST("baseflow.mach=0.8"), "supersonic");
    probe_warned(CONE, TEST_LIST("baseflow.half_angle_deg=0.5"), "thin");
}

/* Blasius' delta99 is 4.910 sqrt(nu x / U), and a cone's is smaller by Mangler's root of 3. In the
 * second case the wall is 3 % warmer, which thickens the velocity's layer by no more than that, and
 * the low Prandtl number makes the thermal layer far thicker. */
static void delta99_is_that_of_the_velocity(void **state)
{
    (void)state;
    const double blasius = 4.910 * sqrt(0.1 / 1e6);
    table_write("x,ue\n0,1\n0.2,1\n");
    check_near(diagnostic(table_case(), NULL, "inlet_delta99_m") / blasius, 1.0, 1e-3);
    check_near(diagnostic(table_case(),
                          TEST_LIST("baseflow.wall_temperature_k=310", "baseflow.prandtl=0.1"),
                          "inlet_delta99_m") /
                   blasius,
               1.0, 0.04);
    check_near(diagnostic(CONE,
                          TEST_LIST("baseflow.stream=edge", "baseflow.mach=1e-4",
                                    "baseflow.unit_reynolds=1e6"),
                          "inlet_delta99_m") /
                   blasius,
               1.0 / sqrt(3.0), 1e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(delta99_is_that_of_the_velocity),
        cmocka_unit_test(wedge_has_hartrees_wall_shear),
        cmocka_unit_test(wedge_solves_its_equations),
        cmocka_unit_test(wedge_is_placed_by_its_reynolds_number),
        cmocka_unit_test(cone_has_taylor_and_maccolls_edge),
        cmocka_unit_test(cone_solves_its_equations),
        cmocka_unit_test(cone_knows_its_limits),
    };
    return cmocka_run_group_tests(tests, fixture_open, fixture_close);
}
