/* Lets a test work inside a run, where the problem has its base flow and the plugins are set up. */
#ifndef MOWNS_TESTS_MODES_VISIT_H
#define MOWNS_TESTS_MODES_VISIT_H

#include <mowns/analysis.h>

typedef mowns_status visitor(mowns_run *run, void *context, mowns_error *error);

/* Sets the case up, with no projection unless it names one, and calls `visit` in place of its
 * analysis. `overrides` is as for test_run. */
mowns_status visit_case(const char *json, const char *const *overrides, visitor *visit,
                        void *context, mowns_error *error);

/* As visit_case, and fails the test, with the run's message, unless the run finishes. */
void visit_ok(const char *json, const char *const *overrides, visitor *visit, void *context);

/* The `visit` plugin's way back into the test program. */
MOWNS_API mowns_status visit_arrive(mowns_run *run, mowns_error *error);

#endif
