/* boundary_layer against the similarity solutions, classical non-similar flows and its equations.
 */
#include "fixture.h"

#define STREAM "\"mach\": 1e-4, \"temperature_k\": 300, \"unit_reynolds\": 1e6"

static const char PLATE[] = "{\"baseflow\": {\"plugin\": \"flat_plate\"," STREAM "}," PROBED;
static const char CONE[] =
    "{\"baseflow\": {\"plugin\": \"cone\", \"half_angle_deg\": 20," STREAM "}," PROBED;
static const char WEDGE[] = "{\"baseflow\": {\"plugin\": \"falkner_skan\"," STREAM "}," PROBED;
static const char CYLINDER[] =
    "{\"baseflow\": {\"plugin\": \"swept_cylinder\", \"edge\": \"potential\"}," PROBED;

static void check_alike(const char *const *of_table, const char *json,
                        const char *const *of_similar, double top)
{
    static sample marched = {.farther = 7.0}, similar = {.farther = 7.0};
    probe_sound(table_case(), of_table, take_sample, &marched);
    probe_sound(json, of_similar, take_sample, &similar);
    const double distance = sample_distance(&marched, &similar, top);
    print_message("%.1e from the similarity solution\n", distance);
    check_below(distance, 1e-4);
    check_near(marched.flow.mach / similar.flow.mach, 1.0, 1e-6);
    check_near(marched.flow.velocity_m_s / similar.flow.velocity_m_s, 1.0, 1e-6);
    check_near(marched.wall[1].radius, similar.wall[1].radius, 1e-5 * similar.wall[1].radius);
    check_near(marched.wall[1].radius_x, similar.wall[1].radius_x, 1e-5);
}

static void uniform_edge_gives_the_plate(void **state)
{
    (void)state;
    table_write("x ue\n0 1\n1 1");
    const char *const *const streams[] = {
        NULL,
        TEST_LIST("baseflow.mach=4.5", "baseflow.temperature_k=65.15"),
        TEST_LIST("baseflow.mach=10", "baseflow.temperature_k=50",
                  "baseflow.wall_temperature_k=300"),
        TEST_LIST("baseflow.mach=2", "baseflow.prandtl=0.3", "baseflow.wall_temperature_k=900"),
    };
    for (size_t i = 0; i < sizeof streams / sizeof *streams; i++)
        check_alike(streams[i], PLATE, streams[i], INFINITY);
}

/* The table has the cone's pressure, so this also finds the shock that gave it. */
static void growing_radius_gives_the_cone(void **state)
{
    (void)state;
    const char *const *stream = TEST_LIST("baseflow.mach=6", "baseflow.temperature_k=60");
    const double pressure = diagnostic(CONE, stream, "edge_pressure_ratio");
    FILE *file = table_begin("x radius p/pinf");
    for (int i = 0; i <= 10; i++)
        fprintf(file, "%g %.12g %.12g\n", 0.1 * i, 0.1 * i * sin(MOWNS_PI / 9.0), pressure);
    table_done(file);
    check_alike(stream, CONE, stream, 9.0);
}

static void power_laws_give_falkner_skan_cooke(void **state)
{
    (void)state;
    static const double exponents[] = {-0.08, 0.2, 1.0};
    for (size_t k = 0; k < sizeof exponents / sizeof *exponents; k++) {
        const double m = exponents[k];
        FILE *file = table_begin("x ue/uinf");
        for (int i = m < 0.0; i <= 50; i++)
            fprintf(file, "%g %.12g\n", 0.02 * i, pow(0.2 * i, m));
        table_done(file);
        const setting exponent = set_number("baseflow.exponent", m);
        check_alike(
            TEST_LIST("baseflow.sweep_deg=60", "baseflow.mach=2e-4", "baseflow.unit_reynolds=2e6"),
            WEDGE, TEST_LIST(exponent.text, "baseflow.sweep_deg=60", "baseflow.reference_m=0.1"),
            7.0);
    }
}

