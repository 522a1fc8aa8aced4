/* The order of a table's rows. In the end they run downstream along one wall, or from one trailing
 * edge round the nose to the other, as XFOIL's do, and perhaps on into the wake. */
#include "steps.h"

#include <stdlib.h>

enum { FEWEST_ON_A_SIDE = 4 };

void reverse_rows(row *rows, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        const row other = rows[i];
        rows[i] = rows[count - 1 - i];
        rows[count - 1 - i] = other;
    }
}

void merge_row(row *into, const row *other, double weight)
{
    for (int value = 0; value < ROW_VALUES; value++)
        if (isnan(into->at[value]))
            into->at[value] = other->at[value];
        else if (!isnan(other->at[value]))
            into->at[value] += weight * (other->at[value] - into->at[value]);
}

size_t foremost_row(const surface *path)
{
    size_t least = 0;
    for (size_t i = 1; i < path->count; i++)
        if (x_of(path, i) < x_of(path, least))
            least = i;
    return least;
}

size_t find_nose(const surface *path)
{
    const size_t nose = foremost_row(path);
    const bool falls = path->count > 2 && x_of(path, nose) < x_of(path, 0);
    return falls && nose + 3 <= path->count && (nose >= 3 || surface_has(path, ROW_Y)) ? nose : 0;
}

/* The first row that breaks the order, or 0. Two rows at the nose may have one x. */
static size_t find_disorder(const surface *path, size_t nose)
{
    const int value = surface_has(path, ROW_S) ? ROW_S : ROW_X;
    for (size_t i = 1; i < path->count; i++) {
        const double *now = path->rows[i].at, *before = path->rows[i - 1].at;
        const double advance =
            (value == ROW_X && i <= nose ? -1.0 : 1.0) * (now[value] - before[value]);
        const bool elsewhere = value == ROW_X && (isnan(now[ROW_Y]) ? nose && i == nose + 1
                                                                    : now[ROW_Y] != before[ROW_Y]);
        if (advance < 0.0 || (advance == 0.0 && !elsewhere))
            return i;
    }
    return 0;
}

static mowns_status check_order(const surface *path, const char *origin, mowns_error *error)
{
    const size_t fault = find_disorder(path, find_nose(path));
    if (!fault)
        return MOWNS_OK;
    const int value = surface_has(path, ROW_S) ? ROW_S : ROW_X;
    const double now = path->rows[fault].at[value], before = path->rows[fault - 1].at[value];
    return mowns_fail(error, MOWNS_BAD_INPUT,
                      "%s, line %zu: %s %s, from %.9g to %.9g m; rows must follow the wall or go "
                      "round the section, unless they have x with y or a side, and no s",
                      origin, path->rows[fault].line, value == ROW_S ? "s" : "x",
                      now == before ? "stands still" : "doubles back", before, now);
}

/* Without y, two foremost rows at one x are one tap that both sides list, or a tap on each side.
 * One tap is at x = 0, or repeats its reading between sides that differ. */
static bool straddles_nose(const surface *path, const row *kept, size_t second)
{
    if (!(x_of(path, second) > 0.0))
        return false;
    const double gap = fabs(kept[0].at[ROW_SPEED] - speed(path, second));
    return gap != 0.0 || !(fabs(kept[-1].at[ROW_SPEED] - speed(path, second + 1)) > 0.1);
}

/* Merges neighbours that lie at one place. With only one length to place them by, their readings
 * must be the same too, except at the nose, or where rounding has crowded them near it. */
static void merge_repeats(surface *path)
{
    const bool shaped = surface_has(path, ROW_Y) && !surface_has(path, ROW_S);
    const bool only_x = !surface_has(path, ROW_Y) && !surface_has(path, ROW_S);
    const size_t nose = only_x ? find_nose(path) : 0;
    size_t kept = 1;
    for (size_t i = 1; i < path->count; i++) {
        row *last = path->rows + kept - 1;
        bool same = true;
        for (int value = 0; value < (shaped || nose ? ROW_SPEED : ROW_VALUES); value++)
            same &= !(fabs(path->rows[i].at[value] - last->at[value]) > 0.0);
        if (same && nose && i == nose + 1 && kept > 1 && straddles_nose(path, last, i))
            same = false;
        if (same)
            merge_row(last, path->rows + i, 0.5);
        else
            path->rows[kept++] = path->rows[i];
    }
    path->count = kept;
}

static int by_side_and_x(const void *first, const void *second)
{
    const row *a = first, *b = second;
    if (a->side != b->side)
        return b->side - a->side;
    const int order = (a->at[ROW_X] > b->at[ROW_X]) - (a->at[ROW_X] < b->at[ROW_X]);
    return a->side > 0 ? -order : order;
}

static bool has_both_labels(const surface *path)
{
    size_t upper = 0, lower = 0;
    for (size_t i = 0; i < path->count; i++) {
        upper += path->rows[i].side > 0;
        lower += path->rows[i].side < 0;
    }
    return upper && lower && upper + lower + 1 >= path->count;
}

