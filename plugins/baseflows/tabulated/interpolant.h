/* The flow as one smooth function of the distances along and from the wall, s and n. Each station
 * has a row of numbers, and cubic splines in ln s join the rows. Heights are over the layer's own
 * scale, so a similar flow has the same profile in every row however far apart they are. */
#ifndef TABULATED_INTERPOLANT_H
#define TABULATED_INTERPOLANT_H

#include "smooth.h"

#include <mowns/flow.h>

/* A row begins with these, and goes on with `knots` coefficients of each field. */
enum { LN_SCALE, EDGE_ETA, TOP_ETA, CURVATURE, RADIUS, RADIUS_S, FILE_X, ROW_HEAD };

typedef struct interpolant {
    size_t stations, knots, width;
    double *ln_s;
    double *rows, *bends; /* bends are the rows' second derivatives */
} interpolant;

mowns_status interpolant_allocate(interpolant *f, size_t stations, size_t knots,
                                  mowns_error *error);
void interpolant_free(interpolant *f);

static inline double *interpolant_profile(const interpolant *f, size_t station, int field)
{
    return f->rows + station * f->width + ROW_HEAD + (size_t)field * f->knots;
}

/* Finds the bends, once the rows are filled. */
mowns_status interpolant_join(interpolant *f, mowns_error *error);

/* The station before s; the last but one at most. */
size_t interpolant_interval(const interpolant *f, double s);

/* The interpolant at one s. */
typedef struct section {
    double s, head[ROW_HEAD];
    double scale, scale_1, scale_2; /* in metres, and two derivatives of its logarithm in ln s */
    size_t knots;
    double coefficients[MOST_KNOTS][3][MOWNS_FIELDS]; /* with two derivatives in ln s */
} section;

void interpolant_cut(const interpolant *f, double s, section *cut);

/* Fields are over the free stream's values, p too, and lengths are in metres. */
mowns_point section_at(const section *cut, double n);

static inline mowns_point section_edge(const section *cut)
{
    return section_at(cut, cut->head[EDGE_ETA] * cut->scale);
}

#endif
