/* Free-stream waves at the inlet and at the top. */
#include "probe.h"

/* omega = 0.1 at R = 100, where viscosity matters. The grid is nearly uniform. */
static const char STREAM[] =
    "{\"baseflow\": {\"plugin\": \"uniform\", \"mach\": 3}, \"wave\": {\"omega\": 0.1},"
    "\"domain\": {\"R_start\": 100, \"R_end\": 200},"
    "\"grid\": {\"nx\": 5, \"ny\": 401, \"y_max\": 40, \"y_half\": 19},"
    "\"forcings\": [{\"plugin\": \"freestream\", \"waves\": [\"fast_acoustic\"]}]}";

static const char PLATE[] =
    "{\"baseflow\": \"mach45\", \"wave\": {\"F\": 220},"
    "\"domain\": {\"R_start\": 270, \"R_end\": 500},"
    "\"grid\": {\"nx\": 5, \"ny\": 401, \"y_max\": 100, \"y_half\": 10},"
    "\"forcings\": [{\"plugin\": \"freestream\", \"energy\": 2.5,"
    "\"waves\": [\"slow_acoustic\", \"fast_acoustic\", \"vorticity\", \"entropy\"]}]}";

#define SLOW "forcings.0.waves=[\"slow_acoustic\"]"
#define FAST "forcings.0.waves=[\"fast_acoustic\"]"
#define VORTICITY "forcings.0.waves=[\"vorticity\"]"
#define ENTROPY "forcings.0.waves=[\"entropy\"]"

static const mowns_complex *top_of(const probe *view)
{
    return view->inlet.q + MOWNS_FIELDS * (view->problem->grid->ny - 1);
}

static double size_of(const mowns_complex *q)
{
    return hypot(hypot(cabs(q[MOWNS_U]), cabs(q[MOWNS_V])),
                 hypot(cabs(q[MOWNS_W]), cabs(q[MOWNS_T])));
}

/* What a lone wave turned out to be. */
typedef struct measured {
    mowns_complex alpha, eta;
    mowns_complex q[MOWNS_FIELDS];
} measured;

/* The wave must solve the core's equations clear of the Stokes layer, and what enters through the
 * top must be the same wave further on. */
static void see_wave(const probe *view, void *context)
{
    const mowns_grid *grid = view->problem->grid;
    const mowns_complex *top = top_of(view);
    const mowns_complex alpha = view->inlet.alpha;
    mowns_error error;
    mowns_pencil *pencil = NULL;
    assert_int_equal(mowns_pencil_create(grid->ny, &pencil, &error), MOWNS_OK);
    mowns_operators_pencil(view->at.operators,
                           &(mowns_pencil_form){.omega = view->at.omega, .wavenumber = alpha},
                           pencil);
    mowns_complex *residual = test_calloc(grid->ny * MOWNS_FIELDS, sizeof *residual);
    mowns_pencil_apply(pencil, alpha, view->inlet.q, residual);
    for (size_t i = MOWNS_FIELDS * (grid->ny / 2); i < MOWNS_FIELDS * (grid->ny - 1); i++)
        check_near(residual[i], 0.0, 1e-7 * size_of(top));
    test_free(residual);
    mowns_pencil_destroy(pencil);

    measured *wave = context;
    const int field = cabs(top[MOWNS_V]) > cabs(top[MOWNS_T]) ? MOWNS_V : MOWNS_T;
    wave->alpha = alpha;
    wave->eta = -MOWNS_I * clog(top[field] / top[field - MOWNS_FIELDS]) /
                (grid->y_max - grid->y[grid->ny - 2]);
    for (int i = 0; i < MOWNS_FIELDS; i++)
        wave->q[i] = top[i];

    mowns_station later = view->at;
    later.x += 37.0;
    mowns_incident incident[MOWNS_MOST_INCIDENT];
    size_t count = 0;
    assert_int_equal(view->forcing->incident(view->self, &later, incident, &count, &error),
                     MOWNS_OK);
    assert_int_equal(count, cabs(wave->eta) > 1e-9);
    for (int i = 0; count > 0 && i < MOWNS_FIELDS; i++) {
        check_near(incident[0].alpha, alpha, 0.0);
        check_near(incident[0].slope[i],
                   MOWNS_I * wave->eta * top[i] * cexp(37.0 * MOWNS_I * alpha),
                   1e-10 * (size_of(top) + cabs(top[MOWNS_P])));
    }
}