/* Ue = 1 - x separates at 0.11978 (Howarth's 0.120, refined), and Ue = 1 - x^2 at 0.271 (Tani). */
static void retarded_flows_separate_where_known(void **state)
{
    (void)state;
    table_write("x ue\n0 1\n0.5 0.5");
    check_near(diagnostic(table_case(), NULL, "separation_x_m"), 0.11978, 5e-5);
    probe_refused(table_case(), TEST_LIST("domain.x_end_m=0.2"), "separates at x = 0.1197");
    probe_refused(table_case(), TEST_LIST("domain={\"R_start\": 200, \"R_end\": 400}"),
                  "separates at x = 0.1197");
    probe_warned(table_case(), TEST_LIST("domain.x_end_m=0.1195"), "within 1 % of separation");
    table_write("x ue\n0 1\n0.2 0.96\n0.4 0.84\n0.6 0.64");
    check_near(diagnostic(table_case(), NULL, "separation_x_m"), 0.271, 1e-3);
}

/* Terrill found 104.45 degrees, and sweep does not move it. Near the attachment line the wall's
 * shear is Blasius' series, 1.232588 a - 0.482965 a^3 + 0.051600 a^5 in Hiemenz's units. */
static void cylinder_separates_at_104_45_degrees(void **state)
{
    (void)state;
    check_near(diagnostic(CYLINDER, NULL, "separation_x_m") / 0.5 * 180.0 / MOWNS_PI, 104.45, 0.03);
    static sample seen = {.farther = 1.0};
    probe_sound(CYLINDER, NULL, take_sample, &seen);
    const double a = 0.2;
    const double hiemenz_m = 0.5 * tan(65.0 * MOWNS_PI / 180.0) / 1000.0;
    check_near(seen.flow.length_m / hiemenz_m, sqrt(a / sin(a)), 1e-7);
    check_near(seen.at[0][0].u.y * sin(a) / sqrt(a / sin(a)),
               a * (1.232588 - 0.482965 * a * a + 0.0516 * pow(a, 4.0)), 2e-6);
    check_near(seen.at[0][SAMPLED_HEIGHTS - 1].w.value,
               tan(65.0 * MOWNS_PI / 180.0) / (2.0 * sin(a)), 1e-6);
    check_near(seen.wall[0].curvature, -seen.flow.length_m / 0.5, 1e-12);
    check_near(mowns_density(&seen.flow, &seen.at[0][0]), 1.0, 1e-9);
    probe_refused(CYLINDER, TEST_LIST("domain={\"R_start\": 132, \"R_end\": 1460}"), "separates");
}

/* Far downstream U = 1 - exp(-v y / nu). */
static void uniform_suction_reaches_the_asymptotic_profile(void **state)
{
    (void)state;
    static sample seen = {.farther = 100.0};
    table_write("x ue\n0 1\n10 1");
    probe_sound(table_case(), TEST_LIST("baseflow.suction=2e-3"), take_sample, &seen);
    for (int j = 0; j < SAMPLED_HEIGHTS; j++) {
        check_near(seen.at[1][j].u.value, -expm1(-2e-3 * seen.flow.reynolds * sampled_height(j)),
                   1e-5);
        check_near(seen.at[1][j].v.value, -2e-3, 1e-6);
    }
}

/* Uniform blowing ends the layer at (v / U)^2 Re_x = 0.7456 (Catherall, Stewartson and Williams).
 */
static void uniform_blowing_ends_the_layer(void **state)
{
    (void)state;
    table_write("x ue\n0 1\n10 1");
    probe_refused(table_case(), TEST_LIST("baseflow.suction=-1e-3", "domain={\"x_start_m\": 0.8}"),
                  "at x = 0.74");
}

/* A strip far narrower than the steps that a plate allows. */
static void narrow_strip_is_not_stepped_over(void **state)
{
    (void)state;
    static sample seen = {.farther = 5.01};
    table_write("x ue vw/uinf tw\n0 1 0 300\n0.499 1 0 300\n0.5 1 -2e-3 330\n0.502 1 -2e-3 "
                "330\n0.503 1 0 300\n1 1 0 300");
    probe_sound(table_case(), NULL, take_sample, &seen);
    check_near(seen.at[1][0].v.value, -2e-3, 1e-5);
    check_near(seen.at[1][0].t.value, 1.1, 1e-4);
}

