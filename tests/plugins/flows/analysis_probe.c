/* Hands the run to the test program that loaded this plugin. */
#include <mowns/analysis.h>

MOWNS_API mowns_status probe_analyse(void *self, mowns_run *run, mowns_error *error);

MOWNS_ANALYSIS(.name = "probe", .summary = "Shows the inlet to a test", .run = probe_analyse);
