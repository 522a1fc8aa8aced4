/* The rows of a table, placed on a section's outline, with its stagnation point among them. */
#include "outline.h"

#include <stdlib.h>

/* Rows resolve a nose if the wall turns by less than this, in radians, at each. */
static const double COARSE_TURN = 0.15;

/* A nose is round if the wall turns by more than this over the first NOSE_REGION of the chord. */
static const double ROUND_TURN = 0.17, NOSE_REGION = 0.15;

/* One side that leaves x = 0 at less than this angle has a sharp edge. */
static const double BLUNTEST_EDGE = 0.5;

/* Speeds that miss the flow round a nose by more than these raise a warning, or are refused. */
static const double ODD_MISFIT = 0.05, WRONG_MISFIT = 0.15;

/* A row may lie this far beyond the ends of an outline, in theta. */
static const double OVERHANG = 0.04;

static double steepness(const surface *path, size_t from, size_t to)
{
    return atan2(fabs(path->rows[to].at[ROW_Y] - path->rows[from].at[ROW_Y]),
                 fabs(x_of(path, to) - x_of(path, from)));
}

static bool is_round(const surface *path, size_t nose)
{
    const row_range x = range_of(path, ROW_X);
    const double reach = x.low + NOSE_REGION * (x.high - x.low);
    size_t last = nose + 1, first = nose ? nose - 1 : 0;
    while (last + 2 < path->count && x_of(path, last) < reach)
        last++;
    while (first > 1 && x_of(path, first) < reach)
        first--;
    return steepness(path, nose, nose + 1) - steepness(path, last, last + 1) > ROUND_TURN ||
           (first > 0 &&
            steepness(path, nose, nose - 1) - steepness(path, first, first - 1) > ROUND_TURN);
}

static bool is_coarse(const surface *path)
{
    const row_range x = range_of(path, ROW_X);
    for (size_t i = 1; i + 1 < path->count; i++)
        if (x_of(path, i) < x.low + NOSE_REGION * (x.high - x.low) &&
            turn_at(path, i) > COARSE_TURN)
            return true;
    return false;
}

bool needs_resampling(const reading *from, size_t nose)
{
    const surface *path = from->path;
    if (from->options->section)
        return true;
    if (surface_has(path, ROW_S))
        return false;
    if (!surface_has(path, ROW_Y))
        return nose > 0;
    if (surface_has(path, ROW_RADIUS) || path->count < 7 || !is_round(path, nose))
        return false;
    if (nose)
        return is_coarse(path) || (nose <= path->count / 4 && range_of(path, ROW_SPEED).low > 0.3);

    /* One side of a section starts at its nose or just behind, and its x counts from there. */
    const row_range x = range_of(path, ROW_X);
    const bool resolved =
        starts_at_rest(path, 0) && steepness(path, 0, 1) > 0.5 * MOWNS_PI - COARSE_TURN;
    const bool sharp = x.low <= 0.0 && steepness(path, 0, 1) < BLUNTEST_EDGE;
    return !resolved && !sharp && path->stream.flow.mach < 1.0 &&
           fabs(x.low) < 0.05 * (x.high - x.low);
}

/* Rows are turned so that the followed side comes second, and mirrored if it is the upper one. */
static void orient(surface *path, bool reversed, bool mirrored)
{
    if (reversed)
        reverse_rows(path->rows, path->count);
    if (mirrored)
        scale_rows(path, ROW_Y, -1.0, 0.0);
}

/* A table that only just goes round the nose has one side, which is the followed one. */
static bool follows_first_side(const reading *from, size_t nose)
{
    const surface *path = from->path;
    if (!nose)
        return false;
    const double first = x_of(path, 0) - x_of(path, nose);
    const double second = x_of(path, path->count - 1) - x_of(path, nose);
    if (!surface_has(path, ROW_Y) && fmin(first, second) < 0.1 * fmax(first, second))
        return first > second;
    return upper_comes_first(from, nose) != from->options->lower;
}

