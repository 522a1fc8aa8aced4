/* Following a mode through flows that are a plate's with something done to them. */
#include "cases.h"
#include "check.h"
#include "support.h"
#include "visit.h"

#include <mowns/track.h>

/* It points into itself. */
typedef struct altered {
    mowns_problem problem;
    const mowns_problem *plate;
    void (*alter)(const struct altered *self, mowns_profile *profile);
} altered;

static mowns_status altered_profile(const void *state, mowns_profile *profile, mowns_error *error)
{
    const altered *self = state;
    MOWNS_TRY(self->plate->profile(self->plate->baseflow, profile, error));
    self->alter(self, profile);
    return MOWNS_OK;
}

static void prepare(altered *self, mowns_run *run, void (*alter)(const altered *, mowns_profile *))
{
    self->plate = mowns_run_problem(run);
    self->alter = alter;
    self->problem = *self->plate;
    self->problem.x_end = 2.0 * self->problem.x_start;
    self->problem.profile = altered_profile;
    self->problem.baseflow = self;
}

static mowns_track *follow(const mowns_problem *problem)
{
    mowns_track *track = NULL;
    mowns_error error;
    if (mowns_track_create(problem, &(mowns_mode_request){.x = problem->x_start}, &track, &error) ||
        mowns_track_extend(track, &error))
        fail_msg("%s", error.message);
    return track;
}

static void check_ends_on(const mowns_track *track, const mowns_problem *problem)
{
    mowns_mode mode;
    mowns_error error;
    assert_false(mowns_mode_search(problem, &(mowns_mode_request){.x = problem->x_end}, &mode, NULL,
                                   &error));
    assert_int_equal(mowns_track_last(track)->fate, MOWNS_REACHES_END);
    check_near(mowns_track_last(track)->value, mode.unbounded, 5e-4 * cabs(mode.unbounded));
}

static void speed_up_suddenly(const altered *self, mowns_profile *profile)
{
    for (size_t j = 0; j < profile->ny && profile->x > 1.5 * self->problem.x_start; j++) {
        mowns_jet *u = &profile->points[j].u;
        *u = (mowns_jet){.value = 1.05 * u->value, .y = 1.05 * u->y, .yy = 1.05 * u->yy};
    }
}

static mowns_status check_jump(mowns_run *run, void *context, mowns_error *error)
{
    (void)context;
    (void)error;
    altered flow;
    prepare(&flow, run, speed_up_suddenly);
    mowns_track *track = follow(&flow.problem);
    const mowns_track_end *end = mowns_track_last(track);
    assert_int_equal(end->fate, MOWNS_LOST);
    check_near(end->x / flow.problem.x_start, 1.5, 1e-3);
    assert_contains(end->cause, "base flow");
    assert_true(isnan(creal(mowns_track_value(track, flow.problem.x_end))));
    mowns_track_destroy(track);
    return MOWNS_OK;
}

static void a_jump_in_the_flow_ends_the_track(void **state)
{
    (void)state;
    visit_ok(PLATE(0.02, 298, "") F_AND_B(86, 0) AT(500, 81, 150, 5), NULL, check_jump, NULL);
}

/* A warm sheet far above the layer. Where it passes 1 %, the layer's thickness doubles. */
static void add_entropy_layer(const altered *self, mowns_profile *profile)
{
    for (size_t j = 0; j < profile->ny; j++) {
        const double s = (profile->y[j] - 35.0) / 8.0;
        const double warmth = 0.007 * profile->x / self->problem.x_start * exp(-s * s);
        mowns_jet *t = &profile->points[j].t;
        t->value += warmth;
        t->y -= warmth * 2.0 * s / 8.0;
        t->yy += warmth * (4.0 * s * s - 2.0) / 64.0;
    }
}

static mowns_status check_entropy_layer(mowns_run *run, void *context, mowns_error *error)
{
    (void)context;
    (void)error;
    altered flow;
    prepare(&flow, run, add_entropy_layer);
    mowns_track *track = follow(&flow.problem);
    check_ends_on(track, &flow.problem);
    mowns_track_destroy(track);
    return MOWNS_OK;
}

static void an_entropy_layer_does_not(void **state)
{
    (void)state;
    visit_ok(MACH45 F_AND_B(50, 0.1) AT(800, 121, 400, 15), NULL, check_entropy_layer, NULL);
}

static void widen(const altered *self, mowns_profile *profile)
{
    profile->radius = self->problem.flow.radius * pow(profile->x / self->problem.x_start, 2.0);
}

/* So wide a body is a plate, on which the wave ends four times as broad. */
static mowns_status check_widening(mowns_run *run, void *context, mowns_error *error)
{
    (void)context;
    (void)error;
    altered body;
    prepare(&body, run, widen);
    body.problem.flow.radius = 1e9;
    mowns_problem plate = *body.plate;
    plate.x_end = body.problem.x_end;
    plate.beta /= 4.0;
    mowns_track *track = follow(&body.problem);
    check_ends_on(track, &plate);
    check_ends_on(track, &body.problem);
    mowns_track_destroy(track);
    return MOWNS_OK;
}

static void a_body_of_revolution_has_its_local_beta(void **state)
{
    (void)state;
    visit_ok(MACH45 F_AND_B(50, 0.15) AT(800, 121, 400, 15), NULL, check_widening, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_jump_in_the_flow_ends_the_track),
        cmocka_unit_test(an_entropy_layer_does_not),
        cmocka_unit_test(a_body_of_revolution_has_its_local_beta),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
