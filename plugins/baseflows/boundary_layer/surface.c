/* Where in a table the boundary layer begins, and which way it runs. XFOIL's tables go from one
 * trailing edge round the nose to the other, and perhaps on into the wake. */
#include "sides.h"

static double peak_speed(const surface *path)
{
    double peak = 0.0;
    for (size_t i = 0; i < path->count; i++)
        peak = fmax(peak, fabs(speed(path, i)));
    return peak;
}

/* Two sides pasted together have their nose twice. */
static void remove_repeats(surface *path)
{
    size_t kept = 1;
    for (size_t i = 1; i < path->count; i++) {
        bool same = true;
        for (int value = 0; value < ROW_VALUES; value++) {
            const double now = path->rows[i].at[value];
            same &= isnan(now) || now == path->rows[kept - 1].at[value];
        }

        /* Without y, the two rows that straddle a symmetric nose look the same too. */
        const bool placed = surface_has(path, ROW_S) || surface_has(path, ROW_Y);
        const bool straddles = !placed && kept > 1 && path->rows[i].at[ROW_X] > 0.0 &&
                               path->rows[kept - 2].at[ROW_X] > path->rows[i].at[ROW_X];
        if (!same || straddles)
            path->rows[kept++] = path->rows[i];
    }
    path->count = kept;
}

/* The row at which x stops falling, if the table goes round a nose; else 0. */
static size_t find_nose(const surface *path)
{
    size_t nose = 0;
    for (size_t i = 1; i < path->count; i++)
        if (path->rows[i].at[ROW_X] < path->rows[nose].at[ROW_X])
            nose = i;
    const bool falls = path->count > 2 && path->rows[1].at[ROW_X] < path->rows[0].at[ROW_X];
    return falls && nose + 3 <= path->count && (nose >= 3 || surface_has(path, ROW_Y)) ? nose : 0;
}

static mowns_status check_order(const surface *path, size_t nose, const char *origin,
                                mowns_error *error)
{
    const int value = surface_has(path, ROW_S) ? ROW_S : ROW_X;
    for (size_t i = 1; i < path->count; i++) {
        const double *now = path->rows[i].at;
        const double *before = path->rows[i - 1].at;
        const double advance =
            (value == ROW_X && i <= nose ? -1.0 : 1.0) * (now[value] - before[value]);
        const bool at_nose = value == ROW_X && (isnan(now[ROW_Y]) ? nose && i == nose + 1
                                                                  : now[ROW_Y] != before[ROW_Y]);
        if (advance < 0.0 || (advance == 0.0 && !at_nose))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s, line %zu: %s %s, from %.9g to %.9g m; rows must follow the wall "
                              "downstream, or from one trailing edge to the other",
                              origin, path->rows[i].line, value == ROW_S ? "s" : "x",
                              advance < 0.0 ? "doubles back" : "stands still", before[value],
                              now[value]);
    }
    return MOWNS_OK;
}

/* A first row is an attachment line if it is at rest, or slow at the origin and soon twice as fast.
 */
static void find_start(surface *path)
{
    double *first = path->rows[0].at;
    const double soon =
        first[ROW_S] + 0.02 * (path->rows[path->count - 1].at[ROW_S] - first[ROW_S]);
    const double then = fmax(speed(path, 1), surface_at(path, ROW_SPEED, soon));
    const bool at_origin = first[ROW_S] <= 0.0 || path->rows[1].at[ROW_X] < first[ROW_X];
    if (at_origin && first[ROW_SPEED] < (path->from_pressure ? 0.3 : 0.02) &&
        then > 2.0 * first[ROW_SPEED])
        first[ROW_SPEED] = 0.0;
    if (first[ROW_S] > 0.0 && first[ROW_SPEED] > 0.0 && first[ROW_RADIUS] != 0.0)
        return;
    const double start = first[ROW_S];
    path->origin = isnan(first[ROW_X]) ? start : first[ROW_X];
    for (size_t i = 0; i < path->count; i++)
        path->rows[i].at[ROW_S] -= start;
}

