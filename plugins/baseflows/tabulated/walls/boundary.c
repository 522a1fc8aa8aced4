/* Walls among the edges of the cells. An edge of the boundary is part of a wall if the flow along
 * it is slow, and much slower than at the other nodes of its cell. That leaves out inlets, outlets,
 * planes of symmetry and the joints between blocks, and allows for suction. */
#include "outline.h"

#include <stdlib.h>

/* A wall's speed over that of the next nodes. It is 1/2 for values averaged from the cells. */
static const double no_slip = 0.75, most_slip = 0.9;

typedef struct edge {
    double key, length; /* the key is that of its start */
    uint32_t from, to;
    double own, inner; /* the speeds along it, on it and further in */
    uint32_t next;
    bool dropped, follows, used;
} edge;

typedef struct boundary {
    const mesh *m;
    mesh at_nodes; /* the velocity there */
    size_t count;
    edge *edges;
} boundary;

/* With no v, u is taken to be the speed along any wall. */
static double speed_along(const mesh *m, size_t k, double tx, double ty)
{
    const double u = m->of[U] && m->of[V] ? m->of[U][k] * tx + m->of[V][k] * ty
                                          : mesh_value(m, U, k) + mesh_value(m, V, k);
    return hypot(u, mesh_value(m, W, k));
}

static edge measure(const boundary *b, const uint32_t *corner, size_t count, size_t k)
{
    const double *x = b->m->of[X], *y = b->m->of[Y];
    edge e = {.from = corner[k], .to = corner[(k + 1) % count], .next = NO_INDEX};
    const double dx = x[e.to] - x[e.from], dy = y[e.to] - y[e.from];
    e.key = sweep_key(x[e.from], y[e.from]);
    e.length = hypot(dx, dy);
    for (size_t i = 0; i < count && e.length > 0.0; i++) {
        double *speed = i < 2 ? &e.own : &e.inner;
        *speed = fmax(*speed, speed_along(&b->at_nodes, corner[(k + i) % count], dx / e.length,
                                          dy / e.length));
    }
    return e;
}

/* Round a node inside the mesh, each neighbour comes once before it in a cell and once after, so
 * their numbers cancel. This lists the slow edges between the other nodes, if there is a place. */
static size_t list_edges(const boundary *b, const uint32_t *left, double slow, edge *into)
{
    const polygons *cells = &b->m->cells;
    size_t found = 0;
    for (size_t cell = 0; cell < cells->count; cell++) {
        const uint32_t *corner = cells->corner + cells->start[cell];
        const size_t count = cells->start[cell + 1] - cells->start[cell];
        for (size_t k = 0; k < count; k++) {
            const uint32_t from = corner[k], to = corner[k + 1 < count ? k + 1 : 0];
            if (!left[from] || !left[to] || !(mesh_speed(&b->at_nodes, from) < slow) ||
                !(mesh_speed(&b->at_nodes, to) < slow))
                continue;
            const edge e = measure(b, corner, count, k);
            if (into && e.length > 0.0)
                into[found] = e;
            found += e.length > 0.0;
        }
    }
    return found;
}

static int by_key(const void *a, const void *b)
{
    const edge *first = a, *second = b;
    if (first->key == second->key)
        return (first->from > second->from) - (first->from < second->from);
    return first->key > second->key ? 1 : -1;
}

static bool find_edges(boundary *b)
{
    const polygons *cells = &b->m->cells;
    uint32_t *left = calloc(b->m->nodes, sizeof *left);
    if (!left)
        return false;
    for (size_t cell = 0; cell < cells->count; cell++)
        for (size_t k = cells->start[cell], end = cells->start[cell + 1]; k < end; k++) {
            const uint32_t from = cells->corner[k];
            const uint32_t to = cells->corner[k + 1 < end ? k + 1 : cells->start[cell]];
            left[from] ^= to + 1;
            left[to] ^= from + 1;
        }
    const double slow = WALL_SPEED * mesh_top_speed(b->m);
    b->edges = calloc(list_edges(b, left, slow, NULL) + 1, sizeof *b->edges);
    if (b->edges) {
        b->count = list_edges(b, left, slow, b->edges);
        qsort(b->edges, b->count, sizeof *b->edges, by_key);
    }
    free(left);
    return b->edges != NULL;
}

static double gap(const boundary *b, uint32_t one, uint32_t other)
{
    return hypot(b->m->of[X][one] - b->m->of[X][other], b->m->of[Y][one] - b->m->of[Y][other]);
}

