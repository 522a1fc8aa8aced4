/* The rows at the wall and at the top. */
#include "check.h"
#include "rig.h"

static void apply(rig *r, mowns_complex omega, mowns_complex alpha)
{
    const mowns_pencil_form form = {.omega = omega, .wavenumber = alpha};
    mowns_operators_pencil(r->operators, &form, r->pencil);
    mowns_pencil_apply(r->pencil, alpha, r->q, r->result);
}

/* Any disturbance meets the conditions whose source holds its own wall values, and no others. */
static void check_wall(mowns_wall kind)
{
    rig_options options = rig_general();
    options.wall = kind;
    rig *r = rig_create(options);
    rig_scramble(r);
    mowns_complex wall[MOWNS_FIELDS] = {r->q[MOWNS_U], r->q[MOWNS_V], r->q[MOWNS_W], r->q[MOWNS_T],
                                        7.0};
    if (kind == MOWNS_ADIABATIC) {
        wall[MOWNS_T] = 0.0;
        for (size_t k = 0; k < MOWNS_STENCIL; k++)
            wall[MOWNS_T] += r->grid->d1[0][k] * r->q[MOWNS_FIELDS * k + MOWNS_T];
    }
    apply(r, 0.8, 0.7 - 0.1 * MOWNS_I);
    mowns_complex source[2 * MOWNS_FIELDS] = {0};
    mowns_operators_wall_source(wall, source);
    for (int i = 0; i < MOWNS_P; i++) {
        check_below(0.01, cabs(source[i]));
        check_near(r->result[i], source[i], 1e-12);
    }
    for (int i = MOWNS_P; i < 2 * MOWNS_FIELDS; i++)
        check_near(source[i], 0.0, 0.0);

    mowns_operators_wall_source(wall, source);
    check_near(source[MOWNS_V], 2.0 * r->result[MOWNS_V], 1e-12);
    rig_destroy(r);
}

static void isothermal_wall_fixes_velocity_and_temperature(void **state)
{
    (void)state;
    check_wall(MOWNS_ISOTHERMAL);
}

static void adiabatic_wall_fixes_velocity_and_heat_flux(void **state)
{
    (void)state;
    check_wall(MOWNS_ADIABATIC);
}

/* An inviscid, uniform stream that crosses the top at speed v. */
static rig *stream(double v, double beta)
{
    rig_options options = rig_general();
    options.ny = 401;
    options.mean[MOWNS_V] = v;
    options.ripple = options.curvature = 0.0;
    options.beta = beta;
    options.reynolds = 1e12;
    return rig_create(options);
}

typedef enum wave_kind { SOUND, VORTICITY, ENTROPY } wave_kind;

/* The residuals of the top rows for a plane wave, without its source and with it. */
typedef struct residuals {
    double bare, forced;
} residuals;

static residuals top_residuals(rig *r, wave_kind kind, double alpha, double eta)
{
    const mowns_flow *flow = &r->problem.flow;
    const double *mean = r->options.mean;
    const double beta = r->options.beta;
    const double rho = flow->gamma * flow->mach * flow->mach * mean[MOWNS_P] / mean[MOWNS_T];
    const double a = sqrt(mean[MOWNS_T]) / flow->mach;
    const double k = sqrt(alpha * alpha + eta * eta + beta * beta);
    const double shapes[][MOWNS_FIELDS] = {
        [SOUND] = {alpha / k, eta / k, beta / k, (flow->gamma - 1.0) * mean[MOWNS_T] / a, rho * a},
        [VORTICITY] = {eta / k, -(alpha + beta) / k, eta / k},
        [ENTROPY] = {[MOWNS_T] = 1.0},
    };
    const double omega = alpha * mean[MOWNS_U] + eta * mean[MOWNS_V] + beta * mean[MOWNS_W] +
                         (kind == SOUND ? a * k : 0.0);

    const size_t size = r->grid->ny * MOWNS_FIELDS;
    const size_t top = size - MOWNS_FIELDS;
    for (size_t i = 0; i < size; i++)
        r->q[i] =
            shapes[kind][i % MOWNS_FIELDS] * cexp(MOWNS_I * eta * r->grid->y[i / MOWNS_FIELDS]);
    apply(r, omega, alpha);

    mowns_complex slope[MOWNS_FIELDS];
    for (size_t i = 0; i < MOWNS_FIELDS; i++)
        slope[i] = MOWNS_I * eta * r->q[top + i];
    mowns_complex *source = test_calloc(size, sizeof *source);
    mowns_operators_top_source(r->operators, slope, source);
    residuals found = {0};
    for (size_t i = MOWNS_FIELDS; i < size; i++) {
        found.bare = worse(found.bare, cabs(r->result[i]));
        found.forced = worse(found.forced, cabs(r->result[i] - source[i]));
    }
    test_free(source);
    rig_destroy(r);
    return found;
}

static void check_passes(residuals found)
{
    check_below(found.bare, 1e-6);
    check_below(found.forced, 1e-6);
}

static void check_needs_source(residuals found)
{
    check_below(0.02, found.bare);
    check_below(found.forced, 1e-6);
}

static void outgoing_waves_pass_the_top(void **state)
{
    (void)state;
    for (int v = -1; v <= 1; v++)
        check_passes(top_residuals(stream(0.2 * v, 0.0), SOUND, 0.0, 0.9));
    check_passes(top_residuals(stream(0.2, 0.4), ENTROPY, 0.5, 0.9));
    check_passes(top_residuals(stream(0.2, 0.0), VORTICITY, 0.0, 0.9));
}

static void grazing_waves_pass_the_top(void **state)
{
    (void)state;
    for (wave_kind kind = SOUND; kind <= ENTROPY; kind++)
        check_passes(top_residuals(stream(-0.2, 0.4), kind, 0.5, 0.0));
}

static void incoming_waves_need_their_source(void **state)
{
    (void)state;
    for (int v = -1; v <= 1; v++) {
        check_needs_source(top_residuals(stream(0.2 * v, 0.0), SOUND, 0.0, -0.9));
        check_needs_source(top_residuals(stream(0.2 * v, 0.4), SOUND, 0.5, -0.9));
    }
    check_needs_source(top_residuals(stream(-0.2, 0.4), ENTROPY, 0.5, 0.9));
    check_needs_source(top_residuals(stream(-0.2, 0.4), VORTICITY, 0.5, 0.9));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(isothermal_wall_fixes_velocity_and_temperature),
        cmocka_unit_test(adiabatic_wall_fixes_velocity_and_heat_flux),
        cmocka_unit_test(outgoing_waves_pass_the_top),
        cmocka_unit_test(grazing_waves_pass_the_top),
        cmocka_unit_test(incoming_waves_need_their_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
