/* The curve g minimises
 *
 *     sum over points ((value - g) / uncertainty)^2 + sum over spans k^6 h^5 integral (g''')^2 dt,
 *
 * where h is a span's length. The curve averages over about k spans. k starts high and falls
 * wherever the residuals are more than noise, so the curve keeps a suction peak, loses the rounding
 * beside it, and passes through exact data. */
#include "fit.h"

#include "../jet.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SPANS = 1000, MOST_ROUNDS = 60, DIFFERENCE = 6, FEWEST_TO_SMOOTH = 12 };
static const double LEAST_STIFFNESS = 0.05;

/* How fast k may change from span to span. A stiff stretch among soft ones would bend at its ends.
 */
static const double STEEPEST = 0.03;

/* A run of residuals is noise up to this many standard deviations. */
static const double SIGNIFICANT = 3.0;

typedef struct fitter {
    const fit_point *points;
    size_t count;
    fit *curve;
    spline_system system;
    double *work; /* a number for each point, and one more */
    double stiffness[MOST_SPANS];
} fitter;

static double derivative(const fit *curve, size_t span, double t, int order)
{
    double basis[SPLINE_ORDER];
    spline_basis(&curve->space.span[span], t, order, basis);
    double sum = 0.0;
    for (size_t k = 0; k < SPLINE_ORDER; k++)
        sum += basis[k] * curve->coefficients[span + k];
    return sum;
}

static void demand(fitter *with, size_t span, double t, int order, double value, double weight)
{
    double basis[SPLINE_ORDER];
    spline_basis(&with->curve->space.span[span], t, order, basis);
    for (size_t k = 0; k < SPLINE_ORDER; k++)
        basis[k] *= weight;
    value *= weight;
    spline_add(&with->system, span, basis, &value);
}

static void solve(fitter *with)
{
    static const double gauss[4][2] = {{0.069431844, 0.173927423},
                                       {0.330009478, 0.326072577},
                                       {0.669990522, 0.326072577},
                                       {0.930568156, 0.173927423}};
    const spline *space = &with->curve->space;
    const int order = with->count > 2 ? 3 : 2;
    memset(with->system.upper, 0, space->size * sizeof *with->system.upper);
    memset(with->system.right, 0, space->size * sizeof *with->system.right);
    const fit_point *point = with->points;
    for (size_t span = 0; span < space->spans; span++) {
        const double start = space->span[span].start;
        const double end = span + 1 < space->spans ? space->span[span + 1].start : space->end;
        for (; point < with->points + with->count && point->t <= end; point++)
            demand(with, span, point->t, 0, point->value, 1.0 / point->uncertainty);
        const double scale =
            pow(with->stiffness[span], 3.0) * pow(end - start, order) / point[-1].uncertainty;
        for (size_t k = 0; k < 4; k++)
            demand(with, span, start + gauss[k][0] * (end - start), order, 0.0,
                   scale * sqrt(gauss[k][1]));
    }
    spline_solve(&with->system);
}

