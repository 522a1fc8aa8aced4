#include "outline.h"

#include <stdlib.h>

/* theta stays short of pi, where x would stand still. */
static const double LENGTH_OVER_CHORD = 1.05;

enum { NOSE_NEIGHBOURS = 3, SCANNED = 12, ZOOMS = 4 };

void small_fit_add(small_fit *sums, double basis[SPLINE_ORDER], double value)
{
    spline_system system = {sums->terms, 1, sums->upper, sums->right};
    spline_add(&system, 0, basis, &value);
    sums->squares += value * value;
}

double least_between(double (*function)(double, void *), void *data, double low, double high)
{
    double best = 0.5 * (low + high), least = function(best, data);
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
        const double step = (high - low) / SCANNED;
        for (int k = 0; k <= SCANNED; k++) {
            const double value = function(low + k * step, data);
            if (value < least) {
                least = value;
                best = low + k * step;
            }
        }
        low = fmax(low, best - step);
        high = fmin(high, best + step);
    }
    return best;
}

/* y = -sqrt(2 radius x) (1 - x / length) + camber x (1 - x / length)^5 is near enough to the front
 * of most sections. */
static mowns_jet guessed_y(const outline *shape, double theta)
{
    const double s = sin(0.5 * theta), c = cos(0.5 * theta);
    const double thickness = -sqrt(2.0 * shape->radius * shape->length);
    const double camber = shape->camber * shape->length * s * pow(c, 9.0);
    return (mowns_jet){.value = s * c * (thickness * c + camber),
                       .x = 0.5 * thickness * c * (c * c - 2.0 * s * s) +
                            camber * (c * c - 5.0 * s * s)};
}

outline_point outline_at(const outline *shape, double theta)
{
    const mowns_jet y = shape->y.coefficients
                            ? fit_at(&shape->y, (mowns_jet){.value = theta, .x = 1.0})
                            : guessed_y(shape, theta);
    outline_point at = {.x = shape->nose + shape->length * pow(sin(0.5 * theta), 2.0),
                        .y = y.value,
                        .x_rate = 0.5 * shape->length * sin(theta),
                        .y_rate = y.x};
    at.arc_rate = fmax(hypot(at.x_rate, y.x), 1e-9 * shape->length);
    at.curvature =
        (y.x * 0.5 * shape->length * cos(theta) - at.x_rate * y.xx) / pow(at.arc_rate, 3.0);
    return at;
}

double outline_angle(const outline *shape, double x, double sign)
{
    const double share = fmin(fmax((x - shape->nose) / shape->length, 0.0), 1.0);
    return copysign(2.0 * asin(sqrt(share)), sign);
}

double outline_nearest(const outline *shape, const row *near, double theta)
{
    for (int k = 0; k < 8; k++) {
        const outline_point at = outline_at(shape, theta);
        const double step =
            ((near->at[ROW_X] - at.x) * at.x_rate + (near->at[ROW_Y] - at.y) * at.y_rate) /
            (at.arc_rate * at.arc_rate);
        theta += fmax(fmin(step, 0.05), -0.05);
    }
    return theta;
}

void outline_set_nose(outline *shape, const surface *path, double foremost_x, double root)
{
    shape->nose = foremost_x - root * root;
    shape->length =
        LENGTH_OVER_CHORD * (fmax(x_of(path, 0), x_of(path, path->count - 1)) - shape->nose);
}

row_range root_range(const surface *path, size_t nose)
{
    const double before = sqrt(x_of(path, nose - 1) - x_of(path, nose));
    const double after = sqrt(x_of(path, nose + 1) - x_of(path, nose));
    const double reach = 1.5 * fmax(before, after);
    return (row_range){before > 0.0 ? -reach : 0.0, after > 0.0 ? reach : 0.0};
}

typedef struct nose_search {
    const surface *points;
    size_t nose;
} nose_search;

/* How far from a cubic in the root of x the points round the nose lie, if the foremost has
 * `root`. */
static double roughness(double root, void *data)
{
    const nose_search *search = data;
    const surface *points = search->points;
    const size_t nose = search->nose;
    const size_t first = nose > NOSE_NEIGHBOURS ? nose - NOSE_NEIGHBOURS : 0;
    small_fit sums = {.terms = first + NOSE_NEIGHBOURS == nose ? 4 : 3};
    for (size_t i = first; i <= nose + NOSE_NEIGHBOURS && i < points->count; i++) {
        const double size = sqrt(x_of(points, i) - x_of(points, nose) + root * root);
        const double t = i == nose ? root : i < nose ? -size : size;
        small_fit_add(&sums, (double[SPLINE_ORDER]){1.0, t, t * t, t * t * t},
                      points->rows[i].at[ROW_Y]);
    }
    return sums.squares;
}

/* Leaves out the rows at each end that are steeper than 60 degrees. */
static void cut_blunt_tail(surface *points, bool two_sided)
{
    const row_range x = range_of(points, ROW_X);
    for (int end = 0; end < (two_sided ? 2 : 1); end++) {
        for (; points->count > 4; points->count--) {
            const double *last = points->rows[points->count - 1].at;
            const double *before = points->rows[points->count - 2].at;
            if (before[ROW_X] < 0.5 * (x.low + x.high) ||
                fabs(last[ROW_Y] - before[ROW_Y]) < sqrt(3.0) * (last[ROW_X] - before[ROW_X]))
                break;
        }
        if (two_sided)
            reverse_rows(points->rows, points->count);
    }
}

mowns_status outline_through(surface *points, outline *shape, mowns_error *error)
{
    cut_blunt_tail(points, find_nose(points) > 0);
    const size_t nose = find_nose(points);
    double root = sqrt(fmax(x_of(points, 0), 0.0));
    if (nose) {
        const row_range roots = root_range(points, nose);
        root = least_between(roughness, &(nose_search){points, nose}, roots.low, roots.high);
    }
    outline_set_nose(shape, points, x_of(points, nose), root);

    fit_point *sites = calloc(points->count, sizeof *sites);
    if (!sites)
        return mowns_no_memory(error, "the section's shape");
    size_t count = 0;
    for (size_t i = 0; i < points->count; i++) {
        const double *before = points->rows[i ? i - 1 : 0].at;
        const double *after = points->rows[i + 1 < points->count ? i + 1 : i].at;
        const double theta =
            outline_angle(shape, x_of(points, i), i == nose ? root : (double)i - (double)nose);

        /* Where the wall is steep, the rounding of x counts as an error in y. */
        const double slope = (after[ROW_Y] - before[ROW_Y]) / (after[ROW_X] - before[ROW_X]);
        if (count == 0 || theta > sites[count - 1].t + 1e-9)
            sites[count++] =
                (fit_point){theta, points->rows[i].at[ROW_Y], fmin(hypot(1.0, slope), 30.0)};
    }
    const mowns_status status =
        count < 2 ? mowns_fail(error, MOWNS_BAD_INPUT, "the section's points all have one x")
                  : fit_create(sites, count, (fit_limits){.noise = 1e-4 * shape->length}, &shape->y,
                               error);
    free(sites);
    return status;
}
