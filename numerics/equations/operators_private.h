#ifndef MOWNS_PHYSICS_OPERATORS_PRIVATE_H
#define MOWNS_PHYSICS_OPERATORS_PRIVATE_H

#include "norms.h"

#include <mowns/operators.h>

/* One node's equations with d/dz = i beta:
 *
 *     t q_t + x q_x + (xy terms) + none q + y q_y + yy q_yy - C q_xx = 0. */
typedef struct node_terms {
    mowns_complex none[MOWNS_FIELDS][MOWNS_FIELDS];
    mowns_complex x[MOWNS_FIELDS][MOWNS_FIELDS];
    mowns_complex y[MOWNS_FIELDS][MOWNS_FIELDS];
    double t[MOWNS_FIELDS][MOWNS_FIELDS];
    double yy[MOWNS_FIELDS];
    double xy_uv, xy_vu;
    double admittance; /* 1 / (rho c) */
    energy_weights energy;
} node_terms;

struct mowns_operators {
    const mowns_problem *problem;
    const mowns_grid *grid;
    mowns_profile profile;
    node_terms *nodes;
    double *c;
    double incoming[MOWNS_FIELDS][MOWNS_FIELDS]; /* the q_y terms taken out of the top row */
    bool plane;
    int threads;
};

/* Shares the loop over the nodes that follows among the threads of `operators`. */
#ifdef _OPENMP
#define ON_THREADS _Pragma("omp parallel for num_threads(operators->threads)")
#else
#define ON_THREADS
#endif

#endif
