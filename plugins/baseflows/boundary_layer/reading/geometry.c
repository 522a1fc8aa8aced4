/* Arc length and curvature from a table's coordinates. */
#include "../fit.h"
#include "steps.h"

#include <stdlib.h>

/* An arc of curvature k is longer than its chord h by the part (k h)^2 / 24. */
static void add_up_arcs(surface *path)
{
    row *rows = path->rows;
    for (size_t i = 0; i < path->count; i++) {
        double *to = rows[i].at;
        to[ROW_S] = to[ROW_X];
        if (i == 0 || !surface_has(path, ROW_Y))
            continue;
        const double *from = rows[i - 1].at;
        const double h = hypot(to[ROW_X] - from[ROW_X], to[ROW_Y] - from[ROW_Y]);
        const double turn = 0.5 * h * (from[ROW_CURVATURE] + to[ROW_CURVATURE]);
        to[ROW_S] = from[ROW_S] + h * (fabs(turn) < 1.0 ? 1.0 + turn * turn / 24.0 : 1.0);
    }
}

static mowns_status fit_coordinate(const surface *path, int value, fit *curve, mowns_error *error)
{
    fit_point *points = calloc(path->count, sizeof *points);
    if (!points)
        return mowns_no_memory(error, "the wall's shape");
    const double length = path->rows[path->count - 1].at[ROW_S] - path->rows[0].at[ROW_S];
    for (size_t i = 0; i < path->count; i++)
        points[i] = (fit_point){path->rows[i].at[ROW_S], path->rows[i].at[value], 1.0};
    const mowns_status status =
        fit_create(points, path->count, (fit_limits){.noise = 1e-4 * length}, curve, error);
    free(points);
    return status;
}

/* kappa = (x' y'' - y' x'') / |r'|^3 with the fluid on the left. */
static mowns_status find_curvature(surface *path, bool fluid_on_left, mowns_error *error)
{
    fit of_x = {0};
    fit of_y = {0};
    mowns_status status = fit_coordinate(path, ROW_X, &of_x, error);
    if (status == MOWNS_OK)
        status = fit_coordinate(path, ROW_Y, &of_y, error);
    for (size_t i = 0; status == MOWNS_OK && i < path->count; i++) {
        const mowns_jet s = {.value = path->rows[i].at[ROW_S], .x = 1.0};
        const mowns_jet x = fit_at(&of_x, s);
        const mowns_jet y = fit_at(&of_y, s);
        const double turn = (x.x * y.xx - y.x * x.xx) / pow(hypot(x.x, y.x), 3.0);
        path->rows[i].at[ROW_CURVATURE] = fluid_on_left ? turn : -turn;
    }
    fit_free(&of_x);
    fit_free(&of_y);
    return status;
}

mowns_status measure_wall(surface *path, bool fluid_on_left, mowns_error *error)
{
    const bool measured = surface_has(path, ROW_S);
    const bool shaped = surface_has(path, ROW_X) && surface_has(path, ROW_Y);
    if (!measured)
        add_up_arcs(path);
    if (!shaped || surface_has(path, ROW_CURVATURE))
        return MOWNS_OK;
    MOWNS_TRY(find_curvature(path, fluid_on_left, error));
    if (!measured)
        add_up_arcs(path);
    return MOWNS_OK;
}
