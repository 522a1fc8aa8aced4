/* A boundary layer's thicknesses, on profiles whose integrals are known in closed form. */
#include "profiles/thickness.h"

#include <mowns/grid.h>

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

/* u = U(y) shape(y), with U = 1 + shear y + entropy (1 - exp(-y / 15)) + thin_entropy min(y / 5,
 * 1). The total enthalpy is uniform but for a share `cooling` of it, which is lost towards the wall
 * as 1 - shape. The pressure goes as the temperature, so that the density is 1. */
typedef struct model {
    double (*shape)(double y);
    double mach, shear, entropy, thin_entropy, cooling, noise, y_max;
} model;

static double suction(double y)
{
    return 1.0 - exp(-y);
}

/* It runs backwards below y = 0.6. */
static double separated(double y)
{
    return erf(y) - 1.5 * y * exp(-y * y);
}

static double overshooting(double y)
{
    return erf(y) + y * exp(-y * y);
}

static double outer(const model *m, double y)
{
    return 1.0 + m->shear * y + m->entropy * (1.0 - exp(-y / 15.0)) +
           m->thin_entropy * fmin(y / 5.0, 1.0);
}

static double velocity(const model *m, double y)
{
    return outer(m, y) * m->shape(y);
}

static thicknesses measure(model m)
{
    const mowns_flow flow = {.mach = m.mach > 0.0 ? m.mach : 0.01, .gamma = 1.4};
    const double y_max = m.y_max > 0.0 ? m.y_max : 60.0;
    mowns_grid *grid = NULL;
    mowns_error error;
    enum { NY = 151 };
    assert_int_equal(mowns_grid_create(NY, y_max, fmin(3.0, 0.4 * y_max), &grid, &error), MOWNS_OK);
    mowns_point points[NY] = {0};
    const double heating = 0.2 * flow.mach * flow.mach;
    for (size_t j = 0; j < NY; j++) {
        const double y = grid->y[j], u = velocity(&m, y);
        const double jitter = m.noise * sin((double)(j * j));
        points[j].u.value = u * (1.0 + jitter);
        points[j].u.y = (velocity(&m, y + 1e-5) - velocity(&m, y - 1e-5)) / 2e-5 + 10.0 * jitter;
        points[j].t.value =
            (1.0 + heating) * (1.0 - m.cooling * (1.0 - m.shape(y))) - heating * u * u;
        points[j].p.value = points[j].t.value / (1.4 * flow.mach * flow.mach);
    }
    const mowns_profile profile = {.ny = NY, .y = grid->y, .points = points};
    const thicknesses found = thicknesses_of(&flow, &profile, grid->weight);
    mowns_grid_destroy(grid);
    return found;
}

static void assert_within(double found, double expected, double share)
{
    if (!(fabs(found / expected - 1.0) <= share))
        fail_msg("%.6g is not within %g of %.6g", found, share, expected);
}

#define ROOT_PI 1.7724538509055160
#define ERF_99 1.8213863677184497 /* erf of it is 0.99 */

static void check_error_function(thicknesses found, double share)
{
    assert_within(found.u, 1.0, share);
    assert_within(found.delta99, ERF_99, share);
    assert_within(found.displacement, 1.0 / ROOT_PI, share);
    assert_within(found.momentum, (sqrt(2.0) - 1.0) / ROOT_PI, share);
}

static void uniform_streams(void **state)
{
    (void)state;
    check_error_function(measure((model){.shape = erf}), 1e-3);
    check_error_function(measure((model){.shape = erf, .mach = 6, .cooling = 0.5}), 1e-3);
    check_error_function(measure((model){.shape = erf, .y_max = 3.5}), 1e-3);
    check_error_function(measure((model){.shape = erf, .noise = 1e-4}), 1e-2);

    const thicknesses sucked = measure((model){.shape = suction});
    assert_within(sucked.delta99, log(100.0), 1e-3);
    assert_within(sucked.displacement, 1.0, 1e-3);
    assert_within(sucked.momentum, 0.5, 1e-3);
}

/* The integral of y exp(-y^2) is 1/2. */
static void profiles_that_turn(void **state)
{
    (void)state;
    assert_within(measure((model){.shape = separated}).displacement, 1.0 / ROOT_PI + 0.75, 1e-3);
    const thicknesses found = measure((model){.shape = overshooting});
    assert_within(found.displacement, 1.0 / ROOT_PI - 0.5, 1e-3);
    assert_within(overshooting(found.delta99), 1.01, 1e-4);
}

/* The integral of y erfc y is 1/4. */
static void stream_with_shear(void **state)
{
    (void)state;
    const model m = {.shape = erf, .shear = 0.01};
    const thicknesses found = measure(m);
    assert_within(found.delta99, ERF_99, 1e-3);
    assert_within(found.u, outer(&m, ERF_99), 1e-4);
    assert_within(found.displacement, (1.0 / ROOT_PI + 0.01 / 4.0) / found.u, 1e-3);
}

/* The speed at the top is 20 % above that at the edge. The outer flow bends, which a straight line
 * misses by a few per cent of the thicknesses. */
static void entropy_layer(void **state)
{
    (void)state;
    for (int cooled = 0; cooled < 2; cooled++) {
        const model m = {.shape = erf, .mach = 3, .entropy = 0.2, .cooling = 0.3 * cooled};
        const thicknesses found = measure(m);
        assert_within(found.u, outer(&m, ERF_99), 2e-3);
        assert_within(found.t, 2.8 - 1.8 * pow(outer(&m, ERF_99), 2), 1e-2);
        assert_within(found.delta99, ERF_99, 0.03);
        assert_within(found.displacement, (1.0 / ROOT_PI + 0.2 / 15.0 / 4.0) / found.u, 0.03);
    }
}

static void entropy_layer_that_is_nearly_swallowed(void **state)
{
    (void)state;
    const model m = {.shape = erf, .mach = 3, .thin_entropy = 0.1, .cooling = 0.3};
    const thicknesses found = measure(m);
    assert_within(found.u, outer(&m, ERF_99), 2e-3);
    assert_within(found.delta99, ERF_99, 0.03);
}

static void grid_that_ends_in_the_layer(void **state)
{
    (void)state;
    const thicknesses found = measure((model){.shape = erf, .y_max = 1.5});
    assert_true(isnan(found.u) && isnan(found.delta99) && isnan(found.displacement));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(uniform_streams),
                                       cmocka_unit_test(profiles_that_turn),
                                       cmocka_unit_test(stream_with_shear),
                                       cmocka_unit_test(entropy_layer),
                                       cmocka_unit_test(entropy_layer_that_is_nearly_swallowed),
                                       cmocka_unit_test(grid_that_ends_in_the_layer)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
