/* Chooses a mode on the search's own grids, then carries it to the problem's. */
#include "search.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* How far the problem's grid may move the eigenvalue, relative to its size, before a warning and
 * before a failure. */
static const double QUIET_SHIFT = 5e-4;
static const double LARGEST_SHIFT = 0.1;

static mowns_status check(const mode_layer *layer, const mowns_mode_request *request,
                          mowns_error *error)
{
    const bool acoustic = request->choice == MOWNS_SLOW || request->choice == MOWNS_FAST;
    if (acoustic && !layer_branches(layer).supersonic)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "the modes `slow` and `fast` belong to supersonic layers, and the edge "
                          "Mach number at x = %g is %.3g; use `most_unstable` or a guess",
                          layer->x, layer->edge.u / layer->edge.sound_speed);
    if (request->choice == MOWNS_NEAR_GUESS && !isfinite(cabs(request->guess)))
        return mowns_fail(error, MOWNS_BAD_INPUT, "the guess for %s is not a finite number",
                          layer_symbol(layer));
    if (layer->problem.temporal && layer->problem.alpha == 0.0 && layer->problem.beta == 0.0)
        return mowns_fail(error, MOWNS_DIVERGED,
                          "a uniform disturbance has no discrete mode; give the wave a streamwise "
                          "or a spanwise wavenumber");
    if (!layer->problem.temporal && layer->problem.omega == 0.0 && layer->problem.beta == 0.0)
        return mowns_fail(error, MOWNS_DIVERGED,
                          "a steady plane disturbance has no discrete mode; give the wave a "
                          "frequency or a spanwise wavenumber");
    return MOWNS_OK;
}

static mowns_status none_found(const mowns_mode_request *request, mowns_error *error)
{
    if (request->choice == MOWNS_NEAR_GUESS)
        return mowns_fail(error, MOWNS_DIVERGED,
                          "no discrete downstream mode lies near the guess [%g, %g] at x = %g; "
                          "leave the guess out to get the least damped mode",
                          creal(request->guess), cimag(request->guess), request->x);
    if (request->choice == MOWNS_RIVAL)
        return mowns_fail(error, MOWNS_DIVERGED, "at x = %g no other mode grows, or nearly does",
                          request->x);
    if (request->choice == MOWNS_MOST_UNSTABLE)
        return mowns_fail(
            error, MOWNS_DIVERGED,
            "at x = %g no discrete mode of this wave stands clear of the free stream's "
            "branches; try another frequency or spanwise wavenumber, a station "
            "further downstream, or a forcing that needs no mode",
            request->x);
    return mowns_fail(
        error, MOWNS_DIVERGED,
        "mode %s cannot be told from the free stream's branches at x = %g: it has not "
        "yet left them, or has sunk into one; try another station, `most_unstable` "
        "or a guess",
        request->choice == MOWNS_SLOW ? "S" : "F", request->x);
}

mowns_status mode_choose(mode_ladder *ladder, const mowns_mode_request *request,
                         mode_finding *finding, mowns_error *error)
{
    const mode_layer *layer = &ladder->layer;
    MOWNS_TRY(check(layer, request, error));
    if (request->choice == MOWNS_MOST_UNSTABLE) {
        MOWNS_TRY(search_least_damped(ladder, finding, error));
    } else if (request->choice == MOWNS_RIVAL) {
        MOWNS_TRY(search_rival(ladder, request->guess, finding, error));
    } else if (request->choice == MOWNS_NEAR_GUESS) {
        const mode_target target = {.centre = request->guess,
                                    .radius = 0.5 * layer_size(layer, request->guess) +
                                              layer_viscous_rate(layer),
                                    .avoid = INFINITY,
                                    .exhaustive = true};
        MOWNS_TRY(search_nearest(ladder, &target, finding, error));
    } else {
        MOWNS_TRY(lineage_trace(ladder, request->choice, finding, error));
    }
    return finding->verdict == MODE_SPURIOUS ? none_found(request, error) : MOWNS_OK;
}

void mode_advise(const mowns_grid *grid, double thickness, double height, char *text, size_t size)
{
    if (grid->y_max < height)
        (void)snprintf(text, size,
                       "it has decayed only by y = %.0f, so raise grid.y_max from %g towards that, "
                       "and grid.ny with it",
                       height, grid->y_max);
    else
        (void)snprintf(text, size, "raise grid.ny from %zu, with grid.y_half near %.2g", grid->ny,
                       thickness);
}

bool mode_is_held(double shift, double size, mowns_complex overlap)
{
    return cabs(overlap) > 0.95 && shift <= LARGEST_SHIFT * size;
}

static void set_value(const mowns_problem *problem, mowns_complex value, mowns_mode *mode)
{
    mode->alpha = problem->temporal ? problem->alpha : value;
    mode->omega = problem->temporal ? value : problem->omega;
}

