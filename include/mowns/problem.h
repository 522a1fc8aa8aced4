/* A case with every choice resolved to numbers in inlet units. It does not change while a plugin
 * other than the base flow lives. The struct is frozen, because plugins copy it. */
#ifndef MOWNS_PROBLEM_H
#define MOWNS_PROBLEM_H

#include <mowns/flow.h>
#include <mowns/grid.h>

typedef enum mowns_wall { MOWNS_ISOTHERMAL, MOWNS_ADIABATIC } mowns_wall;
typedef enum mowns_norm { MOWNS_KINETIC, MOWNS_CHU } mowns_norm;

typedef struct mowns_problem {
    mowns_flow flow;
    double omega, beta;    /* beta is the inlet's: see mowns_local_beta */
    double x_start, x_end; /* equal where the case gives no end */
    size_t nx;             /* stations, both ends counted */
    const mowns_grid *grid;
    mowns_wall wall;
    mowns_norm norm;
    const char *kernel; /* for mowns_solver_create */
    int threads;

    /* The base flow: see mowns_baseflow.profile. Pass `baseflow` as `self`. */
    mowns_status (*profile)(const void *self, mowns_profile *profile, mowns_error *error);
    const void *baseflow;

    /* The temporal problem: alpha is given, and omega is zero. */
    bool temporal;
    mowns_complex alpha;

    double tolerance; /* the error allowed in ln A, or 0: see accuracy.h */
} mowns_problem;

/* The spanwise wavenumber on the wall of a profile. It falls as a body of revolution widens. */
static inline double mowns_local_beta(const mowns_problem *problem, const mowns_profile *profile)
{
    const double inlet = problem->flow.radius;
    return inlet > 0.0 ? problem->beta * inlet / profile->radius : problem->beta;
}

/* Where station `index` lies. */
static inline double mowns_station_x(const mowns_problem *problem, size_t index)
{
    if (index + 1 >= problem->nx)
        return problem->x_end;
    const double length = problem->x_end - problem->x_start;
    return problem->x_start + length * (double)index / (double)(problem->nx - 1);
}

/* The ends of the free stream's continuous spectrum. */
typedef struct mowns_branches {
    mowns_complex vorticity;       /* alpha1 = (omega - beta W) / U */
    mowns_complex acoustic_centre; /* d2; not finite in a sonic stream */
    mowns_complex fast, slow;      /* the acoustic ends; `slow` runs upstream unless supersonic */
    bool supersonic;               /* U exceeds the speed of sound */
} mowns_branches;

/* A rule of thumb for the slowest wave that a layer carries, over the stream's speed. It rises from
 * 0.35 in slow flow to 0.9 in fast flow. */
MOWNS_API double mowns_slowest_phase_speed(double mach);

/* The inviscid branches at wall-normal wavenumber eta; their ends are at eta = 0. Any thread. */
MOWNS_API mowns_branches mowns_free_stream(const mowns_edge *edge, double omega, double beta,
                                           double eta);

#endif
