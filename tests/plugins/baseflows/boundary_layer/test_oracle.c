/* The plate's solver against GSL's integrator and root finder, on the equations in the physical
 * height s: (mu U')' = -f U' / 2, (mu T' / Pr)' = -f T' / 2 - (gamma - 1) M^2 mu U'^2, f' = U / T.
 */
#include "fixture.h"

#include <gsl/gsl_multiroots.h>
#include <gsl/gsl_odeiv2.h>

enum { F, U, SHEAR, T, FLUX, STATES };

static int equations(double s, const double z[], double slope[], void *context)
{
    (void)s;
    const mowns_flow *flow = context;
    const double mu = pow(z[T], 1.5) * (1.0 + flow->sutherland) / (z[T] + flow->sutherland);
    slope[F] = z[U] / z[T];
    slope[U] = z[SHEAR] / mu;
    slope[SHEAR] = -0.5 * z[F] * slope[U];
    slope[T] = flow->prandtl * z[FLUX] / mu;
    slope[FLUX] = -0.5 * z[F] * slope[T] -
                  (flow->gamma - 1.0) * flow->mach * flow->mach * z[SHEAR] * slope[U];
    return GSL_SUCCESS;
}

/* From an adiabatic wall with the given shear and temperature. */
static void integrate(mowns_flow *flow, const gsl_vector *wall, double height, double z[STATES])
{
    const gsl_odeiv2_system system = {.function = equations, .dimension = STATES, .params = flow};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-2, 1e-14, 1e-14);
    double s = 0.0;
    z[F] = z[U] = z[FLUX] = 0.0;
    z[SHEAR] = gsl_vector_get(wall, 0);
    z[T] = gsl_vector_get(wall, 1);
    assert_int_equal(gsl_odeiv2_driver_apply(driver, &s, height, z), GSL_SUCCESS);
    gsl_odeiv2_driver_free(driver);
}

static int miss(const gsl_vector *wall, void *flow, gsl_vector *by)
{
    double z[STATES];
    integrate(flow, wall, 40.0, z);
    gsl_vector_set(by, 0, z[U] - 1.0);
    gsl_vector_set(by, 1, z[T] - 1.0);
    return GSL_SUCCESS;
}

static void see_plate(const probe *view, void *context)
{
    (void)context;
    mowns_flow flow = view->problem->flow;
    gsl_multiroot_function function = {.f = miss, .n = 2, .params = &flow};
    double guess[2] = {0.32, 1.0 + 0.18 * flow.mach * flow.mach};
    const gsl_vector_view start = gsl_vector_view_array(guess, 2);
    gsl_multiroot_fsolver *solver = gsl_multiroot_fsolver_alloc(gsl_multiroot_fsolver_dnewton, 2);
    gsl_multiroot_fsolver_set(solver, &function, &start.vector);
    for (int k = 0; k < 12; k++)
        assert_int_equal(gsl_multiroot_fsolver_iterate(solver), GSL_SUCCESS);
    assert_int_equal(gsl_multiroot_test_residual(solver->f, 1e-11), GSL_SUCCESS);
    for (int j = 0; j < SAMPLED_HEIGHTS; j++) {
        double z[STATES];
        integrate(&flow, solver->x, sampled_height(j), z);
        const mowns_point at = probe_point(view->problem, flow.reynolds, sampled_height(j));
        check_near(at.u.value, z[U], 1e-9);
        check_near(at.t.value / z[T], 1.0, 1e-9);
    }
    gsl_multiroot_fsolver_free(solver);
}

static void plate_agrees_with_gsl(void **state)
{
    (void)state;
    static const char PLATE[] = "{\"baseflow\": {\"plugin\": \"mach45\"}," PROBED;
    probe_sound(PLATE, NULL, see_plate, NULL);
    probe_sound(PLATE, TEST_LIST("baseflow.mach=0.02", "baseflow.temperature_k=298"), see_plate,
                NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(plate_agrees_with_gsl)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
