#include "outline.h"

#include <stdlib.h>
#include <string.h>

/* A chain below this share of the longest is the foot of an inlet, or of a joint between blocks. */
static const double shortest = 0.02;

void outline_add(outline *walls, vertex added)
{
    if (walls->count == walls->capacity) {
        const size_t capacity = 2 * walls->capacity + 256;
        vertex *all = realloc(walls->at, capacity * sizeof *all);
        walls->failed |= !all;
        if (!all)
            return;
        walls->at = all;
        walls->capacity = capacity;
    }
    added.is_last = false;
    walls->at[walls->count++] = added;
}

void outline_end_chain(outline *walls)
{
    if (walls->count < walls->open + FEWEST_STATIONS)
        walls->count = walls->open;
    else
        walls->at[walls->count - 1].is_last = true;
    walls->open = walls->count;
}

void outline_reverse(outline *walls, size_t first, size_t end)
{
    for (; first + 1 < end; first++, end--) {
        vertex *a = &walls->at[first], *b = &walls->at[end - 1];
        const vertex was_a = *a, was_b = *b;
        *a = was_b;
        *b = was_a;
        a->is_last = was_a.is_last;
        b->is_last = was_b.is_last;
    }
}

size_t outline_chain_end(const outline *walls, size_t first)
{
    while (!walls->at[first].is_last)
        first++;
    return first + 1;
}

double outline_length(const outline *walls, size_t first, size_t last)
{
    double length = 0.0;
    for (const vertex *at = walls->at + first; at < walls->at + last; at++)
        length += hypot(at[1].x - at->x, at[1].y - at->y);
    return length;
}

/* Moves the ends of a smooth closed chain to its rear, where they split no boundary layer. */
static void cut_at_rear(const mesh *m, outline *walls, size_t first, size_t end)
{
    vertex *at = walls->at, *a = &at[first], *b = &at[end - 1];
    const double ax = a[1].x - a->x, ay = a[1].y - a->y, bx = b->x - b[-1].x, by = b->y - b[-1].y;
    const double gap = hypot(a->x - b->x, a->y - b->y), steps = hypot(ax, ay) * hypot(bx, by);
    if (end - first < 8 || gap * gap > 4.0 * steps || ax * bx + ay * by < CORNER_COSINE * steps)
        return;
    end -= gap * gap < 1e-4 * steps; /* the last vertex repeats the first */
    double u = 0.0, v = 0.0;
    for (size_t k = 0; k < m->points; k++) {
        u += mesh_value(m, U, k);
        v += mesh_value(m, V, k);
    }
    size_t rear = first;
    for (size_t k = first; k < end; k++)
        rear = (at[k].x - at[rear].x) * u + (at[k].y - at[rear].y) * v > 0.0 ? k : rear;
    outline_reverse(walls, first, rear);
    outline_reverse(walls, rear, end);
    outline_reverse(walls, first, end);
    if (b == &at[end]) {
        *b = *a;
        b->is_last = true;
    }
}

/* Returns where the longest chain then begins. */
static size_t drop_short(const mesh *m, outline *walls)
{
    double longest = 0.0;
    for (size_t first = 0, end = 0; first < walls->count; first = end) {
        end = outline_chain_end(walls, first);
        longest = fmax(longest, outline_length(walls, first, end - 1));
    }
    size_t kept = 0, found = 0;
    for (size_t first = 0, end = 0; first < walls->count; first = end) {
        end = outline_chain_end(walls, first);
        const double length = outline_length(walls, first, end - 1);
        if (length < shortest * longest)
            continue;
        found = length == longest ? kept : found;
        memmove(walls->at + kept, walls->at + first, (end - first) * sizeof *walls->at);
        cut_at_rear(m, walls, kept, kept + end - first);
        kept += end - first;
    }
    walls->count = kept;
    return found;
}

static bool runs_along_y(const outline *walls, size_t first)
{
    double x = 0.0, y = 0.0;
    for (const vertex *at = walls->at + first; !at->is_last; at++) {
        x += fabs(at[1].x - at->x);
        y += fabs(at[1].y - at->y);
    }
    return x < 0.2 * y;
}

static void mirror(mesh *m, outline *walls)
{
    mesh_swap_axes(m, 0, 1);
    for (vertex *at = walls->at; at < walls->at + walls->count; at++)
        *at = (vertex){at->y, at->x, at->half_y, at->half_x, at->point, at->is_last};
    for (size_t first = 0, end = 0; first < walls->count; first = end)
        outline_reverse(walls, first, end = outline_chain_end(walls, first));
}

mowns_status outline_find(mesh *m, outline *walls, mowns_error *error)
{
    *walls = (outline){0};
    if (m->cells.count > 0)
        MOWNS_TRY(walls_from_cells(m, walls, error));
    /* A plate whose two faces share their nodes is no boundary of the cells. */
    if (walls->count == 0 && !m->centred)
        MOWNS_TRY(walls_from_points(m, walls, error));
    if (walls->failed)
        return mowns_no_memory(error, m->asked->file);
    if (walls->count == 0)
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s: the flow is at rest on no boundary of the grid, so there is no wall; "
            "expected a viscous solution that resolves its boundary layer. If values at the cells "
            "were averaged to the points, save those of the cells",
            m->asked->file);
    if (runs_along_y(walls, drop_short(m, walls)))
        mirror(m, walls);
    if (!m->of[U])
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the wall runs along \"%s\", but there is no velocity that way; say "
                          "which is which with fields",
                          m->asked->file, m->name[X]);
    return MOWNS_OK;
}