/* The edges that may start within `reach` of a node are those from the result up to `*end`. */
static edge *starting_near(const boundary *b, uint32_t node, double reach, edge **end)
{
    enum { MOST = 64 };
    const double key = sweep_key(b->m->of[X][node], b->m->of[Y][node]);
    size_t low = 0, high = b->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (b->edges[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    for (int k = 0; k < MOST && low > 0 && b->edges[low - 1].key >= key - reach; k++)
        low--;
    for (int k = 0; k < MOST && high < b->count && b->edges[high].key <= key + reach; k++)
        high++;
    *end = b->edges + high;
    return b->edges + low;
}

static bool sticks(const edge *e, double ratio)
{
    return e->own < ratio * e->inner;
}

/* Two cells that share an edge lie on the two faces of a thin wall, or else on no wall at all. */
static void drop_twins(const boundary *b, edge *e)
{
    const double reach = 1e-6 * e->length;
    edge *end = NULL;
    for (const edge *other = starting_near(b, e->to, reach, &end); other < end; other++)
        if (gap(b, other->from, e->to) <= reach && gap(b, other->to, e->from) <= reach)
            e->dropped |= !sticks(e, no_slip) || !sticks(other, no_slip);
    for (const edge *other = starting_near(b, e->from, reach, &end); other < e; other++)
        e->dropped |= gap(b, other->from, e->from) <= reach && gap(b, other->to, e->to) <= reach;
}

/* Blocks do not share nodes, and may round them differently. */
static void find_next(const boundary *b, edge *e)
{
    const double *x = b->m->of[X], *y = b->m->of[Y];
    double least = 0.01 * e->length;
    edge *end = NULL;
    for (const edge *other = starting_near(b, e->to, least, &end); other < end; other++) {
        const double dot = (x[e->to] - x[e->from]) * (x[other->to] - x[other->from]) +
                           (y[e->to] - y[e->from]) * (y[other->to] - y[other->from]);
        const double apart = gap(b, other->from, e->to);
        if (other->dropped || other->follows || !(apart < least) ||
            dot < CORNER_COSINE * e->length * other->length)
            continue;
        least = apart;
        e->next = (uint32_t)(other - b->edges);
    }
    if (e->next != NO_INDEX)
        b->edges[e->next].follows = true;
}

static void add_edge(const boundary *b, const edge *e, outline *walls)
{
    const double *x = b->m->of[X], *y = b->m->of[Y];
    const double dx = 0.5 * (x[e->to] - x[e->from]), dy = 0.5 * (y[e->to] - y[e->from]);
    if (b->m->centred) {
        outline_add(
            walls, (vertex){x[e->from] + dx, y[e->from] + dy, fabs(dx), fabs(dy), NO_INDEX, false});
        return;
    }
    if (walls->count == walls->open)
        outline_add(walls, (vertex){.x = x[e->from], .y = y[e->from], .point = e->from});
    outline_add(walls, (vertex){.x = x[e->to], .y = y[e->to], .point = e->to});
}

/* A chain is judged whole, since single edges tell nothing where the flow separates. Its ends are
 * trimmed, as where a wake follows a plate. */
static void add_chain(const boundary *b, uint32_t first, outline *walls)
{
    edge *all = b->edges;
    size_t count = 0;
    double own = 0.0, inner = 0.0;
    for (uint32_t k = first; k != NO_INDEX && !all[k].used; k = all[k].next, count++) {
        all[k].used = true;
        const double weight = sticks(&all[k], most_slip) ? all[k].length : 0.0;
        own += weight * all[k].own;
        inner += weight * all[k].inner;
    }
    const double ratio = fmin(fmax(no_slip, own / inner + 0.1), most_slip);
    size_t begin = count, end = 0, sticking = 0;
    for (size_t i = 0, k = first; i < count; i++, k = all[k].next)
        if (sticks(&all[k], ratio)) {
            begin = begin < i ? begin : i;
            end = i + 1;
            sticking++;
        }
    for (size_t i = 0, k = first; i < end && 2 * sticking > end - begin; i++, k = all[k].next)
        if (i >= begin)
            add_edge(b, &all[k], walls);
    outline_end_chain(walls);
}

mowns_status walls_from_cells(const mesh *m, outline *walls, mowns_error *error)
{
    boundary b = {.m = m, .at_nodes = *m};
    bool allocated = true;
    for (int role = U; role <= W && m->centred; role++)
        if (m->of[role]) {
            b.at_nodes.of[role] = polygons_to_nodes(&m->cells, m->of[role], m->nodes);
            allocated &= b.at_nodes.of[role] != NULL;
        }
    allocated = allocated && find_edges(&b);
    for (size_t k = 0; k < b.count; k++)
        drop_twins(&b, &b.edges[k]);
    for (size_t k = 0; k < b.count; k++)
        if (!b.edges[k].dropped)
            find_next(&b, &b.edges[k]);
    for (int closed = 0; closed < 2; closed++)
        for (uint32_t k = 0; k < b.count; k++)
            if (!b.edges[k].dropped && !b.edges[k].used && b.edges[k].follows == closed)
                add_chain(&b, k, walls);
    for (int role = U; role <= W && m->centred; role++)
        free(b.at_nodes.of[role]);
    free(b.edges);
    return allocated ? MOWNS_OK : mowns_no_memory(error, m->asked->file);
}
