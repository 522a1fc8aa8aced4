/* The walls of a mesh, as chains of vertices. */
#ifndef TABULATED_OUTLINE_H
#define TABULATED_OUTLINE_H

#include "mesh.h"

enum { FEWEST_STATIONS = 3 };
#define NO_INDEX UINT32_MAX

/* The flow on a wall is slower than this share of the fastest. */
#define WALL_SPEED 0.2

/* A wall ends where it turns by more than 60 degrees, of which this is the cosine. */
#define CORNER_COSINE 0.5

/* A node on the wall; or, for values at the cells, the middle of a face. */
typedef struct vertex {
    double x, y;
    double half_x, half_y; /* half of the extent of the face, or 0 */
    uint32_t point;        /* that holds the flow here, or NO_INDEX */
    bool is_last;          /* of its chain */
} vertex;

/* One chain follows another, and each has the fluid on its left. */
typedef struct outline {
    size_t count, capacity;
    vertex *at;
    size_t open; /* where the chain that is being added begins */
    bool failed; /* for lack of memory */
} outline;

/* Finds the walls, and turns the mesh so that the longest does not run along y. The caller frees
 * `at`, even on failure. */
mowns_status outline_find(mesh *m, outline *walls, mowns_error *error);

/* The index after the chain that begins at `first`, and the length between two vertices. */
size_t outline_chain_end(const outline *walls, size_t first);
double outline_length(const outline *walls, size_t first, size_t last);

/* Sets foot[k] to the vertex nearest to each point of the mesh; or to NO_INDEX for a point on the
 * wall, behind it or beyond its end. */
mowns_status outline_find_feet(const outline *walls, const mesh *m, uint32_t *foot,
                               mowns_error *error);

/* The two ways of finding walls: among the edges of the cells, and among bare points. */
mowns_status walls_from_cells(const mesh *m, outline *walls, mowns_error *error);
mowns_status walls_from_points(const mesh *m, outline *walls, mowns_error *error);

/* For those two. Ending a chain drops it if it is too short. */
void outline_add(outline *walls, vertex added);
void outline_end_chain(outline *walls);
void outline_reverse(outline *walls, size_t first, size_t end);

/* Points that are close together are close in this key too, so a list sorted by it can be searched.
 * Few walls run across it. */
static inline double sweep_key(double x, double y)
{
    return 0.7313537 * x + 0.6819984 * y;
}

#endif
