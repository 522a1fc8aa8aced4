/* Arc length and curvature from a table's coordinates. */
#include "fit.h"
#include "surface.h"

#include <stdlib.h>

/* The nose of a table that has x but no y. The rows there are taken as evenly spaced along
 * the wall, so x is a parabola in the row's number. */
typedef struct bare_nose {
    const surface *path;
    double x, row, chord;
} bare_nose;

static double signed_root(const bare_nose *nose, size_t index)
{
    return copysign(sqrt(fmax(nose->path->rows[index].at[ROW_X] - nose->x, 0.0)),
                    (double)index - nose->row);
}

/* Potential flow round the parabola y = xi sqrt(2 radius), x = xi^2, has the speed
 * (A xi + B) / sqrt(xi^2 + radius / 2). Returns how much of the table's speeds that explains. */
static double explained(const bare_nose *nose, double radius)
{
    double aa = 0.0, ab = 0.0, bb = 0.0, au = 0.0, bu = 0.0;
    for (size_t i = 0; i < nose->path->count; i++) {
        const double xi = signed_root(nose, i);
        if (xi * xi > 0.02 * nose->chord && fabs((double)i - nose->row) > 2.5)
            continue;
        const double b = 1.0 / sqrt(xi * xi + 0.5 * radius);
        const double u = nose->path->rows[i].at[ROW_SPEED];
        aa += xi * b * xi * b;
        ab += xi * b * b;
        bb += b * b;
        au += xi * b * u;
        bu += b * u;
    }
    return (bb * au * au - 2.0 * ab * au * bu + aa * bu * bu) / (aa * bb - ab * ab);
}

/* Gives the section the round nose that its speeds suggest. */
static void guess_thickness(surface *path, size_t least)
{
    const double before = path->rows[least - 1].at[ROW_X] - path->rows[least].at[ROW_X];
    const double after = path->rows[least + 1].at[ROW_X] - path->rows[least].at[ROW_X];
    const double shift = 0.5 * (before - after) / (before + after);
    bare_nose nose = {.path = path,
                      .row = (double)least + shift,
                      .x = path->rows[least].at[ROW_X] - 0.5 * (before + after) * shift * shift};
    nose.chord = fmax(path->rows[0].at[ROW_X], path->rows[path->count - 1].at[ROW_X]) - nose.x;
    path->guessed_nose = 0.5 * nose.chord;
    for (int k = 1; k < 300; k++) {
        const double radius = 0.5 * nose.chord * pow(0.97, k);
        if (explained(&nose, radius) > explained(&nose, path->guessed_nose))
            path->guessed_nose = radius;
    }
    for (size_t i = 0; i < path->count; i++) {
        const double xi = signed_root(&nose, i);
        path->rows[i].at[ROW_Y] =
            -xi * sqrt(2.0 * path->guessed_nose) * (1.0 - xi * xi / nose.chord);
    }
}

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

mowns_status surface_measure(surface *path, size_t nose, bool fluid_on_left, mowns_error *error)
{
    const bool measured = surface_has(path, ROW_S);
    const bool shaped = surface_has(path, ROW_X) && surface_has(path, ROW_Y);
    if (!measured && !shaped && nose > 0)
        guess_thickness(path, nose);
    if (!measured)
        add_up_arcs(path);
    if (!shaped || surface_has(path, ROW_CURVATURE))
        return MOWNS_OK;
    MOWNS_TRY(find_curvature(path, fluid_on_left, error));
    if (!measured)
        add_up_arcs(path);
    return MOWNS_OK;
}
