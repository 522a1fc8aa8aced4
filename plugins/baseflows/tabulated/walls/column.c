/* The flow on each of the wall's normals, at the heights of the mesh's own points. */
#include "shift.h"

#include <stdlib.h>
#include <string.h>

enum { BORROWING_REACH = 3 }; /* strips */

typedef struct builder {
    const course *c;
    const wall_point *wall;
    const sample_lists *strips;
    sample_lists *columns;
    size_t count, capacity;
} builder;

static bool reserve(builder *b)
{
    if (b->count + 2 <= b->capacity)
        return true;
    const size_t capacity = b->capacity ? b->capacity + b->capacity / 4 + 2
                                        : b->strips->start[b->c->count] + 2 * b->c->count;
    sample *all = realloc(b->columns->at, capacity * sizeof *all);
    if (all) {
        b->columns->at = all;
        b->capacity = capacity;
    }
    return all != NULL;
}

/* The nearest strip on one side of strip i that has two samples between two heights; or i. */
static size_t find_lender(const builder *b, size_t i, bool downstream, double low, double high)
{
    for (size_t d = 1; d <= BORROWING_REACH; d++) {
        const size_t other = downstream ? i + d : i - d;
        if (other >= b->c->count)
            break;
        const sample *first = strip_above(b->strips, other, low);
        if (first + 1 < b->strips->at + b->strips->start[other + 1] && first[1].n < high)
            return other;
    }
    return i;
}

/* The strip that gives the sample after height n. Where the mesh fans out, a strip has gaps that
 * lie between points of the strips on both sides, and the nearer of those lends its heights. */
static size_t next_strip(const builder *b, size_t i, double n, double own)
{
    const double low = 1.001 * n, high = 0.999 * own;
    const size_t before = find_lender(b, i, false, low, high);
    const size_t after = before == i ? i : find_lender(b, i, true, low, high);
    if (after == i)
        return i;
    return i - before <= after - i ? before : after;
}

/* False where the sample is no flow, or lies beyond a hole in the mesh above the height `below`. */
static bool move_to_normal(const builder *b, size_t i, size_t strip, const sample *from,
                           double below, sample *found)
{
    const wall_point *at = &b->wall[i];
    const double rounding = 2e-7 * hypot(at->x, at->y) + 1e-9 * fabs(at->s);
    *found = fabs(from->s - at->s) <= rounding
                 ? *from
                 : shift_along(b->strips, b->c->count, strip, from, at->s);
    return found->n < 5.0 * below && found->of[MOWNS_T] > 0.0 && found->of[MOWNS_P] > 0.0 &&
           isfinite(found->of[MOWNS_U]);
}

/* Leaves a free place before the column, for the wall's values. */
static bool take_column(builder *b, size_t i)
{
    const sample *own = b->strips->at + b->strips->start[i];
    const sample *end = b->strips->at + b->strips->start[i + 1];
    if (!reserve(b))
        return false;
    b->columns->at[b->count++] = (sample){0};
    double n = -1.0, step = 0.0;
    for (size_t taken = 0; own < end || taken > 0; taken++) {
        const double next = own < end ? own->n : (double)INFINITY;
        const size_t strip = taken > 0 && next - n > 1.5 * step ? next_strip(b, i, n, next) : i;
        const sample *from = strip == i ? own : strip_above(b->strips, strip, 1.001 * n);
        sample found;
        if ((strip == i && own == end) ||
            !move_to_normal(b, i, strip, from, taken > 5 ? n : (double)INFINITY, &found))
            break;
        if (!reserve(b))
            return false;
        b->columns->at[b->count++] = found;
        step = taken > 0 ? found.n - n : 0.0;
        n = found.n;
        while (own < end && own->n <= n * (1.0 + 1e-6))
            own++;
    }
    return true;
}

static double speed(const sample *at)
{
    return hypot(at->of[MOWNS_U], at->of[MOWNS_W]);
}

/* How far the wall lies below the first of three cell centres, if the cells grow at one rate. */
static double half_cell(const sample *at)
{
    const double step = at[1].n - at->n, growth = (at[2].n - at[1].n) / step;
    return step / (1.0 + fmin(fmax(growth, 0.5), 2.0));
}

/* Whether most columns begin half a cell above the place where the flow would be at rest. */
static bool begin_at_centres(const sample_lists *columns, const course *c)
{
    size_t votes = 0;
    for (size_t i = c->begin; i < c->end; i++) {
        const sample *at = columns->at + columns->start[i] + 1;
        if (columns->start[i + 1] < columns->start[i] + 4)
            continue;
        const double depth = half_cell(at);
        votes += fabs(speed(at) / speed(at + 1) * (depth + at[1].n) / depth - 1.0) < 0.2;
    }
    return 2 * votes > c->end - c->begin;
}

/* A parabola through three samples well apart gives the wall's values, and the flow sticks. */
static void extend_to_wall(sample *wall, const sample *end)
{
    const sample *through[3] = {wall + 1};
    for (int k = 1; k < 3; k++) {
        through[k] = through[k - 1] + 1;
        while (through[k] + 3 - k < end && through[k]->n < 1.4 * through[k - 1]->n)
            through[k]++;
    }
    *wall = (sample){.s = through[0]->s, .state_error = through[0]->state_error};
    for (int k = 0; k < 3; k++) {
        const double a = through[(k + 1) % 3]->n, b = through[(k + 2) % 3]->n, n = through[k]->n;
        for (int field = 0; field < MOWNS_FIELDS; field++)
            wall->of[field] += through[k]->of[field] * a * b / ((n - a) * (n - b));
    }
    wall->of[MOWNS_U] = wall->of[MOWNS_W] = 0.0;
    for (int field = MOWNS_T; field <= MOWNS_P; field++)
        wall->of[field] = fmax(wall->of[field], 0.1 * through[0]->of[field]);
}

/* Fills or closes the free place before each column. */
static void finish(const mesh *m, const course *c, sample_lists *columns)
{
    const bool lifted = !m->centred && begin_at_centres(columns, c);
    if (lifted || m->centred)
        remark(m->told, false,
               "the values are those of cell centres, and are extended to the wall%s",
               lifted ? ", half a cell below the first points" : "");
    size_t kept = 0;
    for (size_t i = c->begin; i < c->end; i++) {
        sample *first = columns->at + columns->start[i], *end = columns->at + columns->start[i + 1];
        const bool extends = (lifted || m->centred) && end - first > 3;
        const double depth = extends && lifted ? half_cell(first + 1) : 0.0;
        for (sample *at = first + 1; at < end && depth > 0.0; at++)
            at->n += depth;
        if (extends)
            extend_to_wall(first, end);
        first += !extends;
        columns->start[i] = kept;
        memmove(columns->at + kept, first, (size_t)(end - first) * sizeof *first);
        kept += (size_t)(end - first);
    }
    columns->start[c->end] = kept;
}

mowns_status wall_columns(const mesh *m, const course *c, const wall_point *wall,
                          const sample_lists *strips, sample_lists *columns, mowns_error *error)
{
    *columns = (sample_lists){.start = calloc(c->count + 1, sizeof(size_t))};
    builder b = {c, wall, strips, columns, 0, 0};
    bool allocated = columns->start && reserve(&b);
    for (size_t i = c->begin; i < c->end && allocated; i++) {
        allocated = take_column(&b, i);
        columns->start[i + 1] = b.count;
    }
    if (!allocated)
        return mowns_no_memory(error, m->asked->file);
    finish(m, c, columns);
    return MOWNS_OK;
}
