/* One zone of a file as polygons in a plane. */
#ifndef TABULATED_PLANE_H
#define TABULATED_PLANE_H

#include "mesh.h"

typedef struct plane {
    polygons cells;
    size_t nodes;
    uint32_t *zone_node, *zone_cell; /* where each node and each cell lies in the zone's arrays */
    bool unordered;
    size_t fast; /* the length of a row, if it is a whole structured plane; or 0 */
} plane;

/* `position` has the zone's x, y and z, or NULL for one that it lacks. A zone that is one cell
 * thick gives one of its faces. Call plane_free afterwards, even on failure. */
mowns_status plane_take(const zone *z, const double *const position[3], const char *origin,
                        plane *result, mowns_error *error);
void plane_free(plane *p);

/* "FILE, line 12" or "FILE, row 3, column 7 (from 0)", to begin a message. */
typedef struct place {
    char text[1200];
} place;
place zone_where(const zone *z, bool at_cells, size_t k, const char *origin);

/* In rows.c. A structured plane whose node (i, j) is first + i * step[0] + j * step[1]. */
typedef struct lattice {
    size_t first, size[2], step[2];
} lattice;

/* The first node of a cell at which the grid doubles back, or SIZE_MAX. */
size_t lattice_find_fold(const lattice *grid, const double *const position[3]);

/* Whether a list of points is one grid line after another. */
bool lattice_find_rows(size_t points, const double *const position[3], lattice *grid);

#endif