static measured measure(const char *const *overrides)
{
    measured wave = {0};
    probe_sound(STREAM, overrides, see_wave, &wave);
    return wave;
}

/* The phase speed is U +- a / cos(angle), or U. Sound moves through the fluid along
 * +-(alpha, eta), and `side` is that sign. */
static void check_inviscid(const char *kind, double side, double mach, double angle)
{
    const setting set[] = {set_number("baseflow.mach", mach),
                           set_number("forcings.0.angle_deg", angle)};
    const measured wave = measure(
        TEST_LIST(kind, set[0].text, set[1].text, "domain.R_start=5000", "domain.R_end=5100"));
    const double radians = angle * MOWNS_PI / 180.0;
    check_near(0.1 / creal(wave.alpha), 1.0 + side / (mach * cos(radians)), 1e-6 / mach);
    check_near(wave.eta / creal(wave.alpha), (side < 0.0 ? 1.0 : -1.0) * tan(radians), 1e-6);
}

static void waves_have_their_phase_speeds_and_angles(void **state)
{
    (void)state;
    const double angles[] = {0.0, 25.0, -50.0};
    for (size_t i = 0; i < 3; i++) {
        check_inviscid(SLOW, -1.0, 3.0, angles[i]);
        check_inviscid(FAST, 1.0, 3.0, angles[i]);
        check_inviscid(FAST, 1.0, 0.02, angles[i]);
        check_inviscid(VORTICITY, 0.0, 0.02, angles[i]);
        check_inviscid(ENTROPY, 0.0, 3.0, angles[i]);
    }
    check_inviscid(FAST, 1.0, 0.8, 120.0); /* it faces upstream, but the stream carries it down */
}

static void waves_solve_the_viscous_equations_with_sweep(void **state)
{
    (void)state;
    const char *kinds[] = {SLOW, FAST, VORTICITY, ENTROPY};
    const char *sweeps[] = {"baseflow.w=0", "baseflow.w=0.7", "baseflow.w=4"};
    for (size_t i = 0; i < 4 * 3; i++) {
        const measured wave = measure(
            TEST_LIST(kinds[i % 4], sweeps[i / 4], "wave.beta=0.05", "forcings.0.angle_deg=35"));
        check_below(0.0, cimag(wave.alpha));
        assert_true((creal(wave.alpha) > 0.0) == (i / 4 < 2)); /* as omega - beta W */
    }
}

/* Stokes and Kirchhoff: sound decays in time at k^2 (4/3 + (gamma - 1) / Pr) nu / 2. Shear and heat
 * diffuse at k^2 nu and k^2 nu / Pr. */
static void waves_decay_at_the_classical_rates(void **state)
{
    (void)state;
    const double nu = 0.01;
    const double speed = 1.0 + 1.0 / 3.0;
    const double k = 0.1 / speed;
    check_near(cimag(measure(TEST_LIST(FAST)).alpha) * speed / (k * k * nu),
               (4.0 / 3.0 + 0.4 / 0.72) / 2.0, 1e-4);
    check_near(cimag(measure(TEST_LIST(VORTICITY)).alpha) / (0.01 * nu), 1.0, 1e-4);
    check_near(cimag(measure(TEST_LIST(ENTROPY)).alpha) / (0.01 * nu), 1.0 / 0.72, 1e-4);
}

/* At no incidence u is the sum of the two sound waves, p their difference, v the vorticity wave,
 * and T the entropy wave. Equal Chu energies make T = M sqrt(gamma - 1) v. */
