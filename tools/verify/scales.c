/* A base flow is in inlet units, and its parts agree on where things are. */
#include "columns.h"

#include <math.h>

/* Above a real layer the stream goes on changing, so the top is only near the edge's state. */
static const double NEAR_EDGE = 0.05;
static const double SAME = 1e-3;

static void expect(mistakes *found, const char *what, double value, double wanted, double tolerance,
                   const char *why)
{
    if (!(fabs(value - wanted) <= tolerance * fabs(wanted)))
        mistakes_add(found, "%s is %.6g, not %.6g: %s", what, value, wanted, why);
}

static void judge_inlet(const mowns_flow *flow, const mowns_profile *inlet, mistakes *found)
{
    const double height = 2.0 * mowns_profile_thickness(inlet);
    size_t j = inlet->ny - 1;
    if (fabs(inlet->points[j].u.value - 1.0) > NEAR_EDGE)
        while (j > 0 && inlet->y[j] > height)
            j--;
    const mowns_point *edge = &inlet->points[j];
    expect(found, "u at the inlet's edge", edge->u.value, 1.0, NEAR_EDGE,
           "speeds are over that one");
    expect(found, "t at the inlet's edge", edge->t.value, 1.0, NEAR_EDGE,
           "temperatures are over that one");
    expect(found, "p at the inlet's edge", edge->p.value,
           1.0 / (flow->gamma * flow->mach * flow->mach), NEAR_EDGE,
           "it is the whole pressure, 1 / (gamma mach^2)");
    expect(found, "the inlet's profile.reynolds", inlet->reynolds, flow->reynolds, SAME,
           "it must equal flow.reynolds");
    expect(found, "the inlet's profile.radius", inlet->radius, flow->radius, SAME,
           "it must equal flow.radius");
}

/* R need not rise with x, so locate may name another place with the same R. */
static mowns_status judge_locate(const fixture *on, columns *work, mistakes *found,
                                 mowns_error *error)
{
    const mowns_profile *at = &work->profile[0];
    double x_m = NAN;
    mowns_error refusal;
    if (on->table->baseflow.locate(on->self, at->reynolds, &x_m, &refusal) != MOWNS_OK)
        return conclude(on->of, MOWNS_DOUBTED,
                        phrase_of("locate refuses R = %g, which the flow has at x = %g: %s",
                                  at->reynolds, at->x, refusal.message));
    MOWNS_TRY(
        walk_profile(on->problem, x_m / on->problem->flow.length_m, &work->profile[1], error));
    expect(found, phrase_of("profile.reynolds at x = %g m", x_m).text, work->profile[1].reynolds,
           at->reynolds, SAME, "that is where locate puts it. profile.x is x_m / flow.length_m");
    return MOWNS_OK;
}

static mowns_status judge_radius(const fixture *on, columns *work, mistakes *found,
                                 mowns_error *error)
{
    const mowns_profile *at = &work->profile[0], *before = at + 1, *after = at + 2;
    const double dx = 1e-3 * (on->problem->x_end - on->problem->x_start);
    if (on->problem->flow.radius == 0.0 || dx == 0.0)
        return MOWNS_OK;
    MOWNS_TRY(walk_profile(on->problem, at->x - dx, &work->profile[1], error));
    MOWNS_TRY(walk_profile(on->problem, at->x + dx, &work->profile[2], error));
    const double slope = (after->radius - before->radius) / (2.0 * dx);
    if (!(fabs(at->radius_x - slope) <= 0.01 * fabs(slope) + 1e-4))
        mistakes_add(found, "radius_x is %.4g at x = %.5g, but the slope of radius is %.4g",
                     at->radius_x, at->x, slope);
    return MOWNS_OK;
}

static mowns_status judge(const fixture *on, columns *work, mowns_error *error)
{
    const mowns_problem *problem = on->problem;
    mistakes found = {0};
    MOWNS_TRY(walk_profile(problem, problem->x_start, work->profile, error));
    judge_inlet(&problem->flow, work->profile, &found);
    for (size_t place = 0; place < PLACES && found.count == 0; place++) {
        MOWNS_TRY(walk_profile(problem, place_x(problem, place), work->profile, error));
        MOWNS_TRY(judge_locate(on, work, &found, error));
        MOWNS_TRY(judge_radius(on, work, &found, error));
    }
    return mistakes_report(&found, error);
}

mowns_status check_scales(const fixture *on, mowns_error *error)
{
    return with_columns(on, judge, error);
}
