/* Shocks in a perfect gas, and the conical flow behind one. Angles are in radians. */
#ifndef SHOCK_H
#define SHOCK_H

#include <mowns/flow.h>

/* The total pressure behind a shock over that ahead, from the Mach number normal to it. */
double shock_recovery(double gamma, double normal_mach);

/* The surface of a sharp cone at no incidence. Speed and temperature are over the stream's. */
typedef struct conical_flow {
    double shock_angle, recovery;
    double speed, temperature;
} conical_flow;

/* Refuses a stream that is not supersonic, and a shock that would stand off. */
mowns_status shock_on_cone(const mowns_flow *stream, double half_angle, conical_flow *edge,
                           mowns_error *error);

/* The recovery of the shock from a sharp edge, or from a tip if `conical`, that leaves the wall
 * with this pressure, or with this speed if the pressure is NaN. It is 1 where there is no shock.
 */
double shock_recovery_for(const mowns_flow *stream, bool conical, double pressure, double speed);

#endif
