/* The eigenfunction, the blowing strip and the random inlet, before any march. */
#include "probe.h"

#include <stdlib.h>

static const char EIGENFUNCTION[] =
    "{\"baseflow\": {\"plugin\": \"flat_plate\", \"mach\": 0.02, \"temperature_k\": 298,"
    "\"unit_reynolds\": 1e6}, \"wave\": {\"F\": 86}, \"domain\": {\"R_start\": 400, \"R_end\": "
    "500},"
    "\"grid\": {\"nx\": 5, \"ny\": 121, \"y_max\": 150, \"y_half\": 5},"
    "\"forcings\": [{\"plugin\": \"eigenfunction\", \"amplitude\": 0.25}]}";

/* delta0 is 275 / 7.2e6 m, and the domain runs from 0.0105 to 0.0222 m. */
#define MACH45(forcing)                                                                            \
    "{\"baseflow\": \"mach45\", \"wave\": {\"F\": 220},"                                           \
    "\"domain\": {\"R_start\": 275, \"R_end\": 400},"                                              \
    "\"grid\": {\"nx\": 101, \"ny\": 101, \"y_max\": 300, \"y_half\": 30},"                        \
    "\"forcings\": [{" forcing "}]}"

static const char STRIP[] = MACH45("\"plugin\": \"wall_blowing\", \"centre_m\": 0.0125,"
                                   "\"length_m\": 0.0029127, \"amplitude\": -3");
static const char RANDOM[] = MACH45("\"plugin\": \"random\", \"energy\": 4");

static const double DELTA0 = 275.0 / 7.2e6;

/* The eigenvalue is that of an independent implementation. */
static void see_mode(const probe *view, void *context)
{
    (void)context;
    check_near(view->inlet.alpha, 0.1016275 + 0.0029129 * MOWNS_I, 2e-5);
    check_near(mowns_peak(view->problem->grid->ny, view->inlet.q, MOWNS_U), 0.25, 1e-12);
}

static void eigenfunction_has_its_amplitude(void **state)
{
    (void)state;
    probe_sound(EIGENFUNCTION, NULL, see_mode, NULL);
}

static void a_guess_runs_again_from_the_summary(void **state)
{
    (void)state;
    test_result first = probe_run(EIGENFUNCTION, TEST_LIST("forcings.0.guess=0.1"), see_mode, NULL);
    assert_int_equal(first.status, MOWNS_OK);
    char *filled = json_dumps(json_object_get(first.summary, "case"), 0);
    assert_contains(filled, "\"mode\": \"auto\"");
    probe_sound(filled, NULL, see_mode, NULL);
    free(filled);
    test_result_free(&first);
    probe_refused(EIGENFUNCTION, TEST_LIST("forcings.0.guess=0.1", "forcings.0.mode=slow"),
                  "only one");
}

static mowns_wall_values wall_at(const probe *view, double x, double dx)
{
    mowns_station at = view->at;
    at.x = x;
    at.dx = dx;
    mowns_wall_values wall = {0};
    mowns_error error;
    assert_int_equal(view->forcing->wall(view->self, &at, &wall, &error), MOWNS_OK);
    return wall;
}

static void see_sine(const probe *view, void *context)
{
    (void)context;
    const double centre = 0.0125 / DELTA0;
    const double length = 0.0029127 / DELTA0;
    for (int i = -9; i <= 9; i++) {
        const double part = 0.07 * i;
        const mowns_wall_values wall = wall_at(view, centre + part * length, i % 2 ? 0.0 : 1e-3);
        assert_true(wall.active == (fabs(part) < 0.5));
        check_near(wall.value[MOWNS_V], wall.active ? -3.0 * sin(2.0 * MOWNS_PI * part) : 0.0,
                   1e-8);
        check_near(wall.value[MOWNS_U] + wall.value[MOWNS_W] + wall.value[MOWNS_T], 0.0, 0.0);
    }
}

