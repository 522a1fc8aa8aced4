/* What a run's summary says of a table and its boundary layer. */
#ifndef FINDINGS_H
#define FINDINGS_H

#include "layer.h"

#include <mowns/plugin.h>

void findings_of_table(const layer *solved, mowns_run *run);
mowns_status findings_at_inlet(const layer *solved, mowns_run *run, mowns_error *error);

mowns_status findings_at_outlet(const layer *solved, double x_m, mowns_run *run,
                                mowns_error *error);

#endif
