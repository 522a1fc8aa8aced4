/* Runs the analysis on one grid after another until its errors meet grid.tolerance. Each attempt
 * writes the results, so the first that is good enough is also the last. */
#include "tolerance.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ATTEMPTS = 6, MOST_DIVERGED = 2 };

typedef struct search {
    mowns_run *run;
    mowns_run_options host; /* whose callbacks ours pass on to */
    refinement aim;
    trace own, other;
    size_t analyses, solves;

    /* A wave that comes in through the top fills the grid, whose height is then part of the
     * problem. */
    bool open_at_top;

    /* The last attempt whose wall-normal errors are known, if it had a fair step. */
    bool has_last;
    mowns_grid_size last_size;
    mowns_accuracy last;
} search;

void mowns_report_accuracy(mowns_run *run, const mowns_accuracy *accuracy)
{
    const size_t size = sizeof run->accuracy;
    memcpy(&run->accuracy, accuracy, accuracy->size < size ? accuracy->size : size);
}

static mowns_status own_station(void *context, const mowns_problem *problem,
                                const mowns_record *record, mowns_error *error)
{
    search *s = context;
    MOWNS_TRY(trace_add(&s->own, record, error));
    return s->host.station ? s->host.station(s->host.context, problem, record, error) : MOWNS_OK;
}

static void own_restart(void *context)
{
    search *s = context;
    s->own.count = 0;
    if (s->host.restart)
        s->host.restart(s->host.context);
}

static mowns_status other_station(void *context, const mowns_problem *problem,
                                  const mowns_record *record, mowns_error *error)
{
    (void)problem;
    return trace_add(&((search *)context)->other, record, error);
}

static void other_restart(void *context)
{
    ((search *)context)->other.count = 0;
}

static void progress(void *context, size_t done, size_t total)
{
    const search *s = context;
    if (s->host.progress)
        s->host.progress(s->host.context, done, total);
}

static mowns_grid_size size_of(const mowns_run *run)
{
    return (mowns_grid_size){run->problem.nx, run->grid->ny, run->grid->y_max, run->grid->y_half};
}

/* The difference from a run on another grid, which writes nothing, over `factor`. Sound that a
 * strip or a rough inlet radiates holds energy at any height, so there the energy is left out. */
static mowns_status compare(search *s, mowns_grid_size size, double factor, trace_gap *gap,
                            mowns_error *error)
{
    mowns_run_options options = s->run->options;
    options.folder = NULL;
    options.station = other_station;
    options.restart = other_restart;
    s->other.count = 0;
    const mowns_status status = run_aside(s->run, &size, &options, &s->solves, error);
    s->analyses++;
    if (status == MOWNS_SYSTEM)
        return status;
    *gap = trace_apart(&s->own, &s->other, isfinite(creal(s->run->inlet_alpha)), factor);
    gap->size = (mowns_error_size){fmin(gap->size.strong, 1.0), fmin(gap->size.anywhere, 1.0)};
    return MOWNS_OK;
}

static void find_forced_boundaries(search *s)
{
    const mowns_forcing *forcing = NULL;
    for (size_t k = 0; (forcing = mowns_run_forcing(s->run, k, NULL)); k++) {
        if (forcing->incident)
            s->open_at_top = true;
        if (forcing->incident || forcing->wall)
            s->aim.boundary_is_forced = true;
    }
}

/* Malik's grid is y = a eta / (b - eta). The same a and the same steps in eta / b keep every node,
 * and add some, up to about half as high again. */
static mowns_grid_size heightened(mowns_grid_size size)
{
    const double a = size.y_half * size.y_max / (size.y_max - 2.0 * size.y_half);
    const double to_pole = (double)(size.ny - 1) * (1.0 + a / size.y_max);
    const double intervals = round(to_pole / (1.0 + a / (1.5 * size.y_max)));
    const double b = to_pole / intervals;
    if (intervals < (double)size.ny || b < 1.0 + a / (3.0 * size.y_max))
        return (mowns_grid_size){size.nx, size.ny, 1.5 * size.y_max, size.y_half};
    return (mowns_grid_size){size.nx, (size_t)intervals + 1, a / (b - 1.0), a / (2.0 * b - 1.0)};
}

/* What the grid does to waves that the last step already carried will not have changed. A taller
 * grid holds other waves, and so does a finer one where an inlet's sound was not resolved. */
static void carry_over(const search *s, const mowns_grid_size *size, mowns_accuracy *found)
{
    if (!s->has_last || size->y_max != s->last_size.y_max || size->y_half != s->last_size.y_half)
        return;
    if (size->ny != s->last_size.ny && pursues_sound(&s->aim))
        return;
    const mowns_error_size *nodes = &s->last.wall_normal;
    if (isnan(found->top.strong))
        found->top = s->last.top;
    if (isnan(found->wall_normal.strong) && nodes->anywhere < 0.02) {
        const double factor = pow((double)s->last_size.ny / (double)size->ny, 3.0);
        found->wall_normal = (mowns_error_size){factor * nodes->strong, factor * nodes->anywhere};
    }
}

