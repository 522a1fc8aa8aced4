/* The default number of stations. The wall-normal grid that suits a march suits this too. */
#include "lhns.h"

#include <math.h>

enum { FEWEST_STATIONS = 100, MOST_STATIONS = 4000, USUAL_MOST_NODES = 301 };

/* The forcings are not known yet. So the step gives ten stations to the wavelength of the slowest
 * wave that the layer is likely to carry, which serves a strip of that length and the beats between
 * waves too. */
static double step_for_waves(const mowns_problem *problem)
{
    const double y[] = {0.0, 100.0 * sqrt(problem->x_end / problem->x_start)};
    mowns_point points[2] = {0};
    mowns_profile profile = {
        .x = 0.5 * (problem->x_start + problem->x_end), .ny = 2, .y = y, .points = points};
    mowns_error unused; /* the run will meet the same failure, and report it */
    if (problem->profile(problem->baseflow, &profile, &unused) != MOWNS_OK)
        return INFINITY;
    const mowns_edge edge = mowns_profile_edge(&problem->flow, &profile);
    const double phase_speed = mowns_slowest_phase_speed(edge.u / edge.sound_speed);
    return 0.2 * MOWNS_PI * phase_speed * fabs(edge.u / problem->omega);
}

void lhns_suggest(const mowns_problem *problem, mowns_grid_size *size)
{
    if (size->nx != 0)
        return;
    /* The base flow changes over a length of the order of x. */
    const double dx = fmin(step_for_waves(problem), problem->x_start / 30.0);
    const double wanted = fmin((problem->x_end - problem->x_start) / dx, MOST_STATIONS);
    const double station = lhns_station_bytes(size->ny != 0 ? size->ny : USUAL_MOST_NODES);
    const double affordable = 0.5 * lhns_room() / station;
    size->nx = 10 * (size_t)ceil(0.1 * fmax(fmin(wanted, affordable), FEWEST_STATIONS));
}
