/* Which mode is chosen, and what is said when there is none. */
#include "cases.h"
#include "check.h"
#include "station.h"
#include "support.h"
#include "visit.h"

#include <mowns/mode.h>

#include <stdlib.h>

typedef struct question {
    mowns_mode_request request;
    mowns_mode mode;
    double omega;
} question;

static mowns_status answer(mowns_run *run, void *context, mowns_error *error)
{
    question *asked = context;
    const mowns_problem *problem = mowns_run_problem(run);
    asked->request.x = problem->x_start;
    asked->omega = problem->omega;
    mowns_complex *q = calloc(problem->grid->ny * MOWNS_FIELDS, sizeof *q);
    assert_non_null(q);
    const mowns_status status = mowns_mode_search(problem, &asked->request, &asked->mode, q, error);
    free(q);
    return status;
}

static question ask(const char *json, mowns_mode_choice choice, mowns_complex guess)
{
    question asked = {.request = {.choice = choice, .guess = guess}};
    visit_ok(json, NULL, answer, &asked);
    return asked;
}

static mowns_complex find_on(const mowns_problem *problem, double finer, double taller)
{
    inlet at;
    inlet_open(&at, problem, finer, taller, MOWNS_PARALLEL);
    mowns_complex *q = inlet_vector(&at);
    mowns_complex alpha = 0.0;
    mowns_error error;
    if (mowns_mode_find(&at.problem, &(mowns_mode_request){.x = problem->x_start}, &alpha, q,
                        &error))
        fail_msg("%s", error.message);
    free(q);
    inlet_close(&at);
    return alpha;
}

static mowns_status compare_grids(mowns_run *run, void *context, mowns_error *error)
{
    (void)context;
    (void)error;
    const mowns_problem *problem = mowns_run_problem(run);
    const mowns_complex alpha = find_on(problem, 1.0, 1.0);
    check_near(find_on(problem, 2.0, 1.0), alpha, 2e-3 * cabs(alpha));
    check_near(find_on(problem, 1.0, 1.7), alpha, 2e-3 * cabs(alpha));
    return MOWNS_OK;
}

