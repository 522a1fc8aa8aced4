/* The search for a grid that meets grid.tolerance. */
#ifndef MOWNS_HOST_TOLERANCE_H
#define MOWNS_HOST_TOLERANCE_H

#include "run.h"

/* The logarithms of sqrt(E), u_max and p_wall at each station of one run. */
enum { ROOT_ENERGY, U_MAX, P_WALL, AMPLITUDES };

typedef struct trace_point {
    double x, ln[AMPLITUDES];
} trace_point;

typedef struct trace {
    size_t count, room;
    trace_point *points;
} trace;

typedef struct trace_gap {
    mowns_error_size size;
    double shed;     /* the largest part in energy outside the layer that the inlet lacked */
    double radiated; /* the largest difference in energy, where `size` leaves the energy out */
    bool in_stream;  /* most of size.strong is in energy outside the layer */
} trace_gap;

/* trace.c */
mowns_status trace_add(trace *curve, const mowns_record *record, mowns_error *error);

/* How far apart two runs with the same stations are, over `factor`. Infinite if `other` ended
 * early. */
trace_gap trace_apart(const trace *own, const trace *other, bool modal, double factor);

/* refinement.c: the sizes that the case leaves open are those that are zero in `given`. */
typedef struct refinement {
    double tolerance, length;
    mowns_grid_size given;
    size_t first_ny;
    double shed_sound; /* what the last change of ny did to its part in ln sqrt(E) */
    double radiated_by_nodes, radiated_by_top; /* errors in the energy that a forcing radiates */
    bool top_is_free, boundary_is_forced;
    bool nodes_are_vain; /* more of them only let the grid hold more of the sound in the stream */
} refinement;

mowns_error_size accuracy_total(const mowns_accuracy *found);

/* Whether the next grid should hold more of the sound from a rough inlet. */
bool pursues_sound(const refinement *aim);

/* Changes `size` to what should meet the tolerance. False if no allowed change would help. */
bool refine_grid(const refinement *aim, const mowns_accuracy *found, mowns_grid_size *size);

/* The same after a divergence. */
bool refine_blindly(const refinement *aim, const mowns_accuracy *found, mowns_grid_size *size);

/* Warns, with the cause, if the tolerance was missed. */
void refinement_confess(const refinement *aim, const mowns_grid_size *size, mowns_run *run);

#endif
