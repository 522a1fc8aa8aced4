/* What the user is told about a file's flow. */
#ifndef TABULATED_REPORT_H
#define TABULATED_REPORT_H

#include "profiles/thickness.h"
#include "solution.h"

#include <mowns/plugin.h>

/* How the file was read, and what was assumed. */
void report_reading(mowns_run *run, const settings *asked, const solution *flow);

/* The edge and the thicknesses at s, as diagnostics whose names begin with `place`. The
 * thicknesses are in units of `length_m`. */
void report_layer(mowns_run *run, const solution *flow, double s, const char *place,
                  const thicknesses *found, double length_m);

/* Warns of what is wrong between two distances along the wall, or refuses a flow that cannot be the
 * stated free stream's. */
mowns_status warn_of_faults(mowns_run *run, const solution *flow, double from, double to,
                            mowns_error *error);

#endif
