/* The carrier of the fitted scheme. That scheme is all but exact for waves within a radian a step
 * of the carrier, so the carrier need not equal the Rayleigh quotient. It must be smooth, and lie
 * among the waves that matter. */
#ifndef RAYLEIGH_TRACKING_H
#define RAYLEIGH_TRACKING_H

#include <mowns/census.h>
#include <mowns/closure.h>

typedef struct tracking {
    const mowns_census_entry *growing; /* the mode that grows most, or NULL */
    double x;                          /* of the last step */
    mowns_complex offset, slope;       /* from alpha1, which carries most of the change along x */
} tracking;

mowns_status tracking_start(tracking *t, mowns_run *run, const mowns_station *at,
                            mowns_error *error);
mowns_complex tracking_carrier(const tracking *t, const mowns_station *at);
void tracking_judge(tracking *t, const mowns_station *at, mowns_trial *trial);

#endif
