/* The wall's shape, and the mesh's points in distances along and from it. */
#ifndef TABULATED_WALL_H
#define TABULATED_WALL_H

#include "side.h"

typedef struct wall_point {
    double s;                /* the distance along the wall, in metres */
    double x, y, angle;      /* in the file's plane */
    double curvature;        /* per metre; negative where convex */
    double radius, radius_s; /* were the x axis one of revolution */
    double blur;             /* what single precision may have done to heights here, in metres */
} wall_point;

/* u, v, w, T and p over the free stream's values, in the order of MOWNS_U to MOWNS_P. u and v are
 * along and away from the wall. */
typedef struct sample {
    double s, n, of[MOWNS_FIELDS];
    double state_error;
} sample;

/* A list of samples for each wall point, in rising n: at[start[i]] up to at[start[i + 1]]. */
typedef struct sample_lists {
    size_t *start;
    sample *at;
} sample_lists;

/* Fills a wall point for each vertex of the course. */
mowns_status wall_measure(const mesh *m, const outline *walls, const course *c, wall_point *wall,
                          mowns_error *error);

/* Gives each wall point the strip of the mesh's points that are nearest to it. The caller frees the
 * lists, even on failure. */
mowns_status wall_strips(const mesh *m, const outline *walls, const uint32_t *foot, const course *c,
                         const wall_point *wall, sample_lists *strips, mowns_error *error);

/* The flow on the normal of each station of the course, from the wall up. */
mowns_status wall_columns(const mesh *m, const course *c, const wall_point *wall,
                          const sample_lists *strips, sample_lists *columns, mowns_error *error);

#endif
