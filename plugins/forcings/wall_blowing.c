/* Suction and blowing through a strip of the wall:
 *
 *     v = amplitude sin(2 pi (x - centre) / length)    where |x - centre| <= length / 2.
 */
#include "reynolds.h"

#include <math.h>
#include <mowns/forcing.h>

enum { FEWEST_STEPS = 8 };

static const mowns_param params[] = {
    {.name = "centre_m",
     .type = MOWNS_REAL,
     .required = true,
     .unit = "m",
     .help = "Middle of the strip, from the same origin as x_m"},
    {.name = "length_m",
     .type = MOWNS_REAL,
     .required = true,
     .range = "(0, inf)",
     .unit = "m",
     .help = "Length of the strip, which is one period of the sine"},
    {.name = "amplitude",
     .type = MOWNS_REAL,
     .fallback = "1",
     .help = "Peak v on the wall; a negative one blows first and sucks after"},
    {0},
};

typedef struct strip {
    double centre, length, amplitude;
} strip;

static bool within(double value, double from, double to)
{
    return value >= fmin(from, to) && value <= fmax(from, to);
}

static const char *advice(const strip *slot, const mowns_problem *problem)
{
    const double start = problem->x_start;
    const double end = problem->x_end;
    const double centre_m = slot->centre * problem->flow.length_m;
    if (within(slot->centre, start, end) && slot->length > end - start)
        return "it is longer than the domain: is length_m in metres?";
    if (slot->centre + slot->length / 2.0 > start && slot->centre < start + slot->length / 2.0 &&
        slot->length < end - start)
        return "start the domain ahead of the strip";
    if (within(slot->centre, start, end))
        return "end the domain behind the strip";
    if (within(slot->centre / 1000.0, start, end))
        return "centre_m looks like millimetres: give metres";
    if (within(centre_m, reynolds_at(problem, start), reynolds_at(problem, end)))
        return "centre_m looks like a Reynolds number: give metres";
    if (within(centre_m, start, end))
        return "centre_m looks like a multiple of delta0: give metres";
    if (slot->centre < start)
        return "start the domain ahead of the strip; centre_m counts from the origin, not the "
               "inlet";
    return "end the domain behind the strip";
}

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    strip *slot = self;
    const mowns_problem *problem = mowns_run_problem(run);
    const double metre = problem->flow.length_m;
    slot->centre = mowns_param_real(given, "centre_m") / metre;
    slot->length = mowns_param_real(given, "length_m") / metre;
    slot->amplitude = mowns_param_real(given, "amplitude");

    const double front = slot->centre - slot->length / 2.0;
    const double back = slot->centre + slot->length / 2.0;
    const double rounding = 1e-9 * slot->length;
    if (!(front >= problem->x_start - rounding && back <= problem->x_end + rounding))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "the strip (centre_m, length_m) runs from %g to %g m, which is not "
                          "inside the domain, %g to %g m; %s",
                          front * metre, back * metre, problem->x_start * metre,
                          problem->x_end * metre, advice(slot, problem));

    const double strips = (problem->x_end - problem->x_start) / slot->length;
    const double steps = (double)(problem->nx - 1) / strips;
    if (steps < FEWEST_STEPS)
        mowns_warn(run,
                   "the blowing strip spans only %.2g steps from station to station, too few to "
                   "give the right amplitude; "
                   "raise grid.nx to %.0f or more",
                   steps, ceil(FEWEST_STEPS * strips) + 1.0);
    return MOWNS_OK;
}

/* The mean of v over one step centred on the station. Point values would make the error depend on
 * where the kinks at the strip's ends fall between stations. */
static mowns_status fill_wall(void *self, const mowns_station *at, mowns_wall_values *wall,
                              mowns_error *error)
{
    (void)error;
    const strip *slot = self;
    const double from = fmax(at->x - slot->centre - at->dx / 2.0, -slot->length / 2.0);
    const double to = fmin(at->x - slot->centre + at->dx / 2.0, slot->length / 2.0);
    if (from > to)
        return MOWNS_OK;
    const double k = MOWNS_PI / slot->length;
    const double share = at->dx > 0.0 ? sin(k * (to - from)) / (k * at->dx) : 1.0;
    wall->value[MOWNS_V] = slot->amplitude * share * sin(k * (to + from));
    wall->active = true;
    return MOWNS_OK;
}

static void needs(const mowns_params *given, const mowns_problem *problem, mowns_grid_size *least)
{
    const double length = mowns_param_real(given, "length_m") / problem->flow.length_m;
    const double strips = (problem->x_end - problem->x_start) / length;
    least->nx = (size_t)fmin(2.0 * FEWEST_STEPS * strips, 2e4) + 1;
}

MOWNS_FORCING(.name = "wall_blowing", .summary = "Suction and blowing through a strip of the wall",
              .params = params, .state_size = sizeof(strip), .create = create, .wall = fill_wall,
              .needs = needs);
