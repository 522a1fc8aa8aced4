/* Points of a wall in any order, joined up. From the foremost point two chains run aft, and each
 * next point in x joins one of them. The right choices give the contour that turns least in all,
 * and a beam search finds them. */
#include "steps.h"

#include <stdlib.h>

enum { BEAM = 32 };

/* Between the nose and the tail, a wall that turns by more than this at one point is not one wall.
 */
static const double SHARPEST_CORNER = MOWNS_PI / 3.0;

/* Two chains that lie closer than this share of the chord are one wall with rounded coordinates. */
static const double THINNEST = 2e-3;

static double turn_between(const row *a, const row *b, const row *c)
{
    const double ux = b->at[ROW_X] - a->at[ROW_X], uy = b->at[ROW_Y] - a->at[ROW_Y];
    const double vx = c->at[ROW_X] - b->at[ROW_X], vy = c->at[ROW_Y] - b->at[ROW_Y];
    return fabs(atan2(ux * vy - uy * vx, ux * vx + uy * vy));
}

double turn_at(const surface *path, size_t index)
{
    return turn_between(path->rows + index - 1, path->rows + index, path->rows + index + 1);
}

double enclosed_area(const surface *path)
{
    const double base = path->rows[0].at[ROW_Y];
    double area = 0.0;
    for (size_t i = 1; i < path->count; i++) {
        const double *a = path->rows[i - 1].at, *b = path->rows[i].at;
        area += 0.5 * (a[ROW_X] - b[ROW_X]) * (a[ROW_Y] + b[ROW_Y] - 2.0 * base);
    }
    return area;
}

/* One way to share out the points so far. Each chain ends with its points `before` and `last`.
 * Chain 0 starts with points 0 and 1, and chain 1 goes on from them the other way. */
typedef struct sharing {
    double turning;
    size_t before[2], last[2];
    unsigned char step; /* twice its parent's place in the beam, plus the chain that grew */
} sharing;

static int by_place(const void *first, const void *second)
{
    const double *a = ((const row *)first)->at, *b = ((const row *)second)->at;
    const int value = a[ROW_X] != b[ROW_X] ? ROW_X : ROW_Y;
    return (a[value] > b[value]) - (a[value] < b[value]);
}

static int by_turning(const void *first, const void *second)
{
    const sharing *a = first, *b = second;
    return a->turning != b->turning ? (a->turning > b->turning) - (a->turning < b->turning)
                                    : a->step - b->step;
}

static bool end_alike(const sharing *a, const sharing *b)
{
    return !memcmp(a->before, b->before, sizeof a->before) &&
           !memcmp(a->last, b->last, sizeof a->last);
}

/* Adds point `index` to each sharing in both ways, and keeps the best. Returns their number. */
static size_t extend(const row *rows, size_t index, sharing beam[BEAM], size_t count)
{
    sharing grown[2 * BEAM];
    for (size_t k = 0; k < 2 * count; k++) {
        const size_t chain = k % 2;
        sharing *next = &grown[k];
        *next = beam[k / 2];
        next->turning +=
            turn_between(rows + next->before[chain], rows + next->last[chain], rows + index);
        next->before[chain] = next->last[chain];
        next->last[chain] = index;
        next->step = (unsigned char)k;
    }
    qsort(grown, 2 * count, sizeof *grown, by_turning);
    size_t kept = 0;
    for (size_t k = 0; k < 2 * count && kept < BEAM; k++) {
        size_t same = 0;
        while (same < kept && !end_alike(&beam[same], &grown[k]))
            same++;
        if (same == kept)
            beam[kept++] = grown[k];
    }
    return kept;
}

/* Writes the sorted rows as chain 1 from its tail, and then chain 0. Returns the nose's place. */
static size_t join_chains(const surface *path, unsigned char (*steps)[BEAM], row *joined)
{
    sharing beam[BEAM] = {{.before = {0, 1}, .last = {1, 0}}};
    for (size_t i = 2, count = 1; i < path->count; i++) {
        count = extend(path->rows, i, beam, count);
        for (size_t k = 0; k < count; k++)
            steps[i][k] = beam[k].step;
    }
    size_t front = 0, back = path->count;
    for (size_t i = path->count, place = 0; i-- > 0; place = steps[i][place] / 2U)
        joined[steps[i][place] % 2U ? front++ : --back] = path->rows[i];
    return front;
}

/* A mesh that is one cell thick has each point twice. */
static void merge_twins(surface *path)
{
    size_t kept = 0;
    for (size_t i = 0, twins = 1; i < path->count; i++) {
        twins = kept && !by_place(path->rows + kept - 1, path->rows + i) ? twins + 1 : 1;
        if (twins == 1)
            path->rows[kept++] = path->rows[i];
        else
            merge_row(path->rows + kept - 1, path->rows + i, 1.0 / (double)twins);
    }
    path->count = kept;
}

/* Rounding gives neighbours at a nose the same x. Below the nose, the higher of those comes first.
 */
static void order_ties(surface *path)
{
    const double level = path->rows[0].at[ROW_Y];
    for (size_t first = 0, end = 0; first < path->count; first = end) {
        size_t below = 0;
        for (; end < path->count && x_of(path, end) == x_of(path, first); end++)
            below += path->rows[end].at[ROW_Y] < level;
        reverse_rows(path->rows + first, below);
    }
}

static mowns_status check_corners(const surface *path, const char *origin, mowns_error *error)
{
    const row_range x = range_of(path, ROW_X);
    for (size_t i = 1; i + 1 < path->count; i++) {
        const double share = (x_of(path, i) - x.low) / (x.high - x.low);
        if (share > 0.05 && share < 0.95 && turn_at(path, i) > SHARPEST_CORNER)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s, line %zu: the rows are not in order along a wall, and in no "
                              "order do their x and y make one smooth wall; check this row, and "
                              "give one element of one section",
                              origin, path->rows[i].line);
    }
    return MOWNS_OK;
}

/* The mean gap between the chains, over the length that both of them have. */
static double mean_gap(const surface *path, size_t nose)
{
    const double end = fmin(x_of(path, 0), x_of(path, path->count - 1));
    surface front = *path;
    while (front.count > 2 && x_of(&front, front.count - 1) > end)
        front.count--;
    for (; front.count > 2 && x_of(&front, 0) > end; front.count--)
        front.rows++;
    return fabs(enclosed_area(&front)) / (end - x_of(path, nose));
}

mowns_status trace_contour(surface *path, const char *origin, mowns_error *error)
{
    qsort(path->rows, path->count, sizeof(row), by_place);
    merge_twins(path);
    if (path->count < 4)
        return MOWNS_OK;
    order_ties(path);
    unsigned char(*steps)[BEAM] = calloc(path->count, sizeof *steps);
    surface joined = {.count = path->count, .rows = calloc(path->count, sizeof(row))};
    const bool allocated = steps && joined.rows;
    if (allocated) {
        const size_t nose = join_chains(path, steps, joined.rows);
        const double chord = x_of(path, path->count - 1) - x_of(path, 0);
        const bool long_chains =
            fmin(x_of(&joined, 0), x_of(&joined, joined.count - 1)) > x_of(path, 0) + 0.1 * chord;
        if (2 * nose > path->count && !long_chains)
            reverse_rows(joined.rows, joined.count);
        if (!long_chains || mean_gap(&joined, nose) > THINNEST * chord)
            memcpy(path->rows, joined.rows, path->count * sizeof(row));
    }
    free(steps);
    free(joined.rows);
    return allocated ? check_corners(path, origin, error) : mowns_no_memory(error, origin);
}
