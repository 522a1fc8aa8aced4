/* The state of a march, and its parts. march.c tells the story; start there. */
#ifndef MARCH_H
#define MARCH_H

#include "forcings.h"

#include <mowns/accuracy.h>
#include <mowns/solver.h>

/* A solution and its two earlier values, each the disturbance itself with the carrier in it. */
typedef struct track {
    size_t stride; /* stations to a step */
    size_t steps;  /* taken so far, the present one included */
    mowns_complex *q, *earlier[2];
    mowns_complex *known; /* the part of the envelope's q_x that the earlier values make up */
} track;

/* The carrier near this station is alpha0 + slope (x' - x). */
typedef struct carrier_wave {
    mowns_complex alpha0, slope;
} carrier_wave;

typedef struct wavenumbers {
    mowns_complex rayleigh;
    double spread;
} wavenumbers;

enum { FINER, TALLER, PROBES }; /* the grids that the march's own is compared with */

/* An error in the logarithm of the amplitude, and where it first passed its limit. */
typedef struct doubt {
    double size;
    bool raised;
    size_t index;
    double reynolds;
} doubt;

/* What the checks have gathered so far. */
typedef struct evidence {
    doubt step, radiation, remains, gain, upstream, closure, rough, grid[PROBES];
    doubt uncovered; /* by the tolerance; its place is the last where it passed the limit */
    double step_error, stream_damping, stream_lag, highest;
    double first_log_amplitude;
    double most_shed; /* the likely amplitude of what the wave has shed, over its own */
    mowns_accuracy accuracy;
    double least_share;  /* of the ruling mode in the solution; 0 once the probes have lost it */
    double longest_wave; /* the largest 1 / |alpha| so far */
    double crests[2], floors[2]; /* the fading maxima that the step check measures against */
    double twin_lag;             /* ln of the wave's amplitude over the twin's */
    double twin_drift;           /* its last change */
    double first_kink;           /* the second difference of ln sqrt(E) at station 2 */
    double removed;              /* what the projections have done to ln sqrt(E) in all */
    mowns_complex gain_sum, culprit;
    mowns_complex cleared; /* the last ruling eigenvalue that was found to run downstream */
    double unexplained;    /* growth that the equations do not account for */
    bool reaches_top;      /* the ruling mode does, or sound that it has shed */
    double cut_off;        /* the inlet mode's pressure near the top, over its largest */
    double grid_rate[PROBES], grid_sum[PROBES], roughness;

    struct {
        size_t index;
        double log_amplitude, twin_lag, removed;
        bool step_doubted;
    } audited; /* as they stood at the last audit */
} evidence;

/* All that starts afresh when the march does. */
typedef struct progress {
    mowns_complex alpha1, wavenumber_slope;
    size_t unweighed; /* steps since the last whose projection was weighed */
    size_t calm;      /* stations since the wall was last forced */
    size_t solves;
    wavenumbers wave;
    double log_amplitude[3]; /* ln sqrt(E), newest first */
    double lowest;           /* of those so far */
    evidence found;
    bool start_again;
} progress;

/* The eigenvalue that makes up most of a disturbance. */
typedef struct ruling_mode {
    mowns_eigenvalue lambda;
    double share; /* the cosine between the two */
    const mowns_complex *q;
} ruling_mode;

/* The same equations on another grid. */
typedef struct probe {
    mowns_grid *grid;
    mowns_operators *operators;
    mowns_pencil *pencil;
    mowns_eigen *eigen;
    mowns_complex *q;
} probe;

typedef struct march {
    int order;
    bool pressure_gradient, second_derivative;

    mowns_run *run;
    const mowns_problem *problem;
    const mowns_closure *closure;
    const mowns_projection *projection;
    void *closure_self, *projection_self;

    size_t length; /* of one disturbance */
    mowns_operators *operators;
    mowns_pencil *pencil;
    mowns_solver *solver;
    mowns_eigen *eigen;
    probe probes[PROBES];
    mowns_complex *storage;
    inlet_sum inlet;
    mowns_complex *source, *driven, *scratch[3]; /* the scratch lies in one piece */
    bool is_driven;

    mowns_station at;
    mowns_pencil_form form;
    carrier_wave carrier;
    track wave, twin; /* the twin takes double steps; its q follows the wave's in memory */
    progress now;
    double dx;
    double error_limit; /* in ln A, beyond which a check warns */
    size_t projection_solves;
    int repairs;
} march;

/* setup.c */
mowns_status march_equip(march *m, mowns_error *error);
void march_release(march *m);

/* step.c */
void march_assemble(march *m, mowns_complex second_difference);
void march_shift(const march *m, track *t);
mowns_status march_source(march *m, track *t, mowns_complex *source, mowns_complex *shift,
                          mowns_error *error);
mowns_status march_solve(march *m, track *t, mowns_error *error);
wavenumbers march_wavenumbers(march *m);

/* project.c */
mowns_status march_prepare_projection(march *m, mowns_error *error);
mowns_status march_project(march *m, size_t count, mowns_complex *q, mowns_error *error);

/* fused.c: steps and projects the first `count` of the wave and the twin at once, if it can. */
mowns_status march_fused_step(march *m, size_t count, bool *done, mowns_error *error);

/* measure.c */
void march_track_amplitude(march *m);
mowns_status march_emit(march *m, const mowns_complex *q, mowns_error *error);

/* The checks: step_check.c, audit.c and grid_check.c. */
void march_check_start(march *m);
void march_check_step(march *m);
void march_check_remains(march *m);
mowns_status march_audit_inlet(march *m, mowns_error *error);
mowns_status march_audit(march *m, mowns_error *error);
double march_shortest_step(const march *m); /* PSE's limit, or 0 with a projection */
mowns_status march_check_grid(march *m, const ruling_mode *mode, mowns_error *error);

/* doubts.c: checks raise doubts, and those still standing at the end become warnings. */
void march_doubt(const march *m, doubt *d, double size, double limit);
void march_confess(const march *m, bool diverged);
const char *march_advice(const march *m);

/* accuracy.c: the same evidence as a share of grid.tolerance. */
bool march_probes_hold(const evidence *found);
bool march_is_faint(const march *m);
void march_note_error(const march *m, mowns_error_size *part, double error);
void march_report_accuracy(const march *m);

#endif
