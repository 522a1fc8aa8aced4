/* Nine marches against converged values from an independent implementation of the method (from an
 * elliptic solve for the blowing strip), and one against a published PSE curve.
 *
 * With the argument "refined", each is marched on three finer grids instead. That takes minutes. */
#include "curves.h"

#include <stdio.h>
#include <string.h>

typedef struct reference {
    const char *name, *example;
    const char *overrides[6];
    column which;
    double tolerance;
    double reynolds[7], ln[7]; /* over the inlet's value, where there is an inlet mode */
    double inlet_alpha[2];
} reference;

#define PLATE GRID(300, 121, 150, 5)
#define SWEPT GRID(300, 121, 60, 3)

/* clang-format off */
static const reference references[] = {
    {"Mach 0.02", "plane_wave", {PLATE}, U_MAX, 0.015,
     {500, 600, 700, 815, 1000}, {-0.153, 0.473, 1.427, 2.055, -1.132}, {0.1016275, 0.0029129}},
    {"Mach 0.02, oblique", "oblique_wave", {PLATE, "domain.R_end=1000"}, U_MAX, 0.015,
     {500, 600, 700, 800, 900}, {-0.066, 0.43, 0.831, 0.299, -2.236}, {0.0937586, 0.0025846}},
    {"Mach 0.5", "plane_wave", {PLATE, "baseflow.mach=0.5"}, U_MAX, 0.015,
     {500, 600, 700, 800, 900}, {0.012, 0.658, 1.462, 1.726, 0.631}, {0.096871, 0.0017684}},
    {"Mach 0.8, oblique", "compressible_wave", {PLATE}, U_MAX, 0.015,
     {450, 500, 550, 600}, {0.114, 0.043, -0.401, -1.401}, {0.1423292, -0.0015006}},
    {"Crossflow", "crossflow_stationary", {SWEPT, "baseflow.curvature=false"}, U_MAX, 0.03,
     {200, 400, 600, 1000, 1460}, {-1.212, 2.849, 7.405, 14.208, 19.605}, {-1.2408154, 0.0493707}},
    {"Crossflow, travelling", "crossflow_travelling",
     {SWEPT, "baseflow.curvature=false", "wave.omega=0.14204545"}, U_MAX, 0.03,
     {200, 400, 600, 1000, 1460}, {-0.901, 4.715, 10.263, 18.171, 24.313}, {-1.0424727, 0.0515196}},
    {"Crossflow, curved", "crossflow_stationary", {SWEPT}, U_MAX, 0.03,
     {200, 400, 600, 1000, 1460}, {-1.649, 1.235, 4.631, 8.721, 9.919}, {-1.2474083, 0.0560297}},
    {"Mode S", "mode_s", {GRID(1000, 201, 200, 25), "closure=fixed"}, P_WALL, 0.03,
     {600, 800, 900, 1050, 1200}, {0.16, 0.62, 1.21, 2.189, 0.403}, {0.101183, 0.0006455}},
    {"Blowing", "blowing", {GRID(1500, 201, 1000, 45), "closure=fixed"}, P_WALL, 0.08,
     {380, 560, 700, 900, 1050, 1150}, {-4.17, -3.944, -3.589, -3.239, -2.284, -4.282}, {0, 0}},
};
/* clang-format on */

enum { REFERENCES = sizeof references / sizeof references[0] };

static double miss(const reference *known, const test_result *result)
{
    const double inlet = known->inlet_alpha[0] != 0.0 ? ln_of(result->stations, known->which) : 0.0;
    double largest = 0.0;
    for (size_t k = 0; known->reynolds[k] > 0.0; k++)
        largest = worse(
            largest, fabs(ln_at(result, known->which, known->reynolds[k]) - inlet - known->ln[k]));
    return largest;
}

static void meets_the_reference(void **state)
{
    const reference *known = *state;
    test_result result = march_soundly(known->example, known->overrides, NULL);
    check_below(miss(known, &result), known->tolerance);
    check_below(diagnostic(&result, "poles"), 33.0);
    const json_t *alpha = json_object_get(result.summary, "inlet_alpha");
    for (size_t k = 0; k < 2; k++)
        check_near(json_number_value(json_array_get(alpha, k)), known->inlet_alpha[k], 2e-5);
    test_result_free(&result);
}

/* The default closure, on the grid that the program chooses. */
static void meets_it_with_no_grid_given(void **state)
{
    const reference *known = *state;
    test_result result =
        march_soundly(known->example, known->overrides, TEST_LIST("grid=null", "closure=null"));
    check_below(miss(known, &result), known->tolerance);
    test_result_free(&result);
}

/* Spurious growth would show at the last stations, which the reference values do not reach. */
static double tail_apart(const reference *known, const test_result *one, const test_result *other)
{
    const double last = one->stations[one->count - 1].reynolds;
    return apart(one, other, known->which, 0.9 * last, last);
}

static void refining_keeps_it(void **state)
{
    const reference *known = *state;
    test_result usual = march_soundly(known->example, known->overrides, NULL);
    char finer[3][64] = {"grid.nx=12000"};
    (void)snprintf(finer[1], sizeof finer[1], "grid.y_max=%g", 1.7 * usual.problem.grid->y_max);
    (void)snprintf(finer[2], sizeof finer[2], "grid.ny=%zu", 2 * usual.problem.grid->ny - 1);
    printf("| %s | %.4f (%.0f)", known->name, miss(known, &usual), diagnostic(&usual, "poles"));
    for (size_t k = 0; k < 3; k++) {
        test_result fine = march_soundly(known->example, known->overrides, TEST_LIST(finer[k]));
        const double tail = tail_apart(known, &usual, &fine);
        printf(" | %.4f, %.3f (%.0f)", miss(known, &fine), tail, diagnostic(&fine, "poles"));
        check_below(miss(known, &fine), known->tolerance);
        check_below(tail, 0.1);
        test_result_free(&fine);
    }
    printf(" |\n");
    test_result_free(&usual);
}

/* The linear PSE of DeHNSSo (Westerbeek, Hulshoff, Schuttelaars and Kotsonis, Comput. Phys. Commun.
 * 302, 2024) peaks at ln A = 2.0453, at R = 814. */
static void the_first_example_meets_a_published_peak(void **state)
{
    (void)state;
    test_result result = march_soundly("ts_wave", NULL, NULL);
    const mowns_record *peak = result.stations;
    for (size_t i = 0; i < result.count; i++)
        peak = result.stations[i].u_max > peak->u_max ? &result.stations[i] : peak;
    check_near(log(peak->u_max / result.stations[0].u_max), 2.0453, 0.02);
    check_near(peak->reynolds, 814.0, 5.0);
    test_result_free(&result);
}

int main(int argc, char **argv)
{
    const bool refined = argc > 1 && strcmp(argv[1], "refined") == 0;
    static reference states[REFERENCES];
    struct CMUnitTest tests[2 * REFERENCES + 1] = {
        cmocka_unit_test(the_first_example_meets_a_published_peak)};
    for (size_t k = 0; k < REFERENCES; k++) {
        states[k] = references[k];
        tests[1 + 2 * k] =
            (struct CMUnitTest){.name = states[k].name,
                                .test_func = refined ? refining_keeps_it : meets_the_reference,
                                .initial_state = &states[k]};
        tests[2 + 2 * k] = tests[1 + 2 * k];
        tests[2 + 2 * k].test_func = meets_it_with_no_grid_given;
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
