/* The check of the wall-normal grid that every analysis uses. A defect is what better equations
 * would leave over from a solution q. Solving the analysis's own equations with the defect as r, in
 * (B - i alpha A) q = r, gives the change that the better equations would make: the error of q.
 * Any thread may call these functions. */
#ifndef MOWNS_DEFECT_H
#define MOWNS_DEFECT_H

#include <mowns/forcing.h>
#include <mowns/mode.h>
#include <mowns/solver.h>

/* Adds to r the defect against sixth-order differences in y. alpha is roughly the wavenumber of q.
 */
MOWNS_API void mowns_defect_of_nodes(const mowns_pencil *pencil, mowns_complex alpha,
                                     const mowns_complex *q, mowns_complex *r);

/* Adds to r the defect against a top that reflects nothing. The `count` incident waves are those
 * that the forcings send in through the top at this station. */
MOWNS_API void mowns_defect_of_top(const mowns_operators *operators, const mowns_complex *q,
                                   size_t count, const mowns_incident *incident, mowns_complex *r);

/* For an eigenpair (value, q) of the pencil: turns the defect in r into the error of q, and gives
 * the error of the eigenvalue. Both are exact minus computed. */
MOWNS_API mowns_status mowns_defect_of_mode(mowns_solver *solver, const mowns_pencil *pencil,
                                            mowns_complex value, const mowns_complex *q,
                                            mowns_complex *r, mowns_complex *change,
                                            mowns_error *error);

/* The errors of an eigenvalue, by their cause. Frozen. */
typedef struct mowns_mode_errors {
    mowns_complex nodes, top;
} mowns_mode_errors;

/* Both defects at once, for an eigenpair of the operators' own problem, spatial or temporal. */
MOWNS_API mowns_status mowns_mode_grid_errors(mowns_polisher *polisher,
                                              const mowns_operators *operators, mowns_complex value,
                                              const mowns_complex *q, mowns_mode_errors *errors,
                                              mowns_error *error);

#endif