static mowns_status outline_of_section(const reading *from, outline *shape)
{
    const surface *given = from->options->section;
    surface section = {.count = given->count, .rows = calloc(given->count, sizeof(row))};
    if (!section.rows)
        return mowns_no_memory(from->error, "the section's shape");
    memcpy(section.rows, given->rows, given->count * sizeof(row));
    scale_rows(&section, ROW_X, from->options->chord_m, 0.0);
    scale_rows(&section, ROW_Y, from->options->chord_m, 0.0);
    orient(&section, !from->options->lower, !from->options->lower);
    const mowns_status status = outline_through(&section, shape, from->error);
    free(section.rows);
    MOWNS_TRY(status);

    const row_range x = range_of(from->path, ROW_X);
    const double chord = from->options->chord_m;
    if (!(x.low > -0.02 * chord && x.high < 1.02 * chord && x.low < 0.1 * chord))
        return mowns_fail(
            from->error, MOWNS_BAD_INPUT,
            "%s: the rows run from x = %.4g to %.4g m, but the section in coordinates "
            "runs from 0 to chord_m = %.4g m; they must lie on it, from its nose on",
            from->t->origin, x.low, x.high, chord);
    const bool in_metres = units_of(from, from->column[COLUMN_X], UNITS_UNKNOWN) == UNITS_SI;
    if (in_metres && x.high < 0.8 * chord && chord == 1.0)
        READING_WARN(from,
                     "the table ends at x = %.4g m, and the section in baseflow.coordinates is "
                     "scaled to a chord of 1 m; set baseflow.chord_m to the model's chord",
                     x.high);
    return MOWNS_OK;
}

/* Gives each row its theta. The rows that `shape` does not reach are left out. */
static mowns_status place_rows(const reading *from, size_t nose, const outline *shape)
{
    surface *path = from->path;
    const bool guessed = !shape->y.coefficients, shaped = surface_has(path, ROW_Y);
    const double first = guessed ? -MOWNS_PI : shape->y.space.span[0].start - OVERHANG;
    const double last = guessed ? MOWNS_PI : shape->y.space.end + OVERHANG;
    size_t kept = 0;
    for (size_t i = 0; i < path->count; i++) {
        row *at = &path->rows[i];
        double theta = outline_angle(shape, at->at[ROW_X], i < nose ? -1.0 : 1.0);
        if (theta < first || theta > last)
            continue;
        if (shaped && fabs(theta) < 1.0) {
            theta = outline_nearest(shape, at, i == nose && nose ? 0.0 : theta);
            const outline_point on = outline_at(shape, theta);
            const double miss = hypot(on.x - at->at[ROW_X], on.y - at->at[ROW_Y]);
            if (!(miss < 0.01 * shape->length))
                return mowns_fail(
                    from->error, MOWNS_BAD_INPUT,
                    "%s, line %zu: the row lies %.2g m off the section's outline; check "
                    "its x and y, side, and any coordinates and chord_m",
                    from->t->origin, at->line, miss);
        }
        at->at[ROW_S] = theta;
        at->at[ROW_SPEED] = fabs(at->at[ROW_SPEED]);
        path->rows[kept++] = *at;
    }
    path->count = kept;
    return MOWNS_OK;
}

/* Leaves out rows that rounding has brought on top of the one before. */
static void keep_rising(surface *path)
{
    size_t kept = 1;
    for (size_t i = 1; i < path->count; i++)
        if (theta_of(path, i) > theta_of(path, kept - 1) + 1e-6)
            path->rows[kept++] = path->rows[i];
    path->count = kept;
}

static size_t count_near_nose(const surface *path)
{
    const row_range x = range_of(path, ROW_X);
    size_t count = 0;
    for (size_t i = 0; i < path->count; i++)
        count += x_of(path, i) < x.low + NOSE_REGION * (x.high - x.low);
    return count;
}

