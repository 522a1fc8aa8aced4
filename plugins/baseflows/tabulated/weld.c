/* Undoes what a slice does to values at the cells. ParaView cuts each cell into triangles that all
 * have the cell's values, and may give every triangle nodes of its own. */
#include "mesh.h"

#include <stdlib.h>

enum { MOST_JOINED = 12 }; /* nodes of a cell that is put together again */

typedef struct placed {
    double x, y;
    uint32_t node;
} placed;

static int by_place(const void *a, const void *b)
{
    const placed *first = a, *second = b;
    if (first->x == second->x)
        return (first->y > second->y) - (first->y < second->y);
    return first->x > second->x ? 1 : -1;
}

static bool share_nodes(mesh *m)
{
    placed *all = calloc(m->nodes, sizeof *all);
    uint32_t *same = calloc(m->nodes, sizeof *same);
    const bool allocated = all && same;
    if (allocated) {
        for (uint32_t k = 0; k < m->nodes; k++)
            all[k] = (placed){m->of[X][k], m->of[Y][k], k};
        qsort(all, m->nodes, sizeof *all, by_place);
        for (size_t k = 0; k < m->nodes; k++)
            same[all[k].node] =
                k > 0 && !by_place(&all[k], &all[k - 1]) ? same[all[k - 1].node] : all[k].node;
        for (size_t k = 0; k < m->cells.start[m->cells.count]; k++)
            m->cells.corner[k] = same[m->cells.corner[k]];
    }
    free(all);
    free(same);
    return allocated;
}

static bool have_one_flow(const mesh *m, size_t cell, size_t other)
{
    for (int role = U; role < ROLES; role++)
        if (mesh_value(m, role, cell) != mesh_value(m, role, other))
            return false;
    return true;
}

/* The node that a triangle adds to a cell with which it shares an edge; or NULL. */
static const uint32_t *new_node(const uint32_t *cell, size_t count, const uint32_t triangle[3])
{
    const uint32_t *added = NULL;
    for (const uint32_t *node = triangle; node < triangle + 3; node++) {
        size_t k = 0;
        while (k < count && cell[k] != *node)
            k++;
        if (k == count && added)
            return NULL;
        added = k == count ? node : added;
    }
    return added;
}

static void join_triangles(mesh *m)
{
    uint32_t *start = m->cells.start, *corner = m->cells.corner, used = 0;
    size_t kept = 0;
    for (uint32_t cell = 0, first = 0, end = 0; cell < m->cells.count; cell++, first = end) {
        end = start[cell + 1];
        const size_t before = kept ? used - start[kept - 1] : 0;
        const bool joins =
            kept && end - first == 3 && before < MOST_JOINED && have_one_flow(m, cell, kept - 1);
        const uint32_t *added =
            joins ? new_node(corner + used - before, before, corner + first) : NULL;
        if (added) {
            corner[used++] = *added;
            m->unordered = true;
            continue;
        }
        for (int role = U; role < ROLES; role++)
            if (m->of[role])
                m->of[role][kept] = m->of[role][cell];
        start[kept++] = used;
        for (uint32_t k = first; k < end; k++)
            corner[used++] = corner[k];
    }
    start[kept] = used;
    m->points = m->cells.count = kept;
}

mowns_status mesh_weld(mesh *m, mowns_error *error)
{
    if (!m->centred)
        return MOWNS_OK;
    /* Nodes that are repeated on purpose, as on a thin plate, are few. */
    if (2 * m->nodes > m->cells.start[m->cells.count] && !share_nodes(m))
        return mowns_no_memory(error, m->asked->file);
    join_triangles(m);
    return MOWNS_OK;
}
