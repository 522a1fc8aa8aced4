/* The Navier-Stokes equations linearised about one point of the base flow. */
#ifndef MOWNS_PHYSICS_LINEARISE_H
#define MOWNS_PHYSICS_LINEARISE_H

#include <mowns/flow.h>

/* The derivatives of the disturbance that appear. The first three double as directions. */
typedef enum derivative {
    D_X,
    D_Y,
    D_Z,
    D_NONE,
    D_T,
    D_XX,
    D_XY,
    D_XZ,
    D_YY,
    D_YZ,
    D_ZZ,
    DERIVATIVES
} derivative;

/* Equation e reads: the sum over d and f of of[d][e][f] times derivative d of field f is zero. */
typedef struct coefficients {
    double of[DERIVATIVES][MOWNS_FIELDS][MOWNS_FIELDS];
} coefficients;

typedef struct location {
    const mowns_flow *flow;
    const mowns_point *point;
    double y, curvature;

    /* A body of revolution, whose wall makes the angle phi with the axis. Local theory takes the
     * sine as zero, since it is the rate at which the body widens. */
    double radius, cosine, sine, sine_x;
} location;

void mowns_linearise(const location *where, coefficients *result);

/* Turns the equations into Thompson's non-reflecting condition. `incoming` receives the part of the
 * q_y terms that was taken out. */
void mowns_thompson(const location *where, coefficients *equations,
                    double incoming[MOWNS_FIELDS][MOWNS_FIELDS]);

#endif
