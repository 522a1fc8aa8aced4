/* Which boundary layer to follow: on which wall, which way, and from where. */
#ifndef TABULATED_SIDE_H
#define TABULATED_SIDE_H

#include "outline.h"

typedef struct course {
    size_t first, count; /* its chain in the outline */
    bool reversed;       /* the flow runs towards the chain's first vertex */

    /* These count downstream along the chain. */
    size_t begin, end; /* the stations */
    double attachment; /* where the flow divides, between two vertices; or NaN */
} course;

/* The vertex of the outline that is the i-th of the course. */
static inline size_t course_vertex(const course *c, size_t i)
{
    return c->first + (c->reversed ? c->count - 1 - i : i);
}

mowns_status course_choose(const mesh *m, const outline *walls, const uint32_t *foot,
                           course *chosen, mowns_error *error);

/* The point of the mesh that lies furthest upstream and from the wall, short of any other. */
size_t course_outer_corner(const mesh *m, const outline *walls, const uint32_t *foot,
                           const course *c);

#endif
