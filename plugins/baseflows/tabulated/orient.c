/* Which plane the mesh lies in, and the shapes of its cells there. */
#include "mesh.h"

#include <stdlib.h>
#include <string.h>

static void swap_roles(mesh *m, int a, int b)
{
    char name[TEXT_NAME_SIZE];
    double *values = m->of[a];
    memcpy(name, m->name[a], sizeof name);
    m->of[a] = m->of[b];
    memcpy(m->name[a], m->name[b], sizeof name);
    m->of[b] = values;
    memcpy(m->name[b], name, sizeof name);
}

void mesh_swap_axes(mesh *m, int a, int b)
{
    swap_roles(m, X + a, X + b);
    swap_roles(m, U + a, U + b);
}

static void find_velocities(mesh *m)
{
    for (int role = U; role <= W; role++) {
        double *momentum = m->of[RHO_U + role - U];
        if (m->of[role] || !momentum || !m->of[RHO])
            continue;
        for (size_t k = 0; k < m->points; k++)
            momentum[k] /= m->of[RHO][k];
        swap_roles(m, role, RHO_U + role - U);
    }
}

/* A coordinate with only two values is the thickness of a plane solution, however great. */
static double extent(const mesh *m, int role)
{
    const double *values = m->of[role];
    double low = INFINITY, high = -INFINITY;
    for (size_t k = 0; values && k < m->nodes; k++) {
        low = values[k] < low ? values[k] : low;
        high = values[k] > high ? values[k] : high;
    }
    const double margin = 1e-6 * (high - low);
    for (size_t k = 0; values && k < m->nodes; k++)
        if (values[k] > low + margin && values[k] < high - margin)
            return high - low;
    return 0.0;
}

/* The coordinate that changes least becomes z. */
static mowns_status find_plane(mesh *m, mowns_error *error)
{
    const double size[] = {extent(m, X), extent(m, Y), extent(m, Z)};
    int flat = size[1] < size[2] ? 1 : 2;
    flat = size[0] < size[flat] ? 0 : flat;
    if (size[(flat + 1) % 3] == 0.0 || size[(flat + 2) % 3] == 0.0)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s holds a single line of points, or two; expected a plane of the flow "
                          "field",
                          m->asked->file);
    if (!(size[flat] < 0.1 * fmin(size[(flat + 1) % 3], size[(flat + 2) % 3])))
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s: the grid must lie in a plane of two coordinates, but x, y and z span "
            "%g, %g and %g m; save one slice",
            m->asked->file, size[0], size[1], size[2]);
    /* A plane file may call its second velocity v, whatever it calls its second coordinate. */
    if (flat == 1 && !m->of[Y] && !m->of[W])
        swap_roles(m, Y, Z);
    else if (flat != 2)
        mesh_swap_axes(m, flat, 2);
    return MOWNS_OK;
}

/* A convex cell's nodes go round it in the order of their angles about its middle. */
static void sort_corners(const mesh *m, uint32_t *corner, size_t count)
{
    double x = 0.0, y = 0.0, angle[CELL_MOST_NODES];
    for (size_t k = 0; k < count; k++) {
        x += m->of[X][corner[k]] / (double)count;
        y += m->of[Y][corner[k]] / (double)count;
    }
    for (size_t k = 0; k < count; k++) {
        const uint32_t node = corner[k];
        const double own = atan2(m->of[Y][node] - y, m->of[X][node] - x);
        size_t at = k;
        for (; at > 0 && angle[at - 1] > own; at--) {
            angle[at] = angle[at - 1];
            corner[at] = corner[at - 1];
        }
        angle[at] = own;
        corner[at] = node;
    }
}

typedef struct shape {
    double area, x, y; /* twice the area, which is negative if clockwise; and the centroid */
} shape;

static shape shape_of(const mesh *m, size_t cell)
{
    const uint32_t *corner = m->cells.corner + m->cells.start[cell];
    const size_t count = m->cells.start[cell + 1] - m->cells.start[cell];
    const double *x = m->of[X], *y = m->of[Y], x0 = x[*corner], y0 = y[*corner];
    shape sum = {0};
    for (size_t k = 2; k < count; k++) {
        const double ax = x[corner[k - 1]] - x0, ay = y[corner[k - 1]] - y0;
        const double bx = x[corner[k]] - x0, by = y[corner[k]] - y0, area = ax * by - ay * bx;
        sum = (shape){sum.area + area, sum.x + area * (ax + bx), sum.y + area * (ay + by)};
    }
    const double over = sum.area != 0.0 ? 1.0 / (3.0 * sum.area) : 0.0;
    return (shape){sum.area, x0 + over * sum.x, y0 + over * sum.y};
}

/* A cell that rounding has left with no area is taken to turn as the one before it does. */
static void turn_cells(mesh *m)
{
    bool clockwise = false;
    for (size_t cell = 0; cell < m->cells.count; cell++) {
        uint32_t *corner = m->cells.corner + m->cells.start[cell];
        const size_t count = m->cells.start[cell + 1] - m->cells.start[cell];
        if (m->unordered) {
            sort_corners(m, corner, count);
            continue;
        }
        const double area = shape_of(m, cell).area;
        clockwise = area == 0.0 ? clockwise : area < 0.0;
        for (size_t k = 0; clockwise && k < count / 2; k++) {
            const uint32_t node = corner[k];
            corner[k] = corner[count - 1 - k];
            corner[count - 1 - k] = node;
        }
    }
}

mowns_status mesh_orient(mesh *m, mowns_error *error)
{
    find_velocities(m);
    MOWNS_TRY(find_plane(m, error));
    free(m->of[Z]);
    m->of[Z] = NULL;
    MOWNS_TRY(mesh_weld(m, error));
    turn_cells(m);
    return MOWNS_OK;
}

mowns_status mesh_move_to_centres(mesh *m, mowns_error *error)
{
    if (m->centred) {
        double *x = malloc(m->points * sizeof *x), *y = malloc(m->points * sizeof *y);
        m->spread = calloc(m->points, sizeof *m->spread);
        for (size_t cell = 0; x && y && m->spread && cell < m->points; cell++) {
            const shape found = shape_of(m, cell);
            x[cell] = found.x;
            y[cell] = found.y;
            const uint32_t *first = m->cells.corner + m->cells.start[cell];
            const size_t count = m->cells.start[cell + 1] - m->cells.start[cell];
            for (const uint32_t *node = first; node < first + count; node++) {
                const double dx = m->of[X][*node] - found.x, dy = m->of[Y][*node] - found.y;
                m->spread[cell] += (dx * dx + dy * dy) / (double)count;
            }
        }
        free(m->of[X]);
        free(m->of[Y]);
        m->of[X] = x;
        m->of[Y] = y;
        m->nodes = m->points;
    }
    free(m->cells.start);
    free(m->cells.corner);
    m->cells = (polygons){0};
    const bool moved = m->of[X] && m->of[Y] && (m->spread || !m->centred);
    return moved ? MOWNS_OK : mowns_no_memory(error, m->asked->file);
}
