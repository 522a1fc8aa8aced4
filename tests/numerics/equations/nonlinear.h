/* The nonlinear equations of Badcock and Mughal's appendix A, written without sight of the core's
 * linearisation, and their Jacobian by differences. */
#ifndef NONLINEAR_H
#define NONLINEAR_H

#include <mowns/flow.h>

/* One field at one point, with every derivative that the equations take. */
typedef struct local_field {
    mowns_complex value, t, x, y, z, xx, yy, zz, xy, xz, yz;
} local_field;

typedef struct place {
    const mowns_flow *flow;
    const mowns_point *base;
    double y, curvature;
} place;

/* The change in each equation's left side less its right, per unit of the disturbance `q`.
 * Continuity is divided by the base flow's density. */
void nonlinear_jacobian(const place *at, const local_field q[MOWNS_FIELDS],
                        mowns_complex result[MOWNS_FIELDS]);

/* The same in Cartesian coordinates, for a steady base flow that varies in all three. */
void nonlinear_jacobian_in_space(const mowns_flow *flow, const local_field base[MOWNS_FIELDS],
                                 const local_field q[MOWNS_FIELDS],
                                 mowns_complex result[MOWNS_FIELDS]);

#endif
