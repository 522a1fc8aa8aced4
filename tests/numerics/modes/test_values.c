/* Eigenvalues against other people's, and the eigenfunction against the equations. */
#include "cases.h"
#include "check.h"
#include "station.h"
#include "support.h"
#include "visit.h"

#include <mowns/mode.h>

#include <stdlib.h>

typedef struct known_mode {
    const char *json;
    double real, imaginary;
    mowns_mode_choice choice;
} known_mode;

typedef struct question {
    mowns_mode_choice choice;
    mowns_complex alpha;
} question;

static mowns_status answer(mowns_run *run, void *context, mowns_error *error)
{
    question *asked = context;
    const mowns_problem *problem = mowns_run_problem(run);
    const mowns_mode_request request = {.x = problem->x_start, .choice = asked->choice};
    mowns_complex *q = calloc(problem->grid->ny * MOWNS_FIELDS, sizeof *q);
    assert_non_null(q);
    const mowns_status status = mowns_mode_find(problem, &request, &asked->alpha, q, error);
    free(q);
    return status;
}

static mowns_complex alpha_of(const char *json, const char *const *overrides,
                              mowns_mode_choice choice)
{
    question asked = {.choice = choice};
    visit_ok(json, overrides, answer, &asked);
    return asked.alpha;
}

static void check_all(size_t count, const known_mode *modes)
{
    for (size_t i = 0; i < count; i++)
        check_near(alpha_of(modes[i].json, NULL, modes[i].choice),
                   modes[i].real + MOWNS_I * modes[i].imaginary, 2e-5);
}

/* From an independent implementation of the paper. */
static void meets_the_inlets_of_the_papers_cases(void **state)
{
    (void)state;
    static const known_mode modes[] = {
        {PLATE(0.02, 298, "") F_AND_B(86, 0) AT(400, 121, 150, 5), 0.1016275, 0.0029129,
         MOWNS_MOST_UNSTABLE},
        {PLATE(0.02, 298, "") F_AND_B(86, 0.2) AT(400, 121, 150, 5), 0.0937586, 0.0025846,
         MOWNS_MOST_UNSTABLE},
        {PLATE(0.5, 298, "") F_AND_B(86, 0) AT(400, 121, 150, 5), 0.096871, 0.0017684,
         MOWNS_MOST_UNSTABLE},
        {PLATE(0.8, 298, "") F_AND_B(150, 0.1) AT(400, 121, 150, 5), 0.1423292, -0.0015006,
         MOWNS_MOST_UNSTABLE},
        {CYLINDER(false) OMEGA_AND_BETA(0, 0.4) AT(132, 121, 60, 3), -1.2408154, 0.0493707,
         MOWNS_MOST_UNSTABLE},
        {CYLINDER(false) OMEGA_AND_BETA(0.14204545, 0.4) AT(132, 121, 60, 3), -1.0424727, 0.0515196,
         MOWNS_MOST_UNSTABLE},
        {CYLINDER(true) OMEGA_AND_BETA(0, 0.4) AT(132, 121, 60, 3), -1.2474083, 0.0560297,
         MOWNS_MOST_UNSTABLE},
        {MACH45 F_AND_B(220, 0) AT(400, 201, 200, 25), 0.101183, 0.0006455, MOWNS_SLOW},
    };
    check_all(sizeof modes / sizeof *modes, modes);
}

/* Case 6 of Malik (1990) as Tumin (2007) recomputed it, and the case of Balakumar and Malik (1992)
 * as Xi, Ren and Fu (arXiv 2006.05970) give it. */
static void meets_published_second_modes(void **state)
{
    (void)state;
    static const known_mode modes[] = {
        {PLATE(4.5, 121.01, ", \"prandtl\": 0.7, \"sutherland_k\": 110.33") OMEGA_AND_BETA(0.23, 0)
             AT(1500, 301, 100, 12),
         0.2534420, -0.0027738, MOWNS_MOST_UNSTABLE},
        {PLATE(4.5, 61.584, ", \"sutherland_k\": 110.33") OMEGA_AND_BETA(0.2, 0)
             AT(1000, 301, 100, 12),
         0.220199, -0.003098, MOWNS_MOST_UNSTABLE},
    };
    check_all(sizeof modes / sizeof *modes, modes);
}