static void strip_is_one_period_of_a_sine(void **state)
{
    (void)state;
    probe_sound(STRIP, NULL, see_sine, NULL);
}

/* A mode receives the strip's Fourier transform at its own wavenumber. The stations' sum must miss
 * it by (alpha dx)^2 / 24 wherever they fall. */
static void see_transform(const probe *view, void *context)
{
    (void)context;
    const double centre = 0.0125 / DELTA0;
    const double length = 0.0029127 / DELTA0;
    const double alpha = 0.03;
    const double k = 2.0 * MOWNS_PI / length;
    const mowns_complex exact =
        6.0 * MOWNS_I * k * sin(alpha * length / 2.0) / (k * k - alpha * alpha);
    for (int trial = 0; trial < 20; trial++) {
        const double dx = 0.5 + 0.0373 * trial;
        mowns_complex sum = 0.0;
        for (int i = 0; i < 300; i++) {
            const double x = view->at.x + dx * i;
            sum += dx * wall_at(view, x, dx).value[MOWNS_V] * cexp(-MOWNS_I * alpha * (x - centre));
        }
        check_near((1.0 - sum / exact) * 24.0 / (alpha * alpha * dx * dx), 1.0, 0.1);
    }
}

static void strip_converges_smoothly_wherever_its_ends_fall(void **state)
{
    (void)state;
    probe_sound(STRIP, NULL, see_transform, NULL);
}

static void a_misplaced_strip_is_refused_with_advice(void **state)
{
    (void)state;
    probe_refused(STRIP, TEST_LIST("forcings.0.centre_m=12.5"), "millimetres");
    probe_refused(STRIP, TEST_LIST("forcings.0.centre_m=300"), "Reynolds number");
    probe_refused(STRIP, TEST_LIST("forcings.0.centre_m=500"), "delta0");
    probe_refused(STRIP, TEST_LIST("forcings.0.length_m=2.9"), "length_m in metres");
    probe_refused(STRIP, TEST_LIST("forcings.0.centre_m=0.002"), "not the inlet");
    probe_refused(STRIP, TEST_LIST("domain.R_start=290"), "start the domain ahead");
    probe_refused(STRIP, TEST_LIST("domain.R_end=310", "domain.R_start=200"),
                  "end the domain behind");
    probe_refused(STRIP, TEST_LIST("forcings.0.centre_m=0.03"), "end the domain behind");
    probe_warned(STRIP, TEST_LIST("grid.nx=20"), "raise grid.nx to 34");
}

/* The inlet at the nodes of the 101-point grid, which the finer grids contain. */
typedef struct sample {
    mowns_complex q[101][MOWNS_FIELDS];
    double y[101];
} sample;

static void see_noise(const probe *view, void *context)
{
    sample *kept = context;
    const mowns_grid *grid = view->problem->grid;
    const size_t stride = (grid->ny - 1) / 100;
    for (size_t j = 0; j < 101; j++) {
        kept->y[j] = grid->y[stride * j];
        for (size_t field = 0; field < MOWNS_FIELDS; field++)
            kept->q[j][field] = view->inlet.q[MOWNS_FIELDS * stride * j + field];
    }
    check_near(mowns_energy(view->at.operators, view->inlet.q), 4.0, 1e-12);
}

static double distance(const sample *a, const sample *b)
{
    double largest = 0.0;
    for (size_t j = 0; j < 101; j++)
        for (size_t field = 0; field < MOWNS_FIELDS; field++)
            largest = worse(largest, cabs(a->q[j][field] - b->q[j][field]));
    return largest;
}

static void a_seed_is_one_function_on_every_grid(void **state)
{
    (void)state;
    sample coarse, fine, other;
    probe_sound(RANDOM, NULL, see_noise, &coarse);
    probe_sound(RANDOM, TEST_LIST("grid.ny=401"), see_noise, &fine);
    probe_sound(RANDOM, TEST_LIST("forcings.0.seed=2"), see_noise, &other);
    check_below(distance(&coarse, &fine), 1e-3);
    check_below(0.5, distance(&coarse, &other));
}

