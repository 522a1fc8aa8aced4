/* Stations and disturbances to try a plugin on. */
#include "suite.h"

#include <math.h>
#include <string.h>

mowns_status walk_profile(const mowns_problem *problem, double x, mowns_profile *profile,
                          mowns_error *error)
{
    *profile =
        (mowns_profile){.x = x, .ny = profile->ny, .y = profile->y, .points = profile->points};
    memset(profile->points, 0, profile->ny * sizeof *profile->points);
    return problem->profile(problem->baseflow, profile, error);
}

void walk_field(const mowns_grid *grid, size_t variant, mowns_complex *q)
{
    for (size_t j = 0; j < grid->ny; j++) {
        const double s = grid->y[j] / grid->y_half;
        for (size_t field = 0; field < MOWNS_FIELDS; field++) {
            const double rise = field == MOWNS_P ? 0.3 : s;
            const double phase = (double)(field + 1) * (0.4 * s + (double)variant);
            q[MOWNS_FIELDS * j + field] = rise * cexp(I * phase - s);
        }
    }
}

typedef struct walker {
    mowns_operators *operators;
    mowns_pencil *pencil;
    mowns_pencil_form form;
    mowns_station at;
} walker;

static mowns_status arrive(walker *w, const mowns_problem *problem, size_t index,
                           mowns_error *error)
{
    const double length = problem->x_end - problem->x_start;
    const double x = mowns_station_x(problem, index);
    MOWNS_TRY(mowns_operators_move(w->operators, x, MOWNS_NON_PARALLEL, error));
    const mowns_profile *profile = mowns_operators_profile(w->operators);
    w->at = (mowns_station){.problem = problem,
                            .index = index,
                            .x = x,
                            .dx = length / (double)(problem->nx - 1),
                            .reynolds = profile->reynolds,
                            .omega = problem->omega,
                            .beta = mowns_local_beta(problem, profile),
                            .edge = mowns_profile_edge(&problem->flow, profile),
                            .operators = w->operators,
                            .pencil = w->pencil,
                            .form = &w->form,
                            .order = 2};
    w->at.wavenumber = w->at.carrier = mowns_alpha1(&w->at);
    w->form = (mowns_pencil_form){.omega = problem->omega, .wavenumber = w->at.wavenumber};
    mowns_operators_pencil(w->operators, &w->form, w->pencil);
    return MOWNS_OK;
}

static mowns_status walk_with(walker *w, const fixture *on, size_t count, at_station *action,
                              void *context, mowns_error *error)
{
    const mowns_problem *problem = on->problem;
    MOWNS_TRY(mowns_operators_create(problem, problem->grid, &w->operators, error));
    MOWNS_TRY(mowns_pencil_create(problem->grid->ny, &w->pencil, error));
    for (size_t index = 0; index < count && index < problem->nx; index++) {
        MOWNS_TRY(arrive(w, problem, index, error));
        MOWNS_TRY(action(on, &w->at, context, error));
    }
    return MOWNS_OK;
}

mowns_status walk(const fixture *on, size_t count, at_station *action, void *context,
                  mowns_error *error)
{
    if (on->problem->nx < 2)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "this kind is checked along a march; give the case a domain with an end");
    walker w = {0};
    const mowns_status status = walk_with(&w, on, count, action, context, error);
    mowns_pencil_destroy(w.pencil);
    mowns_operators_destroy(w.operators);
    return status;
}
