/* The boundary layer's edge and thicknesses, as every summary and report gives them. The profile's
 * top may lie in an entropy layer or far above one. */
#ifndef SUPPORT_THICKNESS_H
#define SUPPORT_THICKNESS_H

#include <mowns/flow.h>

/* The outer flow at the edge, and the thicknesses of the streamwise velocity, in inlet units. */
typedef struct thicknesses {
    double u, w, t, p;
    double delta99, displacement, momentum;
} thicknesses;

/* All NaN where the profile ends inside the boundary layer. `weight` integrates over its heights.
 */
thicknesses thicknesses_of(const mowns_flow *flow, const mowns_profile *profile,
                           const double *weight);

/* The same for a base flow at x, which is sampled up to `top`: twice delta99 or more. */
mowns_status thicknesses_at(const mowns_flow *flow,
                            mowns_status (*fill)(const void *, mowns_profile *, mowns_error *),
                            const void *baseflow, double x, double top, thicknesses *found,
                            mowns_error *error);

#endif
