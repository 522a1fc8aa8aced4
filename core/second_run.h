/* The errors of the wall-normal grid, for an analysis that leaves them to the core. */
#ifndef MOWNS_CORE_SECOND_RUN_H
#define MOWNS_CORE_SECOND_RUN_H

#include "run.h"

typedef struct work_done {
    size_t analyses, solves;
} work_done;

/* Fills in those of the run's errors that are NaN, and adds the work that this took. */
mowns_status run_find_missing_errors(mowns_run *run, work_done *work, mowns_error *error);

#endif
