#include "suggest.h"

#include <math.h>
#include <stdlib.h>

typedef struct layer {
    double thickness, beta;
    mowns_edge edge;
} layer;

static mowns_status measure(const mowns_problem *problem, double x, layer *result,
                            mowns_error *error)
{
    enum { NODES = 201 };
    const double stretch = sqrt(problem->x_end / problem->x_start);
    mowns_grid *probe = NULL;
    MOWNS_TRY(mowns_grid_create(NODES, 1000.0 * stretch, 10.0, &probe, error));
    mowns_profile profile = {
        .x = x, .ny = NODES, .y = probe->y, .points = calloc(NODES, sizeof(mowns_point))};
    const mowns_status status = profile.points
                                    ? problem->profile(problem->baseflow, &profile, error)
                                    : mowns_no_memory(error, "a profile");
    if (status == MOWNS_OK) {
        const double thickness = mowns_profile_thickness(&profile);
        *result = (layer){.thickness = thickness > 0.0 ? thickness : 5.0,
                          .beta = mowns_local_beta(problem, &profile),
                          .edge = mowns_profile_edge(&problem->flow, &profile)};
    }
    free(profile.points);
    mowns_grid_destroy(probe);
    return status;
}

/* Rounds up to two significant digits. */
static double tidy(double value)
{
    const double unit = pow(10.0, floor(log10(value)) - 1.0);
    const double digits = ceil(value / unit);
    return unit < 1.0 ? digits / round(1.0 / unit) : digits * unit;
}

static double clamp(double value, double low, double high)
{
    return fmin(fmax(value, low), high);
}

mowns_status mowns_grid_suggest(const mowns_problem *problem, const mowns_grid_size *least,
                                mowns_grid_size *size, mowns_error *error)
{
    layer inlet = {0};
    layer outlet = {0};
    MOWNS_TRY(measure(problem, problem->x_start, &inlet, error));
    MOWNS_TRY(measure(problem, problem->x_end, &outlet, error));
    const double thickest = fmax(inlet.thickness, outlet.thickness);
    const double mach = outlet.edge.u / outlet.edge.sound_speed;

    /* A wave outside the layer decays over about 1 / k. Its phase speed rises from 0.35 in slow
     * flow towards 1 in fast flow. */
    double alpha1 = fabs(problem->omega - outlet.beta * outlet.edge.w) / outlet.edge.u;
    const double phase_speed = clamp(1.0 - 1.0 / (1.0 + 0.6 * mach * mach), 0.35, 0.9);
    if (problem->temporal)
        alpha1 = phase_speed * cabs(problem->alpha);
    const double k = hypot(alpha1 / phase_speed, outlet.beta);
    if (size->y_max == 0.0) {
        const double height = clamp(thickest + 12.0 / k, 4.0 * thickest, 60.0 * thickest);
        size->y_max = tidy(fmax(fmax(height, least->y_max), 4.0 * size->y_half));
    }

    /* The critical layer moves from near the wall to the layer's edge as the Mach number rises. */
    if (size->y_half == 0.0) {
        const double typical = sqrt(inlet.thickness * outlet.thickness);
        size->y_half = tidy(fmin(typical * clamp(0.7 + 0.1 * mach, 0.7, 1.2), size->y_max / 4.0));
    }
    const double strictness =
        problem->tolerance > 0.0 ? fmin(0.01 / problem->tolerance, 10.0) : 0.0;
    if (size->ny == 0) {
        const double ample = 120.0 + 20.0 * clamp(round(1.5 * mach - 1.0), 0.0, 20.0);
        const double share = strictness > 0.0 ? 0.58 * pow(fmax(strictness, 0.3), 0.25) : 1.0;
        size->ny = (size_t)fmax(10.0 * round(0.1 * share * ample) + 1.0, (double)least->ny);
    }

    /* Beside the wave travel others, up to the free stream's own, which beat against it. */
    if (size->nx == 0) {
        const double beat = alpha1 * (1.0 / phase_speed - 1.0);
        const double ample = clamp(beat * (problem->x_end - problem->x_start) / 0.14, 500.0, 4e3);
        const double lean = 100.0 * (1.0 + fmin(mach, 3.0)) * sqrt(fmax(strictness, 0.5));
        size->nx = (size_t)tidy(fmax(strictness > 0.0 ? lean : ample, (double)least->nx));
    }
    return MOWNS_OK;
}
