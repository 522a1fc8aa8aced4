/* One side of a section from its stagnation point, in rows that resolve the nose. They lie on a
 * curve through Ue ds/dtheta, which is far smoother than Ue. */
#include "outline.h"

#include <stdlib.h>

/* The new rows are at most this far apart in theta, and closer where the wall turns fast. */
static const double WIDEST_STEP = 0.04, WIDEST_TURN = 0.08;

/* A speed that comes from a pressure is the root of what was measured. The rounding of x counts as
 * `place_error` times the error of a reading. */
static mowns_status fit_flow(const reading *from, const outline *shape, double place_error,
                             fit *curve)
{
    const surface *path = from->path;
    fit_point *points = calloc(path->count, sizeof *points);
    if (!points)
        return mowns_no_memory(from->error, "the edge's flow");
    for (size_t i = 0; i < path->count; i++) {
        const size_t before = i ? i - 1 : 0, after = i + 1 < path->count ? i + 1 : i;
        const outline_point at = outline_at(shape, theta_of(path, i));
        const double root =
            path->from_pressure ? 0.5 / fmin(fmax(fabs(speed(path, i)), 0.02), 1.0) : 1.0;
        const double slope = (speed(path, after) - speed(path, before)) /
                             (theta_of(path, after) - theta_of(path, before));
        const double shift = surface_has(path, ROW_Y) ? at.arc_rate : fabs(at.x_rate);
        const double by_place = slope * place_error / fmax(shift / shape->length, 0.005);
        points[i] = (fit_point){theta_of(path, i), speed(path, i) * at.arc_rate,
                                hypot(root, by_place) * at.arc_rate};
    }
    fit_free(curve);
    const mowns_status status =
        fit_create(points, path->count, (fit_limits){path->rounding, from->options->smoothing},
                   curve, from->error);
    free(points);
    return status;
}

static double flow_at(const fit *curve, double theta)
{
    return fit_at(curve, (mowns_jet){.value = theta}).value;
}

/* The last zero of the curve ahead of the followed side. */
static double stagnation_angle(const surface *path, const fit *curve)
{
    size_t after = 1;
    while (after + 1 < path->count &&
           (speed(path, after) <= 0.0 || flow_at(curve, theta_of(path, after)) <= 0.0))
        after++;
    double low = theta_of(path, 0), high = theta_of(path, after);
    for (size_t i = 0; i < after; i++)
        low = flow_at(curve, theta_of(path, i)) <= 0.0 ? theta_of(path, i) : low;
    for (int k = 0; k < 60; k++) {
        const double middle = 0.5 * (low + high);
        *(flow_at(curve, middle) <= 0.0 ? &low : &high) = middle;
    }
    return high;
}

typedef struct sampler {
    const surface *taps;
    const outline *shape;
    const fit *curve;
    double mirror, theta; /* the latest row's */
    surface made;
} sampler;

static void add_row(sampler *with, double theta, size_t line)
{
    const outline_point at = outline_at(with->shape, theta);
    row *next = &with->made.rows[with->made.count];
    *next = (row){.line = line};
    for (int value = ROW_RADIUS; value < ROW_VALUES; value++)
        next->at[value] = surface_at(with->taps, value, theta);
    if (with->made.count++ > 0)
        next->at[ROW_S] = next[-1].at[ROW_S] +
                          (theta - with->theta) / 6.0 *
                              (outline_at(with->shape, with->theta).arc_rate + at.arc_rate +
                               4.0 * outline_at(with->shape, 0.5 * (theta + with->theta)).arc_rate);
    const bool guessed = !with->shape->y.coefficients;
    next->at[ROW_X] = at.x;
    next->at[ROW_Y] = guessed ? (double)NAN : with->mirror * at.y;
    next->at[ROW_SPEED] = flow_at(with->curve, theta) / at.arc_rate;
    if (isnan(next->at[ROW_CURVATURE]) && !guessed)
        next->at[ROW_CURVATURE] = at.curvature;
    with->theta = theta;
}

/* The new rows include the table's own, so that a step in the wall's temperature stays one. */
static mowns_status sample(sampler *with, mowns_error *error)
{
    const surface *taps = with->taps;
    const double shortest = WIDEST_STEP / 16.0;
    with->made.rows = calloc(taps->count + (size_t)(8.0 * MOWNS_PI / shortest), sizeof(row));
    if (!with->made.rows)
        return mowns_no_memory(error, "the edge's flow");
    const double start = stagnation_angle(taps, with->curve);
    add_row(with, start, taps->rows[surface_find(taps, start)].line);
    with->made.rows[0].at[ROW_SPEED] = 0.0;
    with->made.rows[0].at[ROW_RADIUS] *= 0.0;
    for (size_t i = 0; i < taps->count; i++) {
        const double tap = theta_of(taps, i);
        while (tap > fmax(with->theta, start + shortest)) {
            const outline_point at = outline_at(with->shape, with->theta);
            const double step =
                fmax(fmin(WIDEST_TURN * at.arc_rate / (0.5 * with->shape->length), WIDEST_STEP),
                     shortest);
            const double left = ceil((tap - with->theta) / step);
            add_row(with, left > 1.0 ? with->theta + (tap - with->theta) / left : tap,
                    left > 1.0 ? 0 : taps->rows[i].line);
        }
    }
    return MOWNS_OK;
}

static mowns_status fit_and_sample(const reading *from, const outline *shape, fit *curve)
{
    surface *path = from->path;
    MOWNS_TRY(fit_flow(from, shape, 1.0, curve));
    if (curve->noise > 1e-4)
        MOWNS_TRY(fit_flow(from, shape, 1e-4 / curve->noise, curve));
    sampler with = {
        .taps = path, .shape = shape, .curve = curve, .mirror = from->options->lower ? 1.0 : -1.0};
    MOWNS_TRY(sample(&with, from->error));
    free(path->rows);
    path->rows = with.made.rows;
    path->count = with.made.count;
    path->origin = x_of(path, 0);
    path->rounding = 0.0;
    path->resampled = true;
    path->scatter = curve->scatter;
    path->noise = curve->noise;
    return MOWNS_OK;
}

mowns_status resample(const reading *from, const outline *shape)
{
    fit curve = {0};
    const mowns_status status = fit_and_sample(from, shape, &curve);
    fit_free(&curve);
    return status;
}