/* Jordinson (1970): Re = 998 and omega = 0.1122 on the displacement thickness, to four decimals. */
static void meets_jordinson(void **state)
{
    (void)state;
    const double displacement = 1.7207877;
    const mowns_complex alpha =
        displacement * alpha_of(PLATE(1e-4, 288, "") OMEGA_AND_BETA(0.06520270, 0)
                                    AT(579.9669, 161, 100, 4),
                                NULL, MOWNS_MOST_UNSTABLE);
    check_near(creal(alpha), 0.3086, 5e-5);
    check_near(cimag(alpha), -0.0057, 5e-5);
}

static void converges_at_fourth_order(void **state)
{
    (void)state;
    const char *const cases[] = {PLATE(0.5, 298, "") F_AND_B(86, 0.1) AT(600, 81, 150, 5),
                                 MACH45 F_AND_B(220, 0) AT(900, 81, 100, 12)};
    for (size_t i = 0; i < 2; i++) {
        const mowns_complex coarse =
            alpha_of(cases[i], TEST_LIST("grid.ny=121"), MOWNS_MOST_UNSTABLE);
        const mowns_complex middle =
            alpha_of(cases[i], TEST_LIST("grid.ny=241"), MOWNS_MOST_UNSTABLE);
        const mowns_complex fine =
            alpha_of(cases[i], TEST_LIST("grid.ny=481"), MOWNS_MOST_UNSTABLE);
        check_near(log2(cabs(coarse - middle) / cabs(middle - fine)), 4.0, 0.5);
    }
}

static mowns_status check_eigenfunction(mowns_run *run, void *context, mowns_error *error)
{
    (void)context;
    inlet at;
    inlet_open(&at, mowns_run_problem(run), 1.0, 1.0, MOWNS_PARALLEL);
    mowns_complex *q = inlet_vector(&at);
    mowns_complex *residual = inlet_vector(&at);
    mowns_complex alpha = 0.0;
    assert_false(mowns_mode_find(&at.problem, &(mowns_mode_request){.x = at.problem.x_start},
                                 &alpha, q, error));
    inlet_linearise(&at, alpha);
    mowns_pencil_apply(at.pencil, alpha, q, residual);
    check_below(inlet_norm(&at, residual), 1e-9 * inlet_norm(&at, q));

    mowns_complex largest = 0.0;
    for (size_t i = MOWNS_U; i < at.length; i += MOWNS_FIELDS)
        largest = cabs(q[i]) > cabs(largest) ? q[i] : largest;
    check_near(carg(largest), 0.0, 1e-12);
    check_near(mowns_peak(at.grid->ny, q, MOWNS_U), 1.0, 1e-12);

    /* The dense solver shares no iteration with the search. */
    inlet_spectrum(&at);
    check_near(inlet_nearest(&at, alpha), alpha, 1e-9);
    free(residual);
    free(q);
    inlet_close(&at);
    return MOWNS_OK;
}

static void the_eigenfunction_solves_the_equations(void **state)
{
    (void)state;
    visit_ok(PLATE(1e-4, 288, "") F_AND_B(86, 0) AT(600, 51, 100, 4), NULL, check_eigenfunction,
             NULL);
    visit_ok(CYLINDER(true) OMEGA_AND_BETA(0, 0.4) AT(400, 51, 40, 2), NULL, check_eigenfunction,
             NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(meets_the_inlets_of_the_papers_cases),
        cmocka_unit_test(meets_published_second_modes),
        cmocka_unit_test(meets_jordinson),
        cmocka_unit_test(converges_at_fourth_order),
        cmocka_unit_test(the_eigenfunction_solves_the_equations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