/* How many rows from `first` on run one way in x. */
static size_t run_length(const surface *path, size_t first)
{
    size_t end = first + 1;
    for (double way = 0.0; end < path->count; end++) {
        const double step = x_of(path, end) - x_of(path, end - 1);
        if (step * way < 0.0)
            break;
        way = step != 0.0 ? step : way;
    }
    return end - first;
}

static bool runs_aft(const surface *path, size_t first, size_t count)
{
    return x_of(path, first + count - 1) > x_of(path, first);
}

/* Two sides one after the other, both from the nose or both towards it. */
static bool join_runs(surface *path)
{
    const size_t first = run_length(path, 0), second = path->count - first;
    if (first < FEWEST_ON_A_SIDE || second < FEWEST_ON_A_SIDE || run_length(path, first) < second ||
        runs_aft(path, 0, first) != runs_aft(path, first, second))
        return false;
    const bool aft = runs_aft(path, 0, first);
    const row_range x = range_of(path, ROW_X);
    const double start =
        fmax(x_of(path, aft ? 0 : first - 1), x_of(path, aft ? first : path->count - 1));
    if (start > x.low + 0.15 * (x.high - x.low))
        return false;
    reverse_rows(aft ? path->rows : path->rows + first, aft ? first : second);
    return true;
}

/* A loop that starts anywhere is turned to start at the tail. Its rearmost row goes with the side
 * whose last reading is nearer its own. */
static void turn_loop(surface *path)
{
    const size_t count = path->count;
    size_t tail = 0;
    for (size_t i = 0; i < count; i++)
        tail = x_of(path, i) > x_of(path, tail) ? i : tail;
    const size_t next = (tail + 1) % count, previous = (tail + count - 1) % count;
    const bool ends_side =
        x_of(path, next) == x_of(path, tail) || fabs(speed(path, tail) - speed(path, previous)) <
                                                    fabs(speed(path, tail) - speed(path, next));
    const size_t start = ends_side ? next : tail;
    reverse_rows(path->rows, start);
    reverse_rows(path->rows + start, count - start);
    reverse_rows(path->rows, count);
}

static bool is_in_order(const surface *path)
{
    return !find_disorder(path, find_nose(path));
}

/* Rows that are sorted by x may hop from side to side. */
static bool hops(const surface *path)
{
    const row_range y = range_of(path, ROW_Y);
    double travel = 0.0;
    for (size_t i = 1; i < path->count; i++)
        travel += fabs(path->rows[i].at[ROW_Y] - path->rows[i - 1].at[ROW_Y]);
    return travel > 3.5 * (y.high - y.low);
}

/* Rows with x alone can only be moved in blocks. If that gives no order they stay as they were, so
 * that the message names the first fault. */
static mowns_status order_by_x(const reading *from)
{
    surface *path = from->path;
    surface moved = {.count = path->count, .rows = calloc(path->count, sizeof(row))};
    if (!moved.rows)
        return mowns_no_memory(from->error, from->t->origin);
    memcpy(moved.rows, path->rows, path->count * sizeof(row));
    const bool one_run = run_length(path, 0) == path->count;
    if (one_run)
        reverse_rows(moved.rows, moved.count);
    else if (!join_runs(&moved))
        turn_loop(&moved);
    merge_repeats(&moved);
    const size_t nose = find_nose(&moved);
    const row_range x = range_of(path, ROW_X);
    const bool two_sides =
        nose && fmin(x_of(&moved, 0), x_of(&moved, moved.count - 1)) > 0.75 * x.low + 0.25 * x.high;
    if (is_in_order(&moved) && (one_run || two_sides)) {
        memcpy(path->rows, moved.rows, moved.count * sizeof(row));
        path->count = moved.count;
    }
    free(moved.rows);
    return MOWNS_OK;
}

/* XFOIL's wake begins at the s where its wall ends, and lies behind all of the wall. */
static void drop_wake(surface *path)
{
    const size_t nose = find_nose(path);
    for (size_t i = nose + 1; nose && i < path->count; i++)
        if (path->rows[i].at[ROW_S] == path->rows[i - 1].at[ROW_S] &&
            x_of(path, i) - x_of(path, nose) > 0.99 * (x_of(path, 0) - x_of(path, nose)))
            path->count = i;
}

mowns_status put_in_order(const reading *from)
{
    surface *path = from->path;
    const bool free_to_move = surface_has(path, ROW_X) && !surface_has(path, ROW_S);
    const bool shaped = surface_has(path, ROW_Y);
    if (free_to_move && !shaped && has_both_labels(path))
        qsort(path->rows, path->count, sizeof(row), by_side_and_x);
    merge_repeats(path);
    drop_wake(path);
    if (free_to_move && shaped && (!is_in_order(path) || hops(path)))
        MOWNS_TRY(trace_contour(path, from->t->origin, from->error));
    else if (free_to_move && !is_in_order(path))
        MOWNS_TRY(order_by_x(from));
    return check_order(path, from->t->origin, from->error);
}
