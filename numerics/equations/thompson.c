/* Thompson's condition at the top: of the waves that cross it, only those that leave are kept. */
#include "linearise.h"

#include <math.h>
#include <string.h>

/* Inviscid flow along y is q_t + K q_y = 0. K has the speed V three times, and V +- c for sound,
 * whose part of q is (p +- rho c v) / 2 times the shape p = 1, v = +-1 / (rho c),
 * T = (gamma - 1) M^2 / rho. This gives the part of K with negative speeds. */
static void inward_flux(const location *where, double flux[MOWNS_FIELDS][MOWNS_FIELDS])
{
    const mowns_flow *flow = where->flow;
    const double v = where->point->v.value;
    const double c = sqrt(where->point->t.value) / flow->mach;
    const double density = mowns_density(flow, where->point);
    const double heating = (flow->gamma - 1.0) * flow->mach * flow->mach / density;

    for (int e = 0; e < MOWNS_FIELDS; e++)
        for (int f = 0; f < MOWNS_FIELDS; f++)
            flux[e][f] = e == f ? fmin(v, 0.0) : 0.0;
    for (int sign = -1; sign <= 1; sign += 2) {
        const double impedance = sign * density * c;
        const double speed = fmin(v + sign * c, 0.0) - fmin(v, 0.0);
        const double shape[MOWNS_FIELDS] = {
            [MOWNS_V] = 1.0 / impedance, [MOWNS_T] = heating, [MOWNS_P] = 1.0};
        for (int e = 0; e < MOWNS_FIELDS; e++) {
            flux[e][MOWNS_P] += 0.5 * speed * shape[e];
            flux[e][MOWNS_V] += 0.5 * speed * shape[e] * impedance;
        }
    }
}

void mowns_thompson(const location *where, coefficients *equations,
                    double incoming[MOWNS_FIELDS][MOWNS_FIELDS])
{
    memset(equations->of[D_XY], 0, sizeof equations->of[D_XY]);
    memset(equations->of[D_YY], 0, sizeof equations->of[D_YY]);
    memset(equations->of[D_YZ], 0, sizeof equations->of[D_YZ]);

    double flux[MOWNS_FIELDS][MOWNS_FIELDS];
    inward_flux(where, flux);
    for (int e = 0; e < MOWNS_FIELDS; e++) {
        for (int f = 0; f < MOWNS_FIELDS; f++) {
            incoming[e][f] = 0.0;
            for (int k = 0; k < MOWNS_FIELDS; k++)
                incoming[e][f] += equations->of[D_T][e][k] * flux[k][f];
            equations->of[D_Y][e][f] -= incoming[e][f];
        }
    }
}
