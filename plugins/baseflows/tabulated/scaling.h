/* The ways in which solvers make their variables dimensionless, and which of them a file has. */
#ifndef TABULATED_SCALING_H
#define TABULATED_SCALING_H

#include "settings.h"

/* The file's flow at the outer upstream corner, with NaN for what it lacks. */
typedef struct corner_flow {
    double speed, t, p, rho;
    double fastest; /* anywhere */
} corner_flow;

/* The free stream, in the file's units. */
typedef struct scaling {
    flow_units units;
    double speed, t, rho, p;
} scaling;

/* The dimensionless scaling that fits best, among those of `units` if that is known. */
scaling scaling_judge(const corner_flow *at, double mach, double gamma, flow_units units);

/* How far the stream's speed lies outside those of the corner and of the fastest point, as a
 * logarithm. */
double scaling_speed_misfit(const corner_flow *at, const scaling *s);

#endif
