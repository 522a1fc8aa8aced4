/* A forcing plugin makes the disturbance: at the inlet, on the wall, or through the top. It gives
 * any of the three. Values are those of the disturbance itself, with no carrier taken out, and the
 * analysis adds up those of all the forcings. */
#ifndef MOWNS_FORCING_H
#define MOWNS_FORCING_H

#include <mowns/plugin.h>
#include <mowns/station.h>

/* This struct and the next two are frozen, because analyses make them. */
typedef struct mowns_inlet {
    mowns_complex *q;    /* zeroed, on the problem's grid */
    mowns_complex alpha; /* NaN; the forcing sets it if q is a single mode */
} mowns_inlet;

typedef struct mowns_wall_values {
    mowns_complex value[MOWNS_FIELDS]; /* zeroed: u, v, w, and T or T_y; p is not used */
    bool active;                       /* false; set it all along a strip, at its nodes too */
} mowns_wall_values;

/* A plane wave that enters through the top of the grid. */
typedef struct mowns_incident {
    mowns_complex alpha;
    mowns_complex slope[MOWNS_FIELDS]; /* its q_y at the top of this station */
} mowns_incident;

enum { MOWNS_MOST_INCIDENT = 8 };

typedef struct mowns_forcing {
    MOWNS_PLUGIN_MEMBERS;

    /* Called once, before the other two. */
    mowns_status (*inlet)(void *self, const mowns_station *at, mowns_inlet *inlet,
                          mowns_error *error);

    /* These two may be called more than once a station, and with other values of dx. */
    mowns_status (*wall)(void *self, const mowns_station *at, mowns_wall_values *wall,
                         mowns_error *error);
    mowns_status (*incident)(void *self, const mowns_station *at,
                             mowns_incident waves[MOWNS_MOST_INCIDENT], size_t *count,
                             mowns_error *error);

    /* Optional, and called before create, when `problem` has no grid yet: sets those sizes (zero
     * before the call) that a grid of the core's choice must have at least. With a tolerance, a
     * y_half says that the grid must be resolved up to its top, and so no taller than y_max. */
    void (*needs)(const mowns_params *params, const mowns_problem *problem, mowns_grid_size *least);
} mowns_forcing;

/* The extension of a forcing whose disturbance may begin downstream of the inlet. An analysis that
 * can begin there asks before it calls `inlet`, and then calls that at or just behind x. */
#define MOWNS_LATE_INLET "mowns.late_inlet/1"

typedef struct mowns_late_inlet_extension {
    mowns_status (*place)(void *self, double *x, mowns_error *error);
} mowns_late_inlet_extension;

#define MOWNS_FORCING(...) MOWNS_PLUGIN_ENTRY(mowns_forcing, MOWNS_KIND_FORCING, __VA_ARGS__)

#endif