static mowns_status compare(const mode_layer *layer, mowns_complex value, mowns_complex overlap,
                            mowns_mode *mode, mowns_error *error)
{
    char advice[200];
    mode_advise(layer->source->grid, layer->thickness, mode->height, advice, sizeof advice);
    const double shift = cabs(value - mode->unbounded) - 2.0 * mode->uncertainty;
    const double size = fmax(layer_size(layer, mode->unbounded), 0.1 * fabs(layer_beta(layer)));
    if (!mode_is_held(shift, size, overlap))
        return mowns_fail(
            error, MOWNS_DIVERGED, "the grid cannot hold the mode %s = [%.6g, %.6g] at x = %g: %s",
            layer_symbol(layer), creal(mode->unbounded), cimag(mode->unbounded), layer->x, advice);
    if (shift > QUIET_SHIFT * size)
        (void)snprintf(mode->doubt, sizeof mode->doubt,
                       "the grid moves the mode at x = %g from %s = [%.6g, %.6g] to "
                       "[%.6g, %.6g]: %s",
                       layer->x, layer_symbol(layer), creal(mode->unbounded),
                       cimag(mode->unbounded), creal(value), cimag(value), advice);
    set_value(layer->source, value, mode);
    return MOWNS_OK;
}

/* `own` is the problem's grid as a level, whose q keeps the search's eigenfunction. */
static mowns_status settle(const mode_layer *layer, const mode_level *found, mode_level *own,
                           mowns_mode *mode, mowns_complex *q, mowns_error *error)
{
    const mowns_problem *problem = layer->source;
    const mowns_grid *grid = problem->grid;
    MOWNS_TRY(mowns_operators_create(problem, grid, &own->operators, error));
    MOWNS_TRY(mowns_operators_move(own->operators, layer->x, MOWNS_PARALLEL, error));
    MOWNS_TRY(mowns_polisher_create(problem, grid->ny, &own->polisher, error));
    own->q = calloc(grid->ny * MOWNS_FIELDS, sizeof *own->q);
    if (!own->q)
        return mowns_no_memory(error, "an eigenfunction");
    fitted_grid_transfer(found->grid, found->kept, 1.0, grid, own->q);
    memcpy(q, own->q, grid->ny * MOWNS_FIELDS * sizeof *q);
    mowns_complex value = mode->unbounded;
    const bool settled = mowns_mode_settle(own->polisher, own->operators, &value, q);
    const mowns_complex overlap =
        settled ? verdict_overlap(layer->thickness, grid, own->q, q) : 0.0;
    return compare(layer, value, overlap, mode, error);
}

static mowns_status search(mode_ladder *ladder, const mowns_mode_request *request, mowns_mode *mode,
                           mowns_complex *q, mowns_error *error)
{
    const mode_layer *layer = &ladder->layer;
    mode_finding finding = {0};
    MOWNS_TRY(mode_choose(ladder, request, &finding, error));
    *mode = (mowns_mode){.unbounded = finding.value,
                         .uncertainty = finding.uncertainty,
                         .height = layer_tail_height(layer, finding.value, 5.0)};
    set_value(layer->source, finding.value, mode);
    if (finding.verdict == MODE_UNDECIDED)
        (void)snprintf(mode->doubt, sizeof mode->doubt,
                       "the mode %s = [%.6g, %.6g] at x = %g lies so near a free-stream branch "
                       "that it still moved by %.1g on the finest grid tried; try another station",
                       layer_symbol(layer), creal(finding.value), cimag(finding.value), layer->x,
                       4.0 * mode->uncertainty);
    if (!q)
        return MOWNS_OK;

    mode_level own = {0};
    const mowns_status status = settle(layer, &ladder->levels[finding.level], &own, mode, q, error);
    mowns_polisher_destroy(own.polisher);
    mowns_operators_destroy(own.operators);
    free(own.q);
    return status;
}

mowns_status mowns_mode_search(const mowns_problem *problem, const mowns_mode_request *request,
                               mowns_mode *mode, mowns_complex *q, mowns_error *error)
{
    mode_ladder *ladder = NULL;
    mowns_status status = ladder_create(problem, request->x, &ladder, error);
    if (status == MOWNS_OK)
        status = search(ladder, request, mode, q, error);
    ladder_destroy(ladder);
    return status;
}

mowns_status mowns_mode_find(const mowns_problem *problem, const mowns_mode_request *request,
                             mowns_complex *alpha, mowns_complex *q, mowns_error *error)
{
    mowns_mode mode = {0};
    MOWNS_TRY(mowns_mode_search(problem, request, &mode, q, error));
    *alpha = mode.alpha;
    return MOWNS_OK;
}
