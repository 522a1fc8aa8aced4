/* Walls among bare points. Cells at a wall are flat, so a point's nearest neighbour lies above it.
 * A point is on a wall if it is at rest, or far slower across that line than its neighbour is. */
#include "outline.h"

#include <stdlib.h>

/* What a point is; and the most that its speed may be of the next point's, to be that. */
typedef enum spot_kind { ON_WALL, FIRST_CENTRE, IN_FLOW } spot_kind;
static const double wall_ratio = 0.05, centre_ratio = 0.45;

enum { MOST_SEARCHED = 1 << 12, MOST_GROWTH = 8 }; /* of a step along the wall, over the last */

typedef struct spot {
    double key, x, y;
    uint32_t point;
    spot_kind kind;
    bool used;
} spot;

typedef struct spots {
    size_t count;
    spot *at;
} spots;

static int by_key(const void *a, const void *b)
{
    const spot *first = a, *second = b;
    if (first->key == second->key)
        return (first->x > second->x) - (first->x < second->x);
    return first->key > second->key ? 1 : -1;
}

/* Sorted, and without the repeats that blocks or a second plane bring. */
static bool list_slow(const mesh *m, double slow, spots *list)
{
    list->at = calloc(m->points, sizeof *list->at);
    if (!list->at)
        return false;
    size_t count = 0;
    for (uint32_t k = 0; k < m->points; k++) {
        const double x = m->of[X][k], y = m->of[Y][k];
        if (mesh_speed(m, k) < slow)
            list->at[count++] = (spot){.key = sweep_key(x, y), .x = x, .y = y, .point = k};
    }
    qsort(list->at, count, sizeof *list->at, by_key);
    for (size_t k = 0; k < count; k++)
        if (k == 0 || by_key(&list->at[k], &list->at[list->count - 1]) != 0)
            list->at[list->count++] = list->at[k];
    return true;
}

/* A turn of 3 degrees from the direction (dx, dy) doubles a step's cost, so that a chain does not
 * cross a thin trailing edge. With no direction, the cost is the distance to an unused spot. */
static double cost_of(const spot *from, const spot *to, double dx, double dy)
{
    const double x = to->x - from->x, y = to->y - from->y, distance = sqrt(x * x + y * y);
    const double step = sqrt(dx * dx + dy * dy);
    if (step == 0.0)
        return to->used ? (double)INFINITY : distance;
    const double cosine = (x * dx + y * dy) / (distance * step);
    if (cosine < CORNER_COSINE || distance > MOST_GROWTH * step)
        return INFINITY;
    return distance * (1.0 + 730.0 * (1.0 - cosine));
}

static spot *cheapest(const spots *list, const spot *from, double dx, double dy)
{
    const double step = sqrt(dx * dx + dy * dy);
    const double reach = step > 0.0 ? MOST_GROWTH * step : (double)INFINITY;
    const size_t here = (size_t)(from - list->at);
    double least = INFINITY;
    spot *best = NULL;
    bool near = true;
    for (size_t k = 1; near && k < MOST_SEARCHED; k++) {
        near = false;
        for (int side = 0; side < 2; side++) {
            const size_t index = side ? here + k : here - k;
            if (index >= list->count || fabs(list->at[index].key - from->key) > fmin(least, reach))
                continue;
            near = true;
            const double cost = cost_of(from, &list->at[index], dx, dy);
            best = cost < least ? &list->at[index] : best;
            least = fmin(least, cost);
        }
    }
    return best;
}

static double speed_across(const mesh *m, const spot *at, double dx, double dy)
{
    const size_t k = at->point;
    if (!m->of[U] || !m->of[V])
        return mesh_speed(m, k);
    return hypot((m->of[U][k] * dy - m->of[V][k] * dx) / hypot(dx, dy), mesh_value(m, W, k));
}

/* Where the wall sucks or blows, the flow on it runs along the line to the next point. */
static spot_kind kind_of(const mesh *m, const spots *list, const spot *at, double fastest)
{
    const double speed = mesh_speed(m, at->point);
    if (speed <= 1e-9 * fastest)
        return ON_WALL;
    const spot *above = speed < WALL_SPEED * fastest ? cheapest(list, at, 0.0, 0.0) : NULL;
    if (!above)
        return IN_FLOW;
    const double dx = above->x - at->x, dy = above->y - at->y;
    const double own = speed_across(m, at, dx, dy), next = speed_across(m, above, dx, dy);
    if (next < 1e-7 * fastest || own > centre_ratio * next)
        return IN_FLOW;
    return own < wall_ratio * fmin(next, speed) ? ON_WALL : FIRST_CENTRE;
}

static void add(outline *walls, spot *at)
{
    outline_add(walls, (vertex){.x = at->x, .y = at->y, .point = at->point});
    at->used = true;
}

/* Goes on from `at`, to a corner, a gap, or a spot that some chain has already. */
static void walk(const spots *list, const spot *before, const spot *at, outline *walls)
{
    for (bool met = false; !met;) {
        spot *next = cheapest(list, at, at->x - before->x, at->y - before->y);
        if (!next)
            return;
        met = next->used;
        add(walls, next);
        before = at;
        at = next;
    }
}

/* Either side of a chain may be the wet one, so it is added both ways round. */
static void trace(const spots *list, spot *start, outline *walls)
{
    spot *second = cheapest(list, start, 0.0, 0.0);
    const size_t first = walls->count;
    add(walls, start);
    if (second) {
        add(walls, second);
        walk(list, start, second, walls);
        outline_reverse(walls, first, walls->count);
        if (!walls->failed && walls->at[first].point != start->point)
            walk(list, second, start, walls);
    }
    outline_end_chain(walls);
    for (size_t k = walls->count; k-- > first;)
        outline_add(walls, walls->at[k]);
    outline_end_chain(walls);
}

mowns_status walls_from_points(const mesh *m, outline *walls, mowns_error *error)
{
    const double fastest = mesh_top_speed(m);
    spots list = {0};
    if (!list_slow(m, 3.0 * WALL_SPEED * fastest, &list))
        return mowns_no_memory(error, m->asked->file);
    size_t counts[IN_FLOW + 1] = {0};
    for (spot *at = list.at; at < list.at + list.count; at++)
        counts[at->kind = kind_of(m, &list, at, fastest)]++;
    /* Above a wall of nodes, few points pass for the first cells' centres. */
    const spot_kind lowest = counts[FIRST_CENTRE] > 10 * counts[ON_WALL] ? FIRST_CENTRE : ON_WALL;
    spots wall = {0, list.at};
    for (size_t k = 0; k < list.count; k++)
        if (list.at[k].kind <= lowest)
            wall.at[wall.count++] = list.at[k];
    for (spot *at = wall.at; at < wall.at + wall.count; at++)
        if (!at->used)
            trace(&wall, at, walls);
    free(list.at);
    return MOWNS_OK;
}