/* Leaves out rows that rounding has brought to rest with the first, and all from a rear
 * stagnation point or a closed tail. */
static void trim(surface *path)
{
    size_t resting = 1;
    while (speed(path, 0) == 0.0 && resting < path->count && speed(path, resting) == 0.0)
        resting++;
    remove_rows(path, 1, resting - 1);
    for (size_t i = 1; i < path->count; i++)
        if (speed(path, i) <= 0.0 || path->rows[i].at[ROW_RADIUS] == 0.0)
            path->count = i;
}

static mowns_status check_rows(const surface *path, const char *origin, mowns_error *error)
{
    const double *first = path->rows[0].at;
    if (path->count < (first[ROW_SPEED] == 0.0 || first[ROW_RADIUS] == 0.0 ? 3U : 2U))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: the boundary layer begins here, but fewer than two rows "
                          "with a speed lie downstream of it",
                          origin, path->rows[0].line);
    for (size_t i = 0; i < path->count; i++) {
        const double *now = path->rows[i].at;
        const double *before = path->rows[i ? i - 1 : 0].at;
        const double widest =
            1.1 * (now[ROW_S] - before[ROW_S]) + 2e-4 * path->rows[path->count - 1].at[ROW_S];
        const char *fault = NULL;
        if (i > 0 && !(now[ROW_S] > before[ROW_S] * (1.0 + 1e-12)))
            fault = "the row lies on top of its neighbour";
        else if (now[ROW_WALL_T] <= 0.0)
            fault = "the wall's temperature is not above absolute zero";
        else if (now[ROW_RADIUS] < 0.0)
            fault = "the radius is negative";
        else if (fabs(now[ROW_RADIUS] - before[ROW_RADIUS]) > widest)
            fault = "the radius changes faster than the distance along the wall; if x runs along "
                    "the axis, name the radius y and set axisymmetric";
        if (fault)
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %zu: %s", origin,
                              path->rows[i].line, fault);
    }
    return MOWNS_OK;
}

mowns_status surface_from_table(const table *t, const surface_options *options, surface *path,
                                mowns_error *error)
{
    MOWNS_TRY(surface_columns(t, options, path, error));
    remove_repeats(path);
    const size_t nose = find_nose(path);
    const bool from_rest =
        fabs(speed(path, 0)) <= 0.02 * peak_speed(path) && nose <= path->count / 4;
    parting at = {0};
    path->two_sided = !from_rest && (part_by_sign(path, nose, &at) || part_by_dip(path, nose, &at));
    MOWNS_TRY(path->count < 2 ? check_rows(path, t->origin, error)
                              : check_order(path, nose, t->origin, error));
    if (path->two_sided && !nose &&
        fmin(fabs(speed(path, at.before)), fabs(speed(path, at.after))) > 0.6 * peak_speed(path))
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s, line %zu: the edge's speed stops or turns round from one row to the next",
            t->origin, path->rows[at.before + 1].line);
    if (!path->two_sided && nose && (nose > path->count / 4 || !surface_has(path, ROW_Y)))
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s, line %zu: x doubles back as round a nose, but there is no stagnation "
            "point; check the sign of Cp, mach, and on a swept wing reference",
            t->origin, path->rows[nose + 1].line);

    const bool upper_first = path->two_sided && upper_comes_first(path, nose);
    MOWNS_TRY(surface_measure(path, nose, path->two_sided ? !upper_first : !options->lower, error));
    if (path->two_sided) {
        keep_side(path, at, upper_first != options->lower);
    } else {
        const double sign = speed(path, 0) + speed(path, 1) < 0.0 ? -1.0 : 1.0;
        for (size_t i = 0; i < path->count; i++)
            path->rows[i].at[ROW_SPEED] = fmax(sign * speed(path, i), 0.0);
        find_start(path);
    }
    trim(path);
    return check_rows(path, t->origin, error);
}
