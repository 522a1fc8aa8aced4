/* What closures, projections and forcings see of the station being computed. All of it is borrowed
 * for the length of the call. A march may start again: index 0 always begins a fresh one.
 * Several shorter steps may lead to one station, each with its own x and dx, and one long step may
 * pass several. A step that proves too long is taken again, shorter. */
#ifndef MOWNS_STATION_H
#define MOWNS_STATION_H

#include <mowns/operators.h>

/* Frozen, because analyses make it. */
typedef struct mowns_station {
    const mowns_problem *problem;
    size_t index;
    double x, dx;
    double reynolds;    /* the local R_delta */
    double omega, beta; /* beta is the local one */
    mowns_edge edge;
    const mowns_operators *operators; /* non-parallel, at x; they hold the profile too */

    /* The disturbance's wavenumber, smoothed over a wavelength. It starts as the inlet's
     * eigenvalue, or as alpha1 where there is none. */
    mowns_complex wavenumber;
    bool wall_forced; /* a forcing acts on the wall here, or did within the last few steps */

    /* For projections only: the step's pencil, how it was made, the carrier, and the order of the
     * backward difference, which is its mowns_scheme. The pencil is not shifted by the carrier. */
    const mowns_pencil *pencil;
    const mowns_pencil_form *form;
    mowns_complex carrier;
    int order;
} mowns_station;

/* The wavenumber of a wave that the free stream carries along: the end of the vorticity branch. */
static inline mowns_complex mowns_alpha1(const mowns_station *at)
{
    return (at->omega - at->beta * at->edge.w) / at->edge.u;
}

#endif
