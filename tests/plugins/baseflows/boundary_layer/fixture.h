/* Tables to give boundary_layer, and ways to look at what a base flow made. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include "balance.h"

#include <stdio.h>

/* The end of a case that only the probe runs, from 0.1 to 0.11 m. */
#define PROBED                                                                                     \
    "\"wave\": {\"F\": 50}, \"domain\": {\"x_start_m\": 0.1, \"x_end_m\": 0.11}, \"grid\": {"      \
    "\"nx\": 5, \"ny\": 21, \"y_max\": 90, \"y_half\": 9}, \"forcings\": [{\"plugin\": "           \
    "\"freestream\", \"waves\": [\"entropy\"]}]}"

/* A group's set-up and tear-down. They keep a folder for the one table. */
int fixture_open(void **state);
int fixture_close(void **state);

/* Starts the table anew, with a header. The caller writes its rows and calls table_done. */
FILE *table_begin(const char *header);
void table_done(FILE *file);
void table_write(const char *text);

/* A probed boundary_layer case on that table, at Mach 1e-4, 300 K and 1e6 per metre. */
const char *table_case(void);

/* A number of the summary's diagnostics, from a case that must run. */
double diagnostic(const char *json, const char *const *overrides, const char *name);

/* A flow's profiles at the inlet and further on, in heights up to 100 delta0. */
enum { SAMPLED_HEIGHTS = 80 };
typedef struct sample {
    double farther; /* the second station over the first */
    mowns_flow flow;
    mowns_profile wall[2];
    mowns_point at[2][SAMPLED_HEIGHTS];
} sample;

double sampled_height(int index);
void take_sample(const probe *view, void *made);

/* The largest difference below `top` in the scales, in U, W and T with their derivatives, in V and
 * in the pressure gradient. Values above 1 count relatively. */
double sample_distance(const sample *a, const sample *b, double top);

#endif