static void see_equations(const probe *view, void *context)
{
    (void)context;
    for (int station = 0; station < 8; station++)
        for (int j = 1; j < SAMPLED_HEIGHTS; j++) {
            const double x = view->problem->x_start * (0.63 + 0.41 * station);
            check_jets(view->problem, x, sampled_height(j));
            if (sampled_height(j) < 10.0)
                check_balance(view->problem, x, sampled_height(j), 1e-3);
        }
}

static void general_layers_solve_their_equations(void **state)
{
    (void)state;
    for (int body = 0; body < 2; body++) {
        FILE *file = table_begin(body ? "x ue tw vw radius" : "x ue tw vw");
        for (int i = 0; i <= 400; i++) {
            const double x = 0.001 * i;
            fprintf(file, "%g %.12g %.12g %.12g", x, tanh(15.0 * x) * (1.2 - 0.3 * x),
                    300.0 + 200.0 * x, -1e-3 * x);
            fprintf(file, body ? " %.12g\n" : "\n", 0.1 * tanh(10.0 * x));
        }
        table_done(file);
        probe_sound(table_case(),
                    TEST_LIST("baseflow.mach=1.2", body ? NULL : "baseflow.sweep_deg=45"),
                    see_equations, NULL);
    }
}

/* At Pr = 1 an adiabatic layer keeps the stream's total temperature, whatever its edge. */
static void unit_prandtl_number_keeps_total_temperature(void **state)
{
    (void)state;
    static sample seen = {.farther = 3.0};
    table_write("x cp\n0 0\n0.1 -0.05\n0.2 -0.12\n0.3 -0.13\n0.4 -0.12");
    probe_sound(table_case(),
                TEST_LIST("baseflow.mach=3", "baseflow.sweep_deg=50", "baseflow.prandtl=1"),
                take_sample, &seen);
    for (int j = 0; j < SAMPLED_HEIGHTS; j++) {
        const mowns_point *at = &seen.at[1][j];
        const double moving = 0.2 * pow(seen.flow.mach * hypot(at->u.value, at->w.value), 2.0);
        check_near((at->t.value + moving) * seen.flow.temperature_k / 300.0, 2.8, 1e-4);
    }
}

/* Rayleigh's pitot pressure at Mach 2 is 5.6404, and the shock leaves 0.72087 of the total. */
static void blunt_nose_lies_behind_a_normal_shock(void **state)
{
    (void)state;
    FILE *file = table_begin("x p/pinf");
    for (int i = 0; i <= 30; i++)
        fprintf(file, "%g %.4f\n", 0.01 * i, 1.0 + 4.6404 * pow(cos(0.04 * i), 2.0));
    table_done(file);
    check_near(diagnostic(table_case(), TEST_LIST("baseflow.mach=2"), "shock_total_pressure_ratio"),
               0.72087, 1e-5);

    /* A 10-degree wedge at Mach 2 has a pressure of 1.7066 and a Mach number of 1.6405. */
    table_write("x p/pinf\n0 1.7066\n1 1.7066");
    check_near(diagnostic(table_case(), TEST_LIST("baseflow.mach=2"), "edge_mach"), 1.6405, 1e-4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uniform_edge_gives_the_plate),
        cmocka_unit_test(growing_radius_gives_the_cone),
        cmocka_unit_test(power_laws_give_falkner_skan_cooke),
        cmocka_unit_test(retarded_flows_separate_where_known),
        cmocka_unit_test(cylinder_separates_at_104_45_degrees),
        cmocka_unit_test(uniform_suction_reaches_the_asymptotic_profile),
        cmocka_unit_test(uniform_blowing_ends_the_layer),
        cmocka_unit_test(narrow_strip_is_not_stepped_over),
        cmocka_unit_test(general_layers_solve_their_equations),
        cmocka_unit_test(unit_prandtl_number_keeps_total_temperature),
        cmocka_unit_test(blunt_nose_lies_behind_a_normal_shock),
    };
    return cmocka_run_group_tests(tests, fixture_open, fixture_close);
}
