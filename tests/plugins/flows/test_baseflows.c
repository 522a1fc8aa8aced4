/* The base flows against classical numbers, and against the equations that they solve. */
#include "balance.h"

#define AROUND                                                                                     \
    "\"wave\": {\"F\": 50}, \"domain\": {\"R_start\": 400, \"R_end\": 900},"                       \
    "\"grid\": {\"nx\": 5, \"ny\": 21, \"y_max\": 900, \"y_half\": 9}, \"forcings\": [{"           \
    "\"plugin\": \"freestream\", \"waves\": [\"vorticity\"]}]}"

static const char PLATE[] = "{\"baseflow\": {\"plugin\": \"flat_plate\", \"mach\": 1e-4,"
                            "\"temperature_k\": 300, \"unit_reynolds\": 1e6}," AROUND;
static const char MACH45[] = "{\"baseflow\": {\"plugin\": \"mach45\"}," AROUND;
static const char CYLINDER[] = "{\"baseflow\": {\"plugin\": \"swept_cylinder\"}," AROUND;

/* Blasius' wall shear is 0.3320573362 and his displacement thickness 1.7207876575. At x = 4 R the
 * layer is twice as thick as at the inlet. */
static void see_blasius(const probe *view, void *context)
{
    (void)context;
    const mowns_problem *problem = view->problem;
    check_near(probe_point(problem, 1600.0, 0.0).u.y, 0.3320573362 / 2.0, 1e-9);
    check_near(probe_point(problem, 1600.0, 90.0).v.value * 2.0 * 800.0, 1.7207876575, 1e-8);
    check_near(wall_profile(problem, 1600.0).reynolds, 800.0, 1e-10);
    check_near(problem->x_end, 900.0 * 900.0 / 400.0, 1e-9);
    check_near(problem->flow.length_m, 400.0 / 1e6, 1e-18);
    check_near(problem->flow.velocity_m_s, 1e-4 * 347.2, 1e-5);
}

static void slow_plate_is_blasius(void **state)
{
    (void)state;
    probe_sound(PLATE, NULL, see_blasius, NULL);
}

static void see_recovery(const probe *view, void *context)
{
    const double rise = 0.2 * view->problem->flow.mach * view->problem->flow.mach;
    *(double *)context = (probe_point(view->problem, 500.0, 0.0).t.value - 1.0) / rise;
}

/* Pohlhausen's plate thermometer. */
static void recovery_factor_of_air_is_0_8477(void **state)
{
    (void)state;
    double factor = NAN;
    probe_sound(PLATE, TEST_LIST("baseflow.mach=0.01"), see_recovery, &factor);
    check_near(factor, 0.8477, 1e-4);
}

/* At Pr = 1 the total temperature is linear in U, whatever the viscosity. */
static void see_crocco(const probe *view, void *context)
{
    const double wall = *(const double *)context;
    const double rise = 0.2 * view->problem->flow.mach * view->problem->flow.mach;
    for (int i = 0; i < 100; i++) {
        const mowns_point at = probe_point(view->problem, 700.0, 0.37 * i);
        const double u = at.u.value;
        check_near(at.t.value + rise * u * u, wall + (1.0 + rise - wall) * u, 1e-8);
    }
}

static void unit_prandtl_number_gives_crocco_busemann(void **state)
{
    (void)state;
    double wall = 1.0 + 0.2 * 4.5 * 4.5;
    probe_sound(MACH45, TEST_LIST("baseflow.prandtl=1"), see_crocco, &wall);
    wall = 100.0 / 65.15;
    probe_sound(
        MACH45,
        TEST_LIST("baseflow.prandtl=1", "baseflow.mach=8", "baseflow.wall_temperature_k=100"),
        see_crocco, &wall);
}

/* `context` is the wall temperature, or NaN for an adiabatic wall. */
static void see_solution(const probe *view, void *context)
{
    const mowns_problem *problem = view->problem;
    const double wall_t = *(const double *)context;
    const double x = 700.0;
    for (int i = 0; i < 170; i++) {
        const double y = 0.1 * pow(1.06, i);
        check_balance(problem, x, y, 1e-6);
        check_jets(problem, x, y);
    }
    const mowns_point wall = probe_point(problem, x, 0.0);
    check_near(fabs(wall.u.value) + fabs(wall.v.value) + fabs(wall.w.value), 0.0, 0.0);
    check_near(isnan(wall_t) ? wall.t.y : wall.t.value - wall_t, 0.0, 1e-12);
}

/* Von Karman's integral, d theta / dx = tau_wall, with theta growing as sqrt(x). It would see a
 * solution that stopped short of its edge values. */
static void see_plate(const probe *view, void *context)
{
    enum { HEIGHTS = 20001 };
    see_solution(view, context);
    const mowns_problem *problem = view->problem;
    const double x = 700.0;
    static double y[HEIGHTS];
    static mowns_point points[HEIGHTS];
    const double step = 0.0005;
    for (size_t j = 0; j < HEIGHTS; j++)
        y[j] = 0.2 * expm1(step * (double)j);
    mowns_profile profile = {.x = x, .ny = HEIGHTS, .y = y, .points = points};
    mowns_error error;
    assert_int_equal(problem->profile(problem->baseflow, &profile, &error), MOWNS_OK);
    double theta = 0.0;
    for (size_t j = 0; j < HEIGHTS; j++) {
        const double u = points[j].u.value;
        theta += u * (1.0 - u) / points[j].t.value * (y[j] + 0.2) * step;
    }
    const double mu = mowns_sutherland(problem->flow.sutherland, points[0].t.value).value;
    check_near(theta / (2.0 * x) * problem->flow.reynolds / (mu * points[0].u.y), 1.0, 1e-6);
}