static void noise_lies_between_the_wall_and_the_cut(void **state)
{
    (void)state;
    sample noise;
    probe_sound(RANDOM, TEST_LIST("forcings.0.y_cut_m=0.01"), see_noise, &noise);
    for (size_t j = 0; j < 101; j++)
        for (size_t field = 0; field < MOWNS_FIELDS; field++)
            assert_true((noise.q[j][field] == 0.0) ==
                        (noise.y[j] > 0.01 / DELTA0 || (j == 0 && field != MOWNS_P)));
}

/* Seed 0 is SplitMix64 from a state of 0, whose first output is 0xe220a8397b1dcdaf. */
static double splitmix(int index)
{
    uint64_t state = 0;
    uint64_t z = 0;
    for (int i = 0; i <= index; i++) {
        z = state += 0x9e3779b97f4a7c15U;
        z = (z ^ (z >> 30U)) * 0xbf58476d1ce4e5b9U;
        z = (z ^ (z >> 27U)) * 0x94d049bb133111ebU;
        z ^= z >> 31U;
        assert_true(i > 0 || z == 0xe220a8397b1dcdafU);
    }
    return ldexp((double)z, -63) - 1.0;
}

static double b_spline(double t)
{
    return (pow(fmax(2.0 - fabs(t), 0.0), 3.0) - 4.0 * pow(fmax(1.0 - fabs(t), 0.0), 3.0)) / 6.0;
}

static double documented(double y, int field)
{
    double sum = 0.0;
    for (int knot = 0; knot < 30; knot++)
        sum +=
            splitmix(MOWNS_FIELDS * knot + field) * b_spline(8.0 * log(1.0 + y / 4.0) + 1 - knot);
    return sum;
}

static void noise_is_the_documented_spline(void **state)
{
    (void)state;
    const double machs[] = {4.5, 0.02};
    for (size_t i = 0; i < 2; i++) {
        sample noise;
        const setting mach = set_number("baseflow.mach", machs[i]);
        probe_sound(RANDOM, TEST_LIST("forcings.0.seed=0", "baseflow.temperature_k=290", mach.text),
                    see_noise, &noise);
        const mowns_complex scale = noise.q[0][MOWNS_P] / documented(0.0, MOWNS_P);
        for (size_t j = 5; j < 20; j++) {
            noise.q[j][MOWNS_T] /= fmin(machs[i], 1.0);
            for (int field = 0; field < MOWNS_FIELDS; field++)
                check_near(noise.q[j][field] / scale, documented(noise.y[j], field), 1e-12);
        }
    }
}

static void noise_must_fit_the_grid(void **state)
{
    (void)state;
    sample noise;
    probe_sound(RANDOM, TEST_LIST("grid.y_max=20", "grid.y_half=6"), see_noise, &noise);
    check_near(noise.q[100][MOWNS_P], 0.0, 0.0);
    probe_refused(RANDOM, TEST_LIST("forcings.0.y_cut_m=0.02"), "above the top of the grid");
    probe_refused(RANDOM, TEST_LIST("forcings.0.y_cut_m=1e-6"), "too few nodes");
    probe_warned(RANDOM, TEST_LIST("forcings.0.spacing=0.05"), "faster than the grid");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eigenfunction_has_its_amplitude),
        cmocka_unit_test(a_guess_runs_again_from_the_summary),
        cmocka_unit_test(strip_is_one_period_of_a_sine),
        cmocka_unit_test(strip_converges_smoothly_wherever_its_ends_fall),
        cmocka_unit_test(a_misplaced_strip_is_refused_with_advice),
        cmocka_unit_test(a_seed_is_one_function_on_every_grid),
        cmocka_unit_test(noise_lies_between_the_wall_and_the_cut),
        cmocka_unit_test(noise_is_the_documented_spline),
        cmocka_unit_test(noise_must_fit_the_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
