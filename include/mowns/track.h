/* One discrete mode, followed along the wall on the search's own grids and with steps of its own,
 * so that neither the problem's grid nor its stations decide where it goes. Its `value` is alpha,
 * or omega where the problem is temporal. Any number of threads may read one track. */
#ifndef MOWNS_TRACK_H
#define MOWNS_TRACK_H

#include <mowns/mode.h>

typedef struct mowns_track mowns_track;

/* A boundary layer changes in proportion to x. So these give how many steps lead from `from` to
 * `to` if none may lengthen x by more than `factor`, and where step `index` of them ends. */
MOWNS_API size_t mowns_geometric_steps(double from, double to, double factor);
MOWNS_API double mowns_geometric_place(double from, double to, size_t index, size_t steps);

/* Finds the mode at request->x, and fails as mowns_mode_find does. The problem must outlive the
 * track. The caller frees it with mowns_track_destroy, which accepts NULL. */
MOWNS_API mowns_status mowns_track_create(const mowns_problem *problem,
                                          const mowns_mode_request *request, mowns_track **track,
                                          mowns_error *error);
MOWNS_API void mowns_track_destroy(mowns_track *track);

/* Follows the mode both ways, to the ends of the domain or as far as it can. Call it once.
 * Its steps are in proportion to x, which must be positive. */
MOWNS_API mowns_status mowns_track_extend(mowns_track *track, mowns_error *error);

typedef enum mowns_fate {
    MOWNS_REACHES_END, /* of the domain */
    MOWNS_FADES,       /* it sinks into a continuous branch, or is too damped to be a wave */
    MOWNS_LOST         /* the base flow fails, or changes too abruptly */
} mowns_fate;

typedef struct mowns_track_end {
    double x, reynolds;
    mowns_complex value;
    mowns_fate fate;
    char cause[400]; /* a clause, such as "it merges into the slow acoustic branch" */
} mowns_track_end;

/* Borrowed. */
MOWNS_API const mowns_track_end *mowns_track_first(const mowns_track *track);
MOWNS_API const mowns_track_end *mowns_track_last(const mowns_track *track);

/* The eigenvalue at x, to three or four digits. NaN beyond the track's ends. */
MOWNS_API mowns_complex mowns_track_value(const mowns_track *track, double x);

typedef enum mowns_hold {
    MOWNS_HELD,

    /* It is damped and lies so near a branch, or so far from the real axis, that only a grid fitted
     * to it gets three digits right. */
    MOWNS_TOO_DELICATE,
    MOWNS_NOT_HELD
} mowns_hold;

/* The mode on the grid of `operators`, which are parallel and lie within the track's ends. `value`
 * starts as an estimate, or NaN. q is scaled as by mowns_mode_find, and `scratch` is as long.
 * Unless that grid holds the mode, the value and q are the track's own. */
MOWNS_API mowns_hold mowns_track_settle(const mowns_track *track, mowns_polisher *polisher,
                                        const mowns_operators *operators, mowns_complex *value,
                                        mowns_complex *q, mowns_complex *scratch);

/* Writes what would make the problem's grid hold the mode better at x. */
MOWNS_API void mowns_track_advise(const mowns_track *track, double x, char *text, size_t size);

#endif
