/* The state of the march along the wall. */
#ifndef MARCHER_H
#define MARCHER_H

#include "layer.h"

enum { PAST = 4 };

static const double FIRST_STEP = 0.02; /* in ln s */

typedef struct marcher {
    layer *made;
    box *solver;
    size_t capacity;
    double log_s[PAST]; /* the latest first */
    box_column past[PAST], lag, guess, now;
} marcher;

/* The equations' coefficients, with nothing yet from upstream. */
box_station station_at(const layer *self, double log_s);

/* Appends the station `now` to the solution, and to the history that the backward differences use.
 */
mowns_status marcher_keep(marcher *with, const box_station *at, double log_s, mowns_error *error);

/* These solve the first station, and then all the others that can be reached. The second also
 * records why the boundary layer ends. */
mowns_status marcher_begin(marcher *with, mowns_error *error);
mowns_status marcher_advance(marcher *with, mowns_error *error);

#endif
