/* The flow on each of the wall's normals, at the heights of the mesh's own points. */
#include "shift.h"

#include <stdlib.h>
#include <string.h>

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

/* Where the mesh fans out, a strip has gaps between points of the strips on both sides. This is the
 * nearest of those between two heights, or NULL. */
static const sample *borrow(const builder *b, size_t i, double low, double high)
{
    const sample *nearest = NULL;
    bool found[2] = {false};
    for (size_t d = 1; d <= SHIFT_REACH && !(found[0] && found[1]); d++)
        for (int side = 0; side < 2; side++) {
            const size_t other = side ? i + d : i - d;
            if (found[side] || other >= b->c->count)
                continue;
            const sample *at = strip_above(b->strips, other, low);
            found[side] = at < b->strips->at + b->strips->start[other + 1] && at->n < high;
            nearest = found[side] && !nearest ? at : nearest;
        }
    return found[0] && found[1] ? nearest : NULL;
}

/* The spacing at the height n, above the `taken` samples of a column. Irregular points may bunch,
 * so it is the greatest mean of the last few steps. */
static double spacing(const builder *b, size_t taken, double n)
{
    double greatest = taken ? 0.0 : n;
    for (size_t steps = taken < 3 ? taken : 3; steps > 0 && steps <= taken && steps <= 12; steps++)
        greatest = fmax(greatest, (n - b->columns->at[b->count - steps].n) / (double)steps);
    return greatest;
}

/* False where the result is no flow. */
static bool move_to_normal(const builder *b, size_t i, const sample *from, size_t taken,
                           sample *found)
{
    const wall_point *at = &b->wall[i];
    const double rounding = 2e-7 * hypot(at->x, at->y) + 1e-9 * fabs(at->s);
    *found = fabs(from->s - at->s) <= rounding || from->n == 0.0
                 ? *from
                 : shift_along(b->strips, b->c->count, i, from, at->s, spacing(b, taken, from->n));
    return found->of[MOWNS_T] > 0.0 && found->of[MOWNS_P] > 0.0 && isfinite(found->of[MOWNS_U]);
}

/* Leaves a free place before the column, for the wall's values. */
static bool take_column(builder *b, size_t i)
{
    const sample *own = b->strips->at + b->strips->start[i];
    const sample *end = b->strips->at + b->strips->start[i + 1];
    if (!reserve(b))
        return false;
    b->columns->at[b->count++] = (sample){0};
    double n = 0.0, step = 0.0;
    for (size_t taken = 0;; taken++) {
        const double next = own < end ? own->n : (double)INFINITY;
        const bool gap = taken > 2 && next - n > 1.8 * step;
        const sample *from =
            gap ? borrow(b, i, n + 0.5 * step, fmin(n + 2.0 * step, next - 0.5 * step)) : NULL;
        const bool ends =
            own == end || (taken > 5 && next > 5.0 * n); /* at the top, or at a hole */
        sample found;
        if ((!from && ends) || !move_to_normal(b, i, from ? from : own, taken, &found))
            return true;
        if (!reserve(b))
            return false;
        n = found.n;
        step = spacing(b, taken, n);
        b->columns->at[b->count++] = found;
        while (own < end && own->n <= n * (1.0 + 1e-6))
            own++;
    }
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