/* With two thirds of the nodes, an error of fourth order is five times as large; three is safer
 * than four for the difference. But a grid whose last cell fills half its height has errors of no
 * order, and may agree by chance. Half as many nodes more then take off about 0.7 of the error.
 * The energy that a forcing radiates converges at first order at worst. */
static mowns_status compare_nodes(search *s, mowns_grid_size size, trace_gap *gap,
                                  mowns_error *error)
{
    const double fewer = fmax(2.0 / 3.0 * (double)size.ny, MOWNS_FEWEST_NODES);
    const bool in_order = fewer * size.y_half > size.y_max;
    size.ny = in_order ? (size_t)fewer : 3 * size.ny / 2;
    MOWNS_TRY(compare(s, size, in_order ? 3.0 : 0.7, gap, error));
    if (s->run->problem.flow.mach > 1.0)
        s->aim.shed_sound = gap->shed * (in_order ? 1.0 : sqrt(1.5));
    s->aim.radiated_by_nodes = gap->radiated * (in_order ? 2.0 : 3.0);
    return MOWNS_OK;
}

/* A taller grid has next to none of the top's error. */
static mowns_status compare_top(search *s, mowns_grid_size size, trace_gap *gap, mowns_error *error)
{
    MOWNS_TRY(compare(s, heightened(size), 1.0, gap, error));
    s->aim.radiated_by_top = gap->radiated;
    return MOWNS_OK;
}

/* Roache's factor of safety for errors that come from comparing grids. */
static void allow_for_doubt(mowns_accuracy *found)
{
    mowns_error_size *parts[] = {&found->step, &found->wall_normal, &found->top};
    for (size_t k = 0; k < sizeof parts / sizeof(mowns_error_size *); k++)
        *parts[k] = (mowns_error_size){1.25 * parts[k]->strong, 1.25 * parts[k]->anywhere};
}

static mowns_status complete_errors(search *s, mowns_error *error)
{
    mowns_accuracy *found = &s->run->accuracy;
    const mowns_grid_size size = size_of(s->run);
    carry_over(s, &size, found);
    if (s->open_at_top)
        found->top = (mowns_error_size){0};
    trace_gap nodes = {.size = found->wall_normal};
    trace_gap top = {.size = found->top};
    if (isnan(nodes.size.strong))
        MOWNS_TRY(compare_nodes(s, size, &nodes, error));
    if (isnan(top.size.strong))
        MOWNS_TRY(compare_top(s, size, &top, error));
    found->wall_normal = nodes.size;
    found->top = top.size;
    s->aim.nodes_are_vain =
        nodes.in_stream && s->has_last && size.y_max == s->last_size.y_max &&
        nodes.size.strong > fmax(0.9 * s->last.wall_normal.strong, s->aim.tolerance);
    s->has_last = found->step.anywhere < fmin(5.0 * s->aim.tolerance, 0.1);
    s->last_size = size;
    s->last = *found;
    allow_for_doubt(found);
    return MOWNS_OK;
}

static mowns_status attempt(search *s, const mowns_grid_size *size, mowns_error *error)
{
    if (s->analyses++ > 0) {
        own_restart(s);
        MOWNS_TRY(run_regrid(s->run, size, error));
    }
    const mowns_status status = run_analyse(s->run, error);
    s->solves += s->run->solves;
    return status == MOWNS_OK ? complete_errors(s, error) : status;
}

static mowns_status find_grid(search *s, mowns_error *error)
{
    mowns_run *run = s->run;
    mowns_grid_size size = size_of(run);
    for (int attempts = 1, diverged = 0;; attempts++) {
        const mowns_status status = attempt(s, &size, error);
        const bool again =
            attempts < MOST_ATTEMPTS &&
            (status == MOWNS_OK ? refine_grid(&s->aim, &run->accuracy, &size)
                                : status == MOWNS_DIVERGED && ++diverged <= MOST_DIVERGED &&
                                      refine_blindly(&s->aim, &run->accuracy, &size));
        if (!again && status == MOWNS_OK)
            refinement_confess(&s->aim, &size, run);
        if (!again)
            return status;
    }
}

mowns_status run_to_tolerance(mowns_run *run, mowns_error *error)
{
    const mowns_grid_size given = run_given_grid(run);
    search s = {.run = run,
                .host = run->options,
                .aim = {.tolerance = run->problem.tolerance,
                        .length = run->problem.x_end - run->problem.x_start,
                        .given = given,
                        .first_ny = run->grid->ny,
                        .top_is_free = given.y_max == 0.0}};
    find_forced_boundaries(&s);
    run->options.context = &s;
    run->options.progress = progress;
    run->options.station = own_station;
    run->options.restart = own_restart;
    const mowns_status status = find_grid(&s, error);
    run->options = s.host;
    mowns_diagnose(run, "marches", (double)s.analyses);
    mowns_diagnose(run, "solves_in_all", (double)s.solves);
    free(s.own.points);
    free(s.other.points);
    return status;
}
