/* Compares a run's amplitudes with those of a second run on a better grid. */
#include "second_run.h"

#include <math.h>
#include <stdlib.h>

/* Roache's factor of safety for an error that comes from comparing grids. */
static const double SAFETY = 1.25;

typedef struct second_run {
    const mowns_run *first;
    mowns_comparison start, comparison;
    size_t stations;
} second_run;

static mowns_status compare_station(void *context, const mowns_problem *problem,
                                    const mowns_record *record, mowns_error *error)
{
    (void)error;
    second_run *second = context;
    if (second->stations == second->first->stations)
        return MOWNS_OK;
    const mowns_amplitudes *own = &second->first->amplitudes[second->stations++];
    mowns_amplitudes changes = record_amplitudes(record);
    for (size_t k = 0; k < MOWNS_MEASURES; k++)
        changes.of[k] -= own->of[k];
    const bool covered =
        second->start.with_n_factor || record->x >= mowns_covered_from(problem, problem->x_start);
    mowns_compare(&second->comparison, record->x, record->reynolds, own, covered ? &changes : NULL);
    return MOWNS_OK;
}

static void start_again(void *context)
{
    second_run *second = context;
    second->comparison = second->start;
    second->stations = 0;
}

/* The better grid removes `share` of the error. */
static mowns_status find_error(mowns_run *run, mowns_grid_size size, double share,
                               mowns_error_size *found, work_done *work, mowns_error *error)
{
    if (!isnan(found->anywhere))
        return MOWNS_OK;
    const mowns_measure_extension *measure = mowns_run_extension(run, MOWNS_MEASURE);
    second_run second = {
        .first = run,
        .start = {.floor = measure->floor(run), .with_n_factor = !isnan(creal(run->inlet_alpha))}};
    start_again(&second);
    const mowns_run_options options = {.threads = run->options.threads,
                                       .cancel = run->options.cancel,
                                       .context = &second,
                                       .station = compare_station,
                                       .restart = start_again};
    work->analyses++;
    if (run_aside(run, &size, &options, &work->solves, error) == MOWNS_SYSTEM)
        return MOWNS_SYSTEM;
    const double difference =
        second.stations == run->stations ? mowns_comparison_error(&second.comparison) : INFINITY;
    found->strong = found->anywhere = fmin(SAFETY * difference / share, 1.0);
    return MOWNS_OK;
}

/* Half as many nodes more leave (2/3)^4 of a fourth-order error. */
mowns_status run_find_missing_errors(mowns_run *run, work_done *work, mowns_error *error)
{
    const mowns_grid *grid = run->grid;
    const mowns_grid_size finer = {run->problem.nx, 3 * grid->ny / 2, grid->y_max, grid->y_half};
    const mowns_grid_size taller = {run->problem.nx, grid->ny, 2.0 * grid->y_max, grid->y_half};
    MOWNS_TRY(find_error(run, finer, 0.8, &run->accuracy.wall_normal, work, error));
    return find_error(run, taller, 1.0, &run->accuracy.top, work, error);
}
