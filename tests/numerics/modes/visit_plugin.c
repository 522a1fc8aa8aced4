#include "visit.h"

static mowns_status run_visit(void *self, mowns_run *run, mowns_error *error)
{
    (void)self;
    return visit_arrive(run, error);
}

MOWNS_ANALYSIS(.name = "visit", .summary = "Hands the run to the test program", .run = run_visit);
