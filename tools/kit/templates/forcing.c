/* Blowing through a smooth patch of the wall, just behind the inlet:
 *
 *     v = amplitude sin^2(pi s)    where 0 <= s = (x - x_start) / length - 1/2 <= 1. */
#include <mowns/forcing.h>

#include <math.h>

static const mowns_param params[] = {
    {.name = "amplitude", .type = MOWNS_REAL, .fallback = "1", .help = "Peak v on the wall"},
    {.name = "length",
     .type = MOWNS_REAL,
     .fallback = "40",
     .range = "(0, inf)",
     .unit = "delta0",
     .help = "Length of the patch"},
    {0},
};

/* All state lives here, and none in static variables: a study runs cases on several threads. */
typedef struct patch {
    double amplitude, length;
} patch;

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    patch *blowing = self;
    blowing->amplitude = mowns_param_real(given, "amplitude");
    blowing->length = mowns_param_real(given, "length");
    const mowns_problem *problem = mowns_run_problem(run);
    if (problem->x_start + 1.5 * blowing->length > problem->x_end)
        return mowns_fail(error, MOWNS_BAD_INPUT, "the patch ends past the domain; shorten it");
    return MOWNS_OK;
}

static mowns_status wall(void *self, const mowns_station *at, mowns_wall_values *values,
                         mowns_error *error)
{
    (void)error;
    const patch *blowing = self;
    const double s = (at->x - at->problem->x_start) / blowing->length - 0.5;
    values->active = s >= 0.0 && s <= 1.0;
    if (values->active)
        values->value[MOWNS_V] = blowing->amplitude * pow(sin(MOWNS_PI * s), 2);
    return MOWNS_OK;
}

MOWNS_FORCING(.name = "@NAME@", .summary = "Blowing through a smooth patch of the wall",
              .params = params, .state_size = sizeof(patch), .create = create, .wall = wall);