static int rising(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* High divided differences hold little but noise. Their median ignores the few sharp features. */
static double find_scatter(const fitter *with)
{
    const size_t windows = with->count - DIFFERENCE;
    for (size_t i = 0; i < windows; i++) {
        const fit_point *at = with->points + i;
        double sum = 0.0, variance = 0.0;
        for (size_t k = 0; k <= DIFFERENCE; k++) {
            double weight = 1.0;
            for (size_t j = 0; j <= DIFFERENCE; j++)
                weight *= j == k ? 1.0 : (at[DIFFERENCE].t - at[0].t) / (at[k].t - at[j].t);
            sum += weight * at[k].value;
            variance += weight * at[k].uncertainty * weight * at[k].uncertainty;
        }
        with->work[i] = fabs(sum) / sqrt(variance);
    }
    qsort(with->work, windows, sizeof(double), rising);
    return with->work[windows / 2] / 0.6745;
}

/* Looks at runs of 1, 2, 4, ... residuals. Rounding may put a whole run off to one side, by half a
 * digit. Returns whether it softened any span. */
static bool soften(fitter *with, double noise, double rounding)
{
    const spline *space = &with->curve->space;
    double *sums = with->work;
    sums[0] = 0.0;
    for (size_t i = 0; i < with->count; i++) {
        const fit_point *at = with->points + i;
        const double fitted = derivative(with->curve, spline_find(space, at->t), at->t, 0);
        sums[i + 1] = sums[i] + (at->value - fitted) / at->uncertainty;
    }
    bool marked[MOST_SPANS] = {false};
    for (size_t run = 1; run <= with->count / 4; run *= 2)
        for (size_t i = 0; i + run <= with->count; i += (run + 1) / 2) {
            if (fabs(sums[i + run] - sums[i]) <=
                fmax(SIGNIFICANT * noise * sqrt((double)run), 0.5 * rounding * (double)run))
                continue;
            const size_t first = spline_find(space, with->points[i].t);
            const size_t last = spline_find(space, with->points[i + run - 1].t) + 1;
            for (size_t span = first > 2 ? first - 2 : 0; span <= last && span < space->spans;
                 span++)
                marked[span] = true;
        }
    bool softened = false;
    for (size_t span = 0; span < space->spans; span++)
        if (marked[span] && with->stiffness[span] > LEAST_STIFFNESS) {
            with->stiffness[span] *= 0.8;
            softened = true;
        }
    double *k = with->stiffness;
    for (size_t span = 1; span < space->spans; span++)
        k[span] = fmin(k[span], k[span - 1] + STEEPEST);
    for (size_t span = space->spans - 1; span > 0; span--)
        k[span - 1] = fmin(k[span - 1], k[span] + STEEPEST);
    return softened;
}

static void choose(fitter *with, fit_limits limits)
{
    fit *curve = with->curve;
    if (with->count >= FEWEST_TO_SMOOTH) {
        curve->scatter = find_scatter(with);
        curve->noise = fmin(fmax(curve->scatter, limits.rounding / sqrt(12.0)), limits.noise);
    }
    for (size_t span = 0; span < curve->space.spans; span++)
        with->stiffness[span] =
            curve->noise > 0.0 ? 0.1 * (double)curve->space.spans : LEAST_STIFFNESS;
    const double rounding = fmin(limits.rounding, sqrt(12.0) * curve->noise);
    solve(with);
    for (int round = 0; round < MOST_ROUNDS && soften(with, curve->noise, rounding); round++)
        solve(with);
}

mowns_status fit_create(const fit_point *points, size_t count, fit_limits limits, fit *curve,
                        mowns_error *error)
{
    const size_t spans = count - 1 < MOST_SPANS ? count - 1 : MOST_SPANS;
    double breaks[MOST_SPANS + 1] = {points[0].t};
    for (size_t k = 1; k <= spans; k++)
        breaks[k] = points[k * (count - 1) / spans].t;
    MOWNS_TRY(spline_create(breaks, spans + 1, &curve->space, error));
    const size_t size = curve->space.size;
    curve->coefficients = calloc(size, sizeof(double));
    fitter with = {
        .points = points,
        .count = count,
        .work = calloc(count + 1, sizeof(double)),
        .curve = curve,
        .system = {.size = size,
                   .width = 1,
                   .upper = calloc(size, sizeof *with.system.upper),
                   .right = curve->coefficients},
    };
    const bool allocated = with.work && with.system.upper && curve->coefficients;
    if (allocated)
        choose(&with, limits);
    free(with.work);
    free(with.system.upper);
    return allocated ? MOWNS_OK : mowns_no_memory(error, "a smooth curve");
}

void fit_free(fit *curve)
{
    free(curve->space.span);
    free(curve->coefficients);
    *curve = (fit){0};
}

mowns_jet fit_at(const fit *curve, mowns_jet t)
{
    const double within = fmax(t.value, curve->space.span[0].start);
    const size_t span = spline_find(&curve->space, within);
    const double slope = derivative(curve, span, within, 1);
    return jet_chain(t, derivative(curve, span, within, 0) + slope * (t.value - within), slope,
                     t.value < within ? 0.0 : derivative(curve, span, within, 2));
}
