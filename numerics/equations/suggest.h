/* A grid that suits the flow and the wave. */
#ifndef MOWNS_PHYSICS_SUGGEST_H
#define MOWNS_PHYSICS_SUGGEST_H

#include <mowns/problem.h>

/* Fills the members of `size` that are zero, with `least` or more. With a tolerance the
 * grid is a lean first attempt, and without one it is ample. The problem's own grid and nx are not
 * read. */
mowns_status mowns_grid_suggest(const mowns_problem *problem, const mowns_grid_size *least,
                                mowns_grid_size *size, mowns_error *error);

#endif
