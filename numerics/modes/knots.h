/* What a track holds: the mode at each place where a step landed. */
#ifndef MOWNS_MODES_KNOTS_H
#define MOWNS_MODES_KNOTS_H

#include "search.h"

#include <mowns/track.h>

typedef struct mode_knot {
    double x, reynolds, thickness, centroid;
    mowns_complex value;
    double uncertainty, size; /* of the value */
    double height;            /* by which the mode has all but died out */
    double damping;
    mode_tail tail;
    mowns_grid *grid;
    mowns_complex *q; /* in phase with its neighbours' */
} mode_knot;

struct mowns_track {
    const mowns_problem *problem;
    size_t count, capacity;
    mode_knot *knots; /* in order of x */
    mowns_track_end first, last;
};

static inline bool knot_is_near_branch(const mode_knot *knot)
{
    return knot->tail.clearance < 0.05 * knot->size || knot->tail.oscillates ||
           knot->height > 100.0 * knot->thickness;
}

static inline bool knot_is_heavily_damped(const mode_knot *knot)
{
    return knot->damping > 0.1 * knot->size;
}

/* Adds a knot at either end. It takes the grid and q of the finding's level from the ladder. */
mowns_status track_add(mowns_track *track, mode_ladder *ladder, const mode_finding *finding,
                       mowns_error *error);

/* The parabola, or less, through the knots nearest x, which may lie beyond the ends. */
mowns_complex track_estimate(const mowns_track *track, double x);

/* As mowns_track_extend. Unless `careful`, it gives a damped mode up as soon as that is hard to
 * follow, and a careful call may take it further. */
mowns_status track_extend(mowns_track *track, bool careful, mowns_error *error);

#endif
