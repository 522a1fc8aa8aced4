#include "plane.h"

#include <stdio.h>
#include <stdlib.h>

enum { THIN = 3 }; /* structured solvers give a plane flow two or three planes of nodes */

place zone_where(const zone *z, bool at_cells, size_t k, const char *origin)
{
    place found;
    const size_t row = z->size[0] - (at_cells && z->size[0] > 1);
    if (z->line && !at_cells)
        (void)snprintf(found.text, sizeof found.text, "%s, line %zu", origin, z->line[k]);
    else if (row > 0 && z->dimension > 1)
        (void)snprintf(found.text, sizeof found.text, "%s, row %zu, column %zu (from 0)", origin,
                       k / row, k % row);
    else
        (void)snprintf(found.text, sizeof found.text, "%s, %s %zu (from 0)", origin,
                       at_cells ? "cell" : "point", k);
    return found;
}

void plane_free(plane *p)
{
    free(p->cells.start);
    free(p->cells.corner);
    free(p->zone_node);
    free(p->zone_cell);
    *p = (plane){0};
}

static mowns_status allocate(plane *p, size_t cells, size_t corners, const char *origin,
                             mowns_error *error)
{
    p->cells.start = calloc(cells + 1, sizeof(uint32_t));
    p->cells.corner = calloc(corners + 1, sizeof(uint32_t));
    p->zone_cell = calloc(cells + 1, sizeof(uint32_t));
    return p->cells.start && p->cells.corner && p->zone_cell ? MOWNS_OK
                                                             : mowns_no_memory(error, origin);
}

/* Keeps the cell whose corners have just been written, unless it has collapsed or is blanked. */
static void keep_cell(const zone *z, plane *p, size_t corners, size_t zone_cell)
{
    polygons *cells = &p->cells;
    const uint32_t first = cells->start[cells->count];
    for (size_t k = 0; k < corners && z->blanked; k++)
        if (z->blanked[cells->corner[first + k]])
            return;
    if (corners < 3)
        return;
    p->zone_cell[cells->count++] = (uint32_t)zone_cell;
    cells->start[cells->count] = first + (uint32_t)corners;
}

static mowns_status take_lattice(const zone *z, const lattice *grid, const size_t cell_step[2],
                                 const char *origin, plane *p, mowns_error *error)
{
    const size_t ni = grid->size[0] - 1, nj = grid->size[1] - 1;
    MOWNS_TRY(allocate(p, ni * nj, 4 * ni * nj, origin, error));
    for (size_t j = 0; j < nj; j++)
        for (size_t i = 0; i < ni; i++) {
            const size_t k = grid->first + i * grid->step[0] + j * grid->step[1];
            const size_t round[] = {k, k + grid->step[0], k + grid->step[0] + grid->step[1],
                                    k + grid->step[1]};
            for (size_t c = 0; c < 4; c++)
                p->cells.corner[4 * p->cells.count + c] = (uint32_t)round[c];
            keep_cell(z, p, 4, i * cell_step[0] + j * cell_step[1]);
        }
    p->fast = p->cells.count == ni * nj ? grid->size[0] : 0;
    return MOWNS_OK;
}

static mowns_status refuse_solid(const char *origin, mowns_error *error)
{
    return mowns_fail(error, MOWNS_BAD_INPUT,
                      "%s holds a mesh of three dimensions that is more than one cell thick; save "
                      "one slice of it",
                      origin);
}

static mowns_status take_structured(const zone *z, const double *const position[3],
                                    const char *origin, plane *p, mowns_error *error)
{
    int flat = z->size[1] < z->size[2] ? 1 : 2;
    flat = z->size[0] < z->size[flat] ? 0 : flat;
    if (z->size[flat] > THIN)
        return refuse_solid(origin, error);
    lattice grid = {0};
    size_t cell_step[2] = {0}, nodes = 1, cells = 1;
    for (int axis = 0, kept = 0; axis < 3; axis++) {
        if (axis == flat) {
            grid.first = (z->size[axis] - 1) / 2 * nodes;
        } else {
            grid.size[kept] = z->size[axis];
            grid.step[kept] = nodes;
            cell_step[kept++] = cells;
        }
        nodes *= z->size[axis];
        cells *= z->size[axis] - (z->size[axis] > 1);
    }
    const size_t fold = z->blanked ? SIZE_MAX : lattice_find_fold(&grid, position);
    if (fold != SIZE_MAX)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the grid doubles back here; check the order of the points, and the "
                          "grid's stated size",
                          zone_where(z, false, fold, origin).text);
    return take_lattice(z, &grid, cell_step, origin, p, error);
}

