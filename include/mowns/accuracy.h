/* How an analysis takes part in grid.tolerance. The core runs it on one grid after another, with
 * every plugin but the base flow made anew, until the errors that it reports are small enough. */
#ifndef MOWNS_ACCURACY_H
#define MOWNS_ACCURACY_H

#include <mowns/plugin.h>

/* An analysis that reports its errors returns any pointer but NULL for this extension. */
#define MOWNS_ACCURACY "mowns.accuracy"

/* A wave is faint where ln sqrt(E) lies this far, a factor of 1000, below its largest so far. */
#define MOWNS_FAINT 6.9078

/* An inlet that is not a mode sheds waves of every length. Its errors count from this x, where the
 * shortest have died. */
static inline double mowns_settled_x(double x_start, double x_end)
{
    const double tenth = 0.1 * (x_end - x_start);
    return x_start + (tenth < 0.3 * x_start ? tenth : 0.3 * x_start);
}

/* The largest expected error in the logarithm of an amplitude. */
typedef struct mowns_error_size {
    double strong;   /* where the wave is not faint */
    double anywhere; /* at least as large */
} mowns_error_size;

typedef struct mowns_accuracy {
    uint32_t size; /* sizeof(mowns_accuracy) where it was filled */
    int order;     /* of the step */

    /* Where wall_normal or top is NaN, the core finds it by a run on another grid. */
    mowns_error_size step, wall_normal, top, projection;
    double shortest_step; /* below which the analysis is unstable, or 0 */
} mowns_accuracy;

/* Call it at the end of a run, after a divergence too. */
MOWNS_API void mowns_report_accuracy(mowns_run *run, const mowns_accuracy *accuracy);

#endif