static void see_mixture(const probe *view, void *context)
{
    (void)context;
    const mowns_complex *top = top_of(view);
    const mowns_complex *wall = view->inlet.q;
    check_near(mowns_energy(view->at.operators, view->inlet.q), 2.5, 1e-12);
    check_near(top[MOWNS_U] / top[MOWNS_V], 2.0, 0.01);
    check_near(top[MOWNS_P] / top[MOWNS_V], 0.0, 0.01);
    check_near(top[MOWNS_T] / top[MOWNS_V], 4.5 * sqrt(0.4), 0.02);
    check_near(size_of(wall), 0.0, 0.0);
    mowns_complex flux = 0.0;
    for (size_t k = 0; k < MOWNS_STENCIL; k++)
        flux += view->problem->grid->d1[0][k] * wall[MOWNS_FIELDS * k + MOWNS_T];
    check_near(flux, 0.0, 1e-3 * cabs(top[MOWNS_T]));
    assert_true(isnan(creal(view->inlet.alpha)));
}

static void mixed_waves_are_equal_and_meet_the_wall(void **state)
{
    (void)state;
    probe_sound(PLATE, NULL, see_mixture, NULL);
    probe_sound(PLATE, TEST_LIST("equations.norm=chu"), see_mixture, NULL);
}

static void lone_entropy_has_its_chu_energy_in_either_norm(void **state)
{
    (void)state;
    const measured kinetic = measure(TEST_LIST(ENTROPY));
    const measured chu = measure(TEST_LIST(ENTROPY, "equations.norm=chu"));
    check_near(kinetic.q[MOWNS_T] / chu.q[MOWNS_T], 1.0, 1e-5);
    const measured stronger = measure(TEST_LIST(ENTROPY, "forcings.0.energy=9"));
    check_near(stronger.q[MOWNS_T] / kinetic.q[MOWNS_T], 3.0, 1e-12);
}

static void impossible_waves_are_refused(void **state)
{
    (void)state;
    probe_refused(STREAM, TEST_LIST(SLOW, "baseflow.mach=0.8"), "supersonic");
    probe_refused(STREAM, TEST_LIST(SLOW, "forcings.0.angle_deg=-71"), "|angle_deg| < 70.53");
    probe_refused(STREAM, TEST_LIST(SLOW, "baseflow.mach=1.001"), "viscosity");
    probe_refused(STREAM, TEST_LIST(FAST, "forcings.0.angle_deg=110"), "runs downstream");
    probe_refused(STREAM, TEST_LIST(FAST, "baseflow.mach=0.3", "forcings.0.angle_deg=110"),
                  "runs downstream");
    probe_refused(STREAM, TEST_LIST(FAST, "baseflow.mach=0.6", "wave.beta=0.1"), "|beta| < 0.075");
    probe_refused(STREAM, TEST_LIST(VORTICITY, "forcings.0.angle_deg=90"), "between -90 and 90");
    probe_refused(STREAM, TEST_LIST(ENTROPY, "wave.omega=0"), "omega - beta W");
    probe_refused(STREAM, TEST_LIST(FAST, "wave.beta=0.2", "baseflow.w=0.5"), "omega - beta W");
}

static void a_wave_too_short_for_the_grid_raises_a_warning(void **state)
{
    (void)state;
    probe_warned(PLATE, TEST_LIST("forcings.0.angle_deg=60", "grid.ny=61"),
                 "nodes to a wavelength");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(waves_have_their_phase_speeds_and_angles),
        cmocka_unit_test(waves_solve_the_viscous_equations_with_sweep),
        cmocka_unit_test(waves_decay_at_the_classical_rates),
        cmocka_unit_test(mixed_waves_are_equal_and_meet_the_wall),
        cmocka_unit_test(lone_entropy_has_its_chu_energy_in_either_norm),
        cmocka_unit_test(impossible_waves_are_refused),
        cmocka_unit_test(a_wave_too_short_for_the_grid_raises_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
