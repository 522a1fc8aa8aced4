/* A solution in one plane, whatever file it came from: points, and the polygons between them. */
#ifndef TABULATED_MESH_H
#define TABULATED_MESH_H

#include "formats/dataset.h"

#include <math.h>

/* Cell k has the nodes corner[start[k]] up to corner[start[k + 1]]. */
typedef struct polygons {
    size_t count;
    uint32_t *start, *corner;
} polygons;

typedef struct mesh {
    const settings *asked;
    remarks *told;
    double stated[CONDITIONS];

    /* If `centred`, the flow has a value for each cell, while x, y and z are those of the nodes
     * until mesh_move_to_centres. */
    size_t nodes, points;
    bool centred;
    double *of[ROLES]; /* NULL where absent */
    char name[ROLES][TEXT_NAME_SIZE];

    double *spread; /* once moved to the centres: the mean square distance of each cell's nodes */
    polygons cells; /* none, if the file has bare points */
    bool unordered; /* the cells' nodes may not go round them */
    size_t fast;    /* the length of a row, if the points form a single structured block; or 0 */
} mesh;

/* Joins the dataset's zones, and uses them up. Call mesh_free afterwards, even on failure. */
mowns_status mesh_assemble(dataset *d, mesh *m, mowns_error *error);
void mesh_free(mesh *m);

/* Leaves x, y and any of u, v, w, T, p, rho and rho_E, with each cell's nodes anticlockwise. */
mowns_status mesh_orient(mesh *m, mowns_error *error);
void mesh_swap_axes(mesh *m, int a, int b);

/* For mesh_orient: puts together the cells that a slice has cut into triangles. */
mowns_status mesh_weld(mesh *m, mowns_error *error);

/* Gives x and y to the points that hold the flow, and drops the cells. */
mowns_status mesh_move_to_centres(mesh *m, mowns_error *error);

/* At each node, the mean of the values of its cells. NULL if there is no memory. */
double *polygons_to_nodes(const polygons *cells, const double *values, size_t nodes);

static inline double mesh_value(const mesh *m, int role, size_t k)
{
    return m->of[role] ? m->of[role][k] : 0.0;
}

static inline double mesh_speed(const mesh *m, size_t k)
{
    const double u = mesh_value(m, U, k), v = mesh_value(m, V, k), w = mesh_value(m, W, k);
    return sqrt(u * u + v * v + w * w);
}

double mesh_top_speed(const mesh *m);

#endif
