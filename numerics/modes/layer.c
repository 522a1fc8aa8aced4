/* The base flow at one station. */
#include "search.h"

#include <math.h>

/* The source's flow up to its y_max, which is as far as it is known to reach, and uniform above. */
static mowns_status continued_profile(const void *self, mowns_profile *profile, mowns_error *error)
{
    const mode_layer *layer = self;
    const size_t ny = profile->ny;
    size_t below = 0;
    while (below < ny && profile->y[below] <= layer->y[LAYER_SAMPLES - 1])
        below++;
    profile->ny = below;
    const mowns_status status = layer->source->profile(layer->source->baseflow, profile, error);
    profile->ny = ny;
    const mowns_point *top = &layer->points[LAYER_SAMPLES - 1];
    for (size_t j = below; j < ny; j++)
        profile->points[j] = (mowns_point){.u.value = top->u.value,
                                           .w.value = top->w.value,
                                           .t.value = top->t.value,
                                           .p.value = top->p.value};
    return status;
}

static double shear_centroid(const mode_layer *layer)
{
    double total = 0.0;
    double moment = 0.0;
    for (size_t j = 1; j < LAYER_SAMPLES; j++) {
        const mowns_point *at = &layer->points[j];
        const double rise = hypot(at->u.value - at[-1].u.value, at->w.value - at[-1].w.value);
        total += rise;
        moment += rise * 0.5 * (layer->y[j] + layer->y[j - 1]);
    }
    return moment / total;
}

static mowns_status sample(mode_layer *layer, double y_max, double y_half, mowns_error *error)
{
    const mowns_problem *problem = layer->source;
    for (size_t j = 0; j < LAYER_SAMPLES; j++) {
        const double eta = (double)j / (LAYER_SAMPLES - 1);
        layer->y[j] = fmin(y_max, mowns_malik(eta, y_max, fmin(y_half, 0.25 * y_max)));
        layer->points[j] = (mowns_point){0};
    }
    mowns_profile profile = {
        .x = layer->x, .ny = LAYER_SAMPLES, .y = layer->y, .points = layer->points};
    MOWNS_TRY(problem->profile(problem->baseflow, &profile, error));
    layer->reynolds = profile.reynolds;
    layer->curvature = profile.curvature;
    layer->narrowing =
        problem->beta == 0.0 ? 1.0 : mowns_local_beta(problem, &profile) / problem->beta;
    layer->edge = mowns_profile_edge(&problem->flow, &profile);
    layer->thickness = mowns_profile_thickness(&profile);
    layer->centroid = shear_centroid(layer);
    return MOWNS_OK;
}

mowns_status layer_measure(mode_layer *layer, const mowns_problem *problem, double x, double y_max,
                           mowns_error *error)
{
    *layer = (mode_layer){.source = problem, .problem = *problem, .x = x};
    layer->problem.profile = continued_profile;
    layer->problem.baseflow = layer;

    const double usual = 10.0;
    MOWNS_TRY(sample(layer, y_max, usual, error));
    if (layer->thickness > 2.0 * usual)
        MOWNS_TRY(sample(layer, y_max, layer->thickness, error));
    if (!(layer->thickness > 0.0 && layer->edge.u > 0.0))
        return mowns_fail(error, MOWNS_DIVERGED,
                          "the base flow at x = %g is not a boundary layer under a stream that "
                          "runs downstream, so it has no discrete mode",
                          x);
    if (layer->thickness > 0.75 * y_max)
        return mowns_fail(error, MOWNS_DIVERGED,
                          "at x = %g the boundary layer fills the grid; raise grid.y_max to "
                          "several times its present %g",
                          x, y_max);
    return MOWNS_OK;
}

/* In the units of the local thickness, a similar layer has omega = F R and beta = b R. */
void layer_age(mode_layer *layer, double age)
{
    layer->problem.flow.reynolds = age * layer->source->flow.reynolds;
    layer->problem.omega = age * layer->source->omega;
    layer->problem.alpha = age * layer->source->alpha;
    layer->problem.beta = age * layer->source->beta;
}
