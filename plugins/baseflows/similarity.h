/* Self-similar boundary layers: a two-point problem in eta, solved by shooting from the wall and
 * kept as a table in height. */
#ifndef SIMILARITY_H
#define SIMILARITY_H

#include <mowns/base.h>

/* The stream function, its slope and the shear; a transported scalar, less its edge value, and its
 * flux; and the distance from the wall. At the edge SIM_U is 1 and SIM_SCALAR is 0. */
enum { SIM_F, SIM_U, SIM_SHEAR, SIM_SCALAR, SIM_FLUX, SIM_HEIGHT, SIM_STATES };

typedef struct similarity_problem {
    void (*slope)(const void *context, const double state[SIM_STATES], double slope[SIM_STATES]);
    const void *context;
    double wall[SIM_STATES]; /* with guesses for the shear and for `unknown` */
    int unknown;             /* SIM_SCALAR or SIM_FLUX */
    double scalar_size;      /* how large the scalar gets; at least 1 */
    double reach;            /* an eta at which the shear and the flux have decayed */
} similarity_problem;

typedef struct similarity_knot {
    double state[SIM_STATES];
    double slope[SIM_STATES]; /* with respect to height */
} similarity_knot;

typedef struct similarity_table {
    size_t count, capacity;
    similarity_knot *knots;
} similarity_table;

/* Fills a zeroed table. The caller frees it with similarity_free, after a failure too. */
mowns_status similarity_solve(const similarity_problem *problem, similarity_table *table,
                              mowns_error *error);
void similarity_free(similarity_table *table);

/* The height above which the stream is uniform. */
double similarity_top(const similarity_table *table);

/* The state at any height from 0 up. `cursor` starts at 0 and makes rising heights cheap. */
void similarity_at(const similarity_table *table, double height, size_t *cursor,
                   double state[SIM_STATES]);

#endif