static void the_grid_does_not_change_the_choice(void **state)
{
    (void)state;
    const char *const cases[] = {
        PLATE(1e-4, 288, "") F_AND_B(5, 0) AT(3000, 121, 300, 4),
        PLATE(0.3, 288, WALL_AT(400)) F_AND_B(300, 0.3) AT(150, 121, 150, 5),
        PLATE(1.0, 288, "") F_AND_B(60, 0.1) AT(500, 121, 200, 5),
        PLATE(1.6, 288, "") F_AND_B(60, 0) AT(300, 121, 400, 6),
        PLATE(4.5, 65, "") F_AND_B(20, 0) AT(800, 161, 1500, 15),
        PLATE(6, 65, WALL_AT(140)) F_AND_B(100, 0.05) AT(1600, 161, 150, 10),
        PLATE(10, 60, "") F_AND_B(50, 0) AT(1400, 301, 400, 40),
        CYLINDER(true) OMEGA_AND_BETA(0.05, 0.3) AT(900, 121, 60, 3),
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        visit_ok(cases[i], NULL, compare_grids, NULL);
}

/* An eigenvalue is discrete if two dense spectra of different heights share it, and it is not one
 * of the ends of the branches, which they share too. Below the real axis by more than any wave here
 * could grow lie the upstream waves. */
static mowns_status compare_dense(mowns_run *run, void *context, mowns_error *error)
{
    (void)context;
    (void)error;
    const mowns_problem *problem = mowns_run_problem(run);
    const mowns_complex alpha = find_on(problem, 1.0, 1.0);
    inlet grids[2];
    for (int i = 0; i < 2; i++) {
        inlet_open(&grids[i], problem, 1.0 + 0.2 * i, 1.0 + 0.6 * i, MOWNS_PARALLEL);
        inlet_linearise(&grids[i], alpha);
        inlet_spectrum(&grids[i]);
    }
    const mowns_edge edge =
        mowns_profile_edge(&problem->flow, mowns_operators_profile(grids[0].operators));
    const mowns_branches ends = mowns_free_stream(&edge, problem->omega, problem->beta, 0.0);
    mowns_complex least_damped = MOWNS_I * 1e9;
    for (size_t i = 0; i < grids[0].count; i++) {
        const mowns_complex value = grids[0].spectrum[i];
        const double to_sound = fmin(cabs(value - ends.fast), cabs(value - ends.slow));
        const double apart = fmin(to_sound, fabs(creal(value - ends.vorticity)));
        if (cabs(inlet_nearest(&grids[1], value) - value) < 2e-3 * fmin(apart, cabs(alpha)) &&
            apart > 0.01 * cabs(alpha) && cimag(value) > -0.03 &&
            cimag(value) < cimag(least_damped))
            least_damped = value;
    }
    check_near(alpha, least_damped, 1e-8);
    inlet_close(&grids[0]);
    inlet_close(&grids[1]);
    return MOWNS_OK;
}

static void no_discrete_mode_is_less_damped(void **state)
{
    (void)state;
    const char *const cases[] = {
        PLATE(0.5, 288, "") F_AND_B(200, 0.6) AT(200, 51, 80, 4), /* damped, among Squire's modes */
        CYLINDER(false) OMEGA_AND_BETA(0, 0.4) AT(132, 51, 30, 2),
        MACH45 F_AND_B(220, 0) AT(500, 71, 120, 12), /* F is less damped than S */
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        visit_ok(cases[i], NULL, compare_dense, NULL);
}

/* The layer guides sound that is less damped than this wave, whose speed is about 0.45. */
static void barely_guided_sound_is_not_the_least_damped_mode(void **state)
{
    (void)state;
    const char *json = PLATE(1.6, 288, "") F_AND_B(60, 0) AT(300, 121, 400, 6);
    const question chosen = ask(json, MOWNS_MOST_UNSTABLE, 0.0);
    check_below(cimag(ask(json, MOWNS_FAST, 0.0).mode.unbounded), cimag(chosen.mode.unbounded));
    check_below(chosen.omega / creal(chosen.mode.alpha), 1.0);
}

static void long_waves_travel_at_the_speeds_of_sound(void **state)
{
    (void)state;
    const char *json = PLATE(4.5, 65, "") F_AND_B(5, 0) AT(2000, 161, 5000, 20);
    const question slow = ask(json, MOWNS_SLOW, 0.0);
    const question fast = ask(json, MOWNS_FAST, 0.0);
    check_near(slow.omega / slow.mode.unbounded, 1.0 - 1.0 / 4.5, 0.01);
    check_near(fast.omega / fast.mode.unbounded, 1.0 + 1.0 / 4.5, 0.01);
}

typedef struct descent {
    mowns_mode_choice choice;
    double stretch; /* of x */
    mowns_complex alpha;
} descent;

/* Carries the inlet's mode downstream in small steps, and asks for it by name at the end. */
static mowns_status step_downstream(mowns_run *run, void *context, mowns_error *error)
{
    enum { STEPS = 150 };
    descent *mode = context;
    inlet at;
    inlet_open(&at, mowns_run_problem(run), 1.0, 1.0, MOWNS_PARALLEL);
    mowns_mode_request request = {.x = at.problem.x_start, .choice = mode->choice};
    mowns_complex *q = inlet_vector(&at);
    mowns_polisher *polisher = NULL;
    mowns_complex alpha = 0.0;
    assert_false(mowns_polisher_create(&at.problem, at.grid->ny, &polisher, error));
    assert_false(mowns_mode_find(&at.problem, &request, &alpha, q, error));
    for (int step = 0; step < STEPS; step++) {
        request.x *= pow(mode->stretch, 1.0 / STEPS);
        assert_false(mowns_operators_move(at.operators, request.x, MOWNS_PARALLEL, error));
        assert_true(mowns_mode_polish(polisher, at.operators, at.problem.omega, &alpha, q));
    }
    assert_false(mowns_mode_find(&at.problem, &request, &mode->alpha, q, error));
    check_near(mode->alpha, alpha, 1e-9);

    request.choice = mode->choice == MOWNS_SLOW ? MOWNS_FAST : MOWNS_SLOW;
    assert_false(mowns_mode_find(&at.problem, &request, &alpha, q, error));
    check_below(1e-3 * cabs(alpha), cabs(alpha - mode->alpha));
    check_below(0.0, cimag(alpha));
    mowns_polisher_destroy(polisher);
    free(q);
    inlet_close(&at);
    return MOWNS_OK;
}

/* The second mode descends from S on an adiabatic wall and from F on a very cold one. The other
 * of the pair is damped. Mode F is taken up beyond the vorticity branch. */
static void s_and_f_keep_their_names_through_synchronisation(void **state)
{
    (void)state;
    descent slow = {.choice = MOWNS_SLOW, .stretch = 5.5};
    visit_ok(MACH45 F_AND_B(220, 0) AT(400, 161, 200, 25), NULL, step_downstream, &slow);
    check_below(cimag(slow.alpha), 0.0);

    descent fast = {.choice = MOWNS_FAST, .stretch = 1.45};
    visit_ok(PLATE(5, 1500, WALL_AT(315)) F_AND_B(100, 0) AT(2950, 201, 60, 4), NULL,
             step_downstream, &fast);
    check_below(cimag(fast.alpha), 0.0);
}

static void a_guess_gives_the_mode_near_it(void **state)
{
    (void)state;
    const char *json = MACH45 F_AND_B(220, 0) AT(400, 201, 200, 25);
    check_near(ask(json, MOWNS_NEAR_GUESS, 0.097).mode.alpha, ask(json, MOWNS_SLOW, 0.0).mode.alpha,
               1e-10);
    check_near(ask(json, MOWNS_NEAR_GUESS, 0.078).mode.alpha, ask(json, MOWNS_FAST, 0.0).mode.alpha,
               1e-10);

    /* The vorticity branch, at omega = 0.0344, is nearer to this guess than the wave is. */
    json = PLATE(0.02, 298, "") F_AND_B(86, 0) AT(400, 121, 150, 5);
    check_near(ask(json, MOWNS_NEAR_GUESS, 0.067).mode.alpha,
               ask(json, MOWNS_MOST_UNSTABLE, 0.0).mode.alpha, 1e-10);
}

static void check_refused(const char *json, mowns_mode_request request, mowns_status status,
                          const char *advice)
{
    question asked = {.request = request};
    mowns_error error;
    assert_int_equal(visit_case(json, NULL, answer, &asked, &error), status);
    assert_contains(error.message, advice);
}

static void says_why_there_is_no_mode(void **state)
{
    (void)state;
    const mowns_mode_request any = {0};
    const char *subsonic = PLATE(0.5, 288, "") F_AND_B(86, 0) AT(400, 121, 150, 5);
    check_refused(subsonic, (mowns_mode_request){.choice = MOWNS_SLOW}, MOWNS_BAD_INPUT,
                  "supersonic");
    check_refused(subsonic, (mowns_mode_request){.choice = MOWNS_NEAR_GUESS, .guess = -0.1},
                  MOWNS_DIVERGED, "near the guess");
    check_refused(PLATE(0.02, 288, "") F_AND_B(0, 0) AT(400, 121, 150, 5), any, MOWNS_DIVERGED,
                  "give the wave a frequency");

    /* Streaks on a plate are made of the continuous spectrum alone. */
    check_refused(PLATE(0.02, 288, "") F_AND_B(0, 1.0) AT(400, 121, 150, 5), any, MOWNS_DIVERGED,
                  "no discrete mode");
}

static void owns_up_to_a_poor_grid(void **state)
{
    (void)state;
    const mowns_mode_request any = {0};
    check_refused(PLATE(0.02, 288, "") F_AND_B(86, 0) AT(400, 121, 5, 2), any, MOWNS_DIVERGED,
                  "grid.y_max");
    check_refused(PLATE(0.02, 288, "") F_AND_B(30, 0) AT(2000, 15, 150, 40), any, MOWNS_DIVERGED,
                  "grid.ny");
    assert_contains(
        ask(PLATE(0.02, 288, "") F_AND_B(86, 0) AT(400, 121, 20, 4), MOWNS_MOST_UNSTABLE, 0.0)
            .mode.doubt,
        "grid.y_max");
    assert_contains(
        ask(PLATE(0.02, 288, "") F_AND_B(86, 0) AT(400, 25, 150, 5), MOWNS_MOST_UNSTABLE, 0.0)
            .mode.doubt,
        "grid.ny");
    assert_string_equal(
        ask(PLATE(0.02, 288, "") F_AND_B(86, 0) AT(400, 81, 100, 5), MOWNS_MOST_UNSTABLE, 0.0)
            .mode.doubt,
        "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_grid_does_not_change_the_choice),
        cmocka_unit_test(no_discrete_mode_is_less_damped),
        cmocka_unit_test(barely_guided_sound_is_not_the_least_damped_mode),
        cmocka_unit_test(long_waves_travel_at_the_speeds_of_sound),
        cmocka_unit_test(s_and_f_keep_their_names_through_synchronisation),
        cmocka_unit_test(a_guess_gives_the_mode_near_it),
        cmocka_unit_test(says_why_there_is_no_mode),
        cmocka_unit_test(owns_up_to_a_poor_grid),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
