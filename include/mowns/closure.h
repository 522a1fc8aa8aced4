/* A closure plugin chooses the carrier wavenumber alpha0. The choice decides how long a step may
 * be, and not what the march converges to. */
#ifndef MOWNS_CLOSURE_H
#define MOWNS_CLOSURE_H

#include <mowns/plugin.h>
#include <mowns/station.h>

typedef enum mowns_verdict {
    MOWNS_SETTLED,  /* keep this trial */
    MOWNS_AGAIN,    /* solve once more with the new carrier */
    MOWNS_UNSETTLED /* keep this trial, though the closure did not converge */
} mowns_verdict;

/* One solve of the step. Frozen, because analyses make it. */
typedef struct mowns_trial {
    int iteration; /* 0 for a station's first solve */
    mowns_complex carrier;
    mowns_complex rayleigh; /* the trial's Rayleigh quotient; NaN on a zero field */
    double spread;          /* |q_x - i rayleigh q| / |q|: how far its wavenumbers lie apart */
    const mowns_complex *q; /* the trial itself, not yet projected */

    /* The closure's answer. */
    mowns_verdict verdict;
    mowns_complex next_carrier; /* with MOWNS_AGAIN */
} mowns_trial;

typedef struct mowns_closure {
    MOWNS_PLUGIN_MEMBERS;

    /* The carrier for a station's first solve. The march takes its change from the carrier that the
     * last station kept as the slope of the carrier, so that change should be smooth. */
    mowns_status (*carrier)(void *self, const mowns_station *at, mowns_complex *alpha0,
                            mowns_error *error);

    /* Optional: judges each solve of the step. */
    mowns_status (*iterate)(void *self, const mowns_station *at, mowns_trial *trial,
                            mowns_error *error);
} mowns_closure;

#define MOWNS_CLOSURE(...) MOWNS_PLUGIN_ENTRY(mowns_closure, MOWNS_KIND_CLOSURE, __VA_ARGS__)

#endif