/* Makes the speeds change sign at the stagnation point, if need be with a new first row there. */
static mowns_status find_stagnation(const reading *from, outline *shape)
{
    surface *path = from->path;
    const size_t nose = foremost_row(path);
    size_t slowest = 0;
    for (size_t i = 0; i < path->count && theta_of(path, i) < 1.0; i++)
        slowest = speed(path, i) < speed(path, slowest) ? i : slowest;
    const bool two_sided = nose > path->count / 4;
    if (two_sided || (slowest > 0 && speed(path, slowest) < 0.8) || !shape->y.coefficients) {
        const nose_flow found = nose_fit(path, nose, shape);
        if (!(found.misfit < WRONG_MISFIT) || !(speed(path, 0) < 0.0) ||
            (fabs(speed(path, slowest)) > 0.35 && count_near_nose(path) < 3))
            return refuse_no_stagnation(from, nose);
        warn_of_shortfall(from, found.shortfall);
        if (found.misfit > ODD_MISFIT && found.shortfall == 0.0)
            READING_WARN(from,
                         "the speeds round the nose, near line %zu, are about %.1g of the stream's "
                         "off any smooth flow; check those rows' places and readings, and blank "
                         "the reading of a dead tap",
                         path->rows[nose].line, found.misfit);
        return MOWNS_OK;
    }
    if (speed(path, 0) == 0.0)
        return MOWNS_OK;
    const double theta = nose_extrapolate(path, shape);
    if (!(theta < theta_of(path, 0) && theta > -1.0))
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s, line %zu: the table starts behind a round nose, and its first rows "
                          "do not lead back to a stagnation point; add rows nearer to that",
                          from->t->origin, path->rows[0].line);
    row *rows = realloc(path->rows, (path->count + 1) * sizeof *rows);
    if (!rows)
        return mowns_no_memory(from->error, from->t->origin);
    path->rows = rows;
    memmove(rows + 1, rows, path->count++ * sizeof *rows);
    rows[0].at[ROW_S] = theta;
    rows[0].at[ROW_SPEED] = 0.0;
    if (speed(path, 1) > 1.0)
        READING_WARN(from,
                     "the table starts at line %zu, where the flow is already faster than the "
                     "stream, so the stagnation point and any suction peak ahead of that are "
                     "extrapolated; add rows from the nose and the other side",
                     rows[1].line);
    READING_NOTE(from, "the table starts behind the stagnation point, which is placed by the "
                       "potential flow round the nose that fits its first rows");
    return MOWNS_OK;
}

static mowns_status find_outline(const reading *from, size_t nose, surface *places, outline *shape)
{
    surface *path = from->path;
    if (!surface_has(path, ROW_X) || (from->options->section && surface_has(path, ROW_RADIUS)))
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s: coordinates gives a wing's section, so the table needs x, and may "
                          "have no radius",
                          from->t->origin);
    const bool reversed = follows_first_side(from, nose);
    if (nose && (reversed ? nose : path->count - 1 - nose) < 3)
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s: side is %s, but the table has fewer than three rows on that side",
                          from->t->origin, from->options->lower ? "lower" : "upper");
    orient(path, reversed, !from->options->lower);
    orient(places, reversed, !from->options->lower);
    if (from->options->section)
        return outline_of_section(from, shape);
    if (surface_has(path, ROW_Y))
        return outline_through(places, shape, from->error);
    outline_set_nose(shape, path, x_of(path, foremost_row(path)), 0.0);
    return MOWNS_OK;
}

static mowns_status follow(const reading *from, size_t nose, surface *places, outline *shape)
{
    surface *path = from->path;
    MOWNS_TRY(find_outline(from, nose, places, shape));
    MOWNS_TRY(place_rows(from, foremost_row(path), shape));
    if (path->count < 4 || foremost_row(path) + 1 == path->count)
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s: too few rows with a reading lie on this side of the section",
                          from->t->origin);
    MOWNS_TRY(find_stagnation(from, shape));
    keep_rising(path);
    if (!shape->y.coefficients)
        READING_WARN(
            from,
            "the table goes round a nose but has no y, so distances along the wall rest on "
            "a nose radius of %.2g m, guessed from the pressures, and the wall counts as "
            "flat; give the section in baseflow.coordinates%s",
            shape->radius, from->from_xfoil ? ", or use XFOIL's DUMP" : "");
    return path->count < 2 ? refuse_no_stagnation(from, 0) : resample(from, shape);
}

mowns_status follow_outline(const reading *from, size_t nose, surface *places)
{
    outline shape = {0};
    const mowns_status status = follow(from, nose, places, &shape);
    fit_free(&shape.y);
    return status;
}