/* The level above which the front nodes lie, if the middle of this coordinate cuts every cell; or
 * NaN. Nodes on the axis of a wedge count as front ones. */
static double find_front(const zone *z, const double *level)
{
    double low = INFINITY, high = -INFINITY;
    for (size_t k = 0; level && k < z->points; k++) {
        low = fmin(low, level[k]);
        high = fmax(high, level[k]);
    }
    if (!level || !(high > low))
        return NAN;
    const double front = 0.5 * (low + high) - 1e-7 * (high - low);
    for (size_t cell = 0; cell < z->cells; cell++) {
        size_t above = 0;
        const size_t count = z->start[cell + 1] - z->start[cell];
        for (size_t k = z->start[cell]; k < z->start[cell + 1]; k++)
            above += level[z->node[k]] > front;
        if (z->cell_dimension[cell] == 3 && (above == 0 || above == count))
            return NAN;
    }
    return front;
}

static mowns_status take_listed(const zone *z, const double *const position[3], const char *origin,
                                plane *p, mowns_error *error)
{
    const double *level = NULL;
    double front = NAN;
    for (int axis = 3; z->dimension == 3 && isnan(front) && axis-- > 0;)
        front = find_front(z, level = position[axis]);
    if (z->dimension == 3 && isnan(front))
        return refuse_solid(origin, error);
    p->unordered = z->unordered || level;
    MOWNS_TRY(allocate(p, z->cells, z->start[z->cells], origin, error));
    for (size_t cell = 0; cell < z->cells; cell++) {
        uint32_t *corner = p->cells.corner + p->cells.start[p->cells.count];
        size_t count = 0;
        for (size_t k = z->start[cell]; k < z->start[cell + 1]; k++) {
            bool wanted =
                z->cell_dimension[cell] == z->dimension && (!level || level[z->node[k]] > front);
            for (size_t before = 0; before < count; before++)
                wanted &= corner[before] != z->node[k];
            if (wanted)
                corner[count++] = z->node[k];
        }
        keep_cell(z, p, count, cell);
    }
    return MOWNS_OK;
}

/* Numbers the nodes that the cells use, in the zone's order; or all, if there are no cells. */
static mowns_status number_nodes(const zone *z, plane *p, const char *origin, mowns_error *error)
{
    uint32_t *number = calloc(z->points + 1, sizeof *number);
    p->zone_node = calloc(z->points + 1, sizeof *p->zone_node);
    const size_t corners = p->cells.start ? p->cells.start[p->cells.count] : 0;
    const bool allocated = number && p->zone_node;
    for (size_t k = 0; allocated && k < corners; k++)
        number[p->cells.corner[k]] = 1;
    for (size_t k = 0; allocated && k < z->points; k++)
        if (number[k] || !p->cells.start) {
            number[k] = (uint32_t)p->nodes;
            p->zone_node[p->nodes++] = (uint32_t)k;
        }
    for (size_t k = 0; allocated && k < corners; k++)
        p->cells.corner[k] = number[p->cells.corner[k]];
    free(number);
    return allocated ? MOWNS_OK : mowns_no_memory(error, origin);
}

mowns_status plane_take(const zone *z, const double *const position[3], const char *origin,
                        plane *result, mowns_error *error)
{
    *result = (plane){0};
    lattice grid;
    if (z->dimension > 1)
        MOWNS_TRY((z->size[0] ? take_structured : take_listed)(z, position, origin, result, error));
    else if (lattice_find_rows(z->points, position, &grid))
        MOWNS_TRY(take_lattice(z, &grid, (size_t[2]){0}, origin, result, error));
    return number_nodes(z, result, origin, error);
}
