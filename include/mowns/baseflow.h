/* A base flow plugin gives the steady flow that disturbances grow in. The core calls create, then
 * locate for the ends of a domain given by Reynolds numbers, then set_inlet once, then profile.
 * The runs of a study share one instance, so it must not use its `run` from within profile. */
#ifndef MOWNS_BASEFLOW_H
#define MOWNS_BASEFLOW_H

#include <mowns/plugin.h>

typedef struct mowns_baseflow {
    MOWNS_PLUGIN_MEMBERS;

    /* The distance along the wall, in metres, at which R_delta is `reynolds`. */
    mowns_status (*locate)(const void *self, double reynolds, double *x_m, mowns_error *error);

    /* Fixes the inlet, and so the units of every profile, and fills all of `flow`. */
    mowns_status (*set_inlet)(void *self, double x_m, mowns_flow *flow, mowns_error *error);

    /* Given x, ny and y (rising from 0), fills the rest of `profile`. x counts from the same origin
     * as x_m. Calls come in any order of x, and from several threads at once. */
    mowns_status (*profile)(const void *self, mowns_profile *profile, mowns_error *error);

    /* Optional. Called once after set_inlet with the end of the domain, which is the inlet where
     * the case gives none: the place to refuse an end, and to warn of what lies before it. */
    mowns_status (*set_outlet)(void *self, double x_m, mowns_error *error);
} mowns_baseflow;

#define MOWNS_BASEFLOW(...) MOWNS_PLUGIN_ENTRY(mowns_baseflow, MOWNS_KIND_BASEFLOW, __VA_ARGS__)

#endif