static void check_plate(double mach, double stream_k, double prandtl, double gamma)
{
    const double recovery = 1.0 + 0.5 * sqrt(prandtl) * (gamma - 1.0) * mach * mach;
    const double walls[] = {NAN, 0.1 * recovery, 0.5 * recovery, 3.0 * recovery};
    for (size_t i = 0; i < sizeof walls / sizeof *walls; i++) {
        double wall = walls[i];
        const setting set[] = {
            set_number("baseflow.mach", mach), set_number("baseflow.temperature_k", stream_k),
            set_number("baseflow.prandtl", prandtl), set_number("baseflow.gamma", gamma),
            set_number("baseflow.wall_temperature_k", wall * stream_k)};
        probe_sound(PLATE,
                    TEST_LIST(set[0].text, set[1].text, set[2].text, set[3].text,
                              isnan(wall) ? NULL : set[4].text),
                    see_plate, &wall);
    }
}

static void plate_solves_its_equations_in_any_stream(void **state)
{
    (void)state;
    check_plate(1e-4, 300.0, 0.72, 1.4);
    check_plate(0.9, 220.0, 0.72, 1.4);
    check_plate(2.0, 1500.0, 0.3, 1.2);
    check_plate(3.0, 300.0, 5.0, 1.1);
    check_plate(6.0, 45.0, 0.71, 1.4);
    check_plate(10.0, 111.0, 0.7, 1.4);
    check_plate(20.0, 6.0, 0.67, 1.667);
}

static void plate_doubts_temperatures_in_celsius(void **state)
{
    (void)state;
    probe_warned(PLATE, TEST_LIST("baseflow.temperature_k=25"), "298.15");
    probe_warned(PLATE, TEST_LIST("baseflow.wall_temperature_k=20"), "293.15");
    probe_refused(PLATE, TEST_LIST("baseflow.temperature_k=-50"), "temperature_k");
    probe_refused(PLATE, TEST_LIST("baseflow=flat_plate"), "mach");
}

/* Hiemenz's f''(0) is 1.232588 and his displacement thickness 0.647900; the spanwise g'(0) is
 * 0.570465. `context` is the curvature. */
static void see_hiemenz(const probe *view, void *context)
{
    const mowns_problem *problem = view->problem;
    const mowns_point wall = probe_point(problem, 800.0, 0.0);
    const mowns_point edge = probe_point(problem, 800.0, 20.0);
    check_near(edge.u.value, 2.0, 1e-12);
    check_near(edge.w.value, 500.0 / 400.0, 1e-12);
    check_near(wall.u.y / edge.u.value, 1.232588, 1e-6);
    check_near(wall.w.y / edge.w.value, 0.570465, 1e-6);
    check_near(20.0 + 400.0 * edge.v.value, 0.647900, 1e-6);
    check_near(wall_profile(problem, 800.0).reynolds, 800.0, 0.0);
    check_near(wall_profile(problem, 800.0).curvature, *(const double *)context, 1e-9);
    check_near(problem->flow.length_m, 0.5 * 2.144507e-3, 1e-9);
    double wall_t = 1.0;
    see_solution(view, &wall_t);
}

static void cylinder_is_swept_hiemenz(void **state)
{
    (void)state;
    double curvature = -2.144507e-3; /* tan(65 degrees) / (2 * 500) */
    probe_sound(CYLINDER, NULL, see_hiemenz, &curvature);
    curvature = 0.0;
    probe_sound(CYLINDER, TEST_LIST("baseflow.curvature=false"), see_hiemenz, &curvature);
}

static void see_limit(const probe *view, void *context)
{
    (void)context;
    mowns_profile profile = {.x = 1600.0};
    mowns_error error;
    assert_int_equal(view->problem->profile(view->problem->baseflow, &profile, &error),
                     MOWNS_BAD_INPUT);
    assert_contains(error.message, "Mach 0.21 at R = 1600");
}

static void cylinder_is_only_for_slow_streams(void **state)
{
    (void)state;
    probe_refused(CYLINDER, TEST_LIST("baseflow.mach=0.3"), "incompressible");
    probe_sound(CYLINDER, TEST_LIST("baseflow.mach=0.05"), see_limit, NULL);
    probe_warned(CYLINDER, TEST_LIST("baseflow.mach=0.07"), "incompressible");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(slow_plate_is_blasius),
        cmocka_unit_test(recovery_factor_of_air_is_0_8477),
        cmocka_unit_test(unit_prandtl_number_gives_crocco_busemann),
        cmocka_unit_test(plate_solves_its_equations_in_any_stream),
        cmocka_unit_test(plate_doubts_temperatures_in_celsius),
        cmocka_unit_test(cylinder_is_swept_hiemenz),
        cmocka_unit_test(cylinder_is_only_for_slow_streams),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
