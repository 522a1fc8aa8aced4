/* Which of a table's two sides is the upper one. */
#include "steps.h"

enum { COMPARED_PLACES = 20 };

/* Sides whose speeds differ by less than this, on average, are alike. */
static const double ALIKE = 0.005;

/* The speed at x on the side that runs from the nose in steps of `way`. */
static double speed_at(const surface *path, size_t nose, ptrdiff_t way, double x)
{
    const row *at = path->rows + nose, *end = path->rows + (way < 0 ? 0 : path->count - 1);
    while (at + way != end && at[way].at[ROW_X] < x)
        at += way;
    const double share = (x - at->at[ROW_X]) / (at[way].at[ROW_X] - at->at[ROW_X]);
    return fabs(at->at[ROW_SPEED] + share * (at[way].at[ROW_SPEED] - at->at[ROW_SPEED]));
}

/* Whether the file's first rows lie on the side that now comes first. Either side may have the rows
 * at the nose and the tail. */
static bool file_starts_on_first_side(const surface *path, size_t nose)
{
    size_t earliest = 1;
    for (size_t i = 1; i + 1 < path->count; i++)
        if (x_of(path, i) > x_of(path, nose) && path->rows[i].line < path->rows[earliest].line)
            earliest = i;
    return earliest < nose;
}

/* The upper side of a section that lifts has the faster flow. */
static bool guess_by_lift(const reading *from, size_t nose, bool by_order)
{
    const surface *path = from->path;
    const double start = x_of(path, nose), end = fmin(x_of(path, 0), x_of(path, path->count - 1));
    double lift = 0.0, difference = 0.0;
    for (int k = 0; k < COMPARED_PLACES; k++) {
        const double x = start + (end - start) * (k + 0.5) / COMPARED_PLACES;
        const double gain = speed_at(path, nose, -1, x) - speed_at(path, nose, 1, x);
        lift += gain;
        difference += fabs(gain) / COMPARED_PLACES;
    }
    if (!(difference > ALIKE))
        return by_order;
    const bool as_written = (lift > 0.0) == by_order;
    READING_WARN(from,
                 "the table has no y to tell its sides apart, so the side with more suction, which "
                 "the file lists %s, is taken as the upper side; set baseflow.first_side to %s to "
                 "confirm that, or to %s if the lift is negative",
                 as_written ? "first" : "second", as_written ? "upper" : "lower",
                 as_written ? "lower" : "upper");
    return lift > 0.0;
}

/* Rows with distances alone have their upper side first, unless the distances start below zero. */
static bool guess_by_distance(const reading *from)
{
    const surface *path = from->path;
    if (from->options->first != FIRST_UNKNOWN)
        return from->options->first == FIRST_UPPER;
    if (path->rows[0].at[surface_has(path, ROW_S) ? ROW_S : ROW_X] < 0.0) {
        READING_NOTE(from, "the side with the positive distances is taken as the upper side");
        return false;
    }
    READING_WARN(from, "the table has no shape to tell its sides apart, so the rows ahead of the "
                       "stagnation point are taken as the upper side; set baseflow.first_side to "
                       "upper to confirm that, or to lower");
    return true;
}

bool upper_comes_first(const reading *from, size_t nose)
{
    const surface *path = from->path;
    if (!nose || nose + 1 == path->count)
        return guess_by_distance(from);
    if (surface_has(path, ROW_Y))
        return enclosed_area(path) > 0.0;
    if (path->rows[1].side * path->rows[path->count - 2].side < 0)
        return path->rows[1].side > 0;
    const bool by_order = file_starts_on_first_side(path, nose);
    if (from->options->first != FIRST_UNKNOWN)
        return by_order == (from->options->first == FIRST_UPPER);
    return from->from_xfoil ? by_order : guess_by_lift(from, nose, by_order);
}
