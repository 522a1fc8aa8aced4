/* Grids that suit the flow and the wave. Each function leaves the sizes that a case gives. */
#ifndef MOWNS_MODES_SUGGEST_H
#define MOWNS_MODES_SUGGEST_H

#include <mowns/census.h>

/* Fills the members of `size` that are zero, for a march, with `least` or more. With a tolerance
 * the grid is a first attempt, and without one it is ample. The problem's own grid and nx are not
 * read. */
mowns_status grid_suggest(const mowns_problem *problem, const mowns_grid_size *least,
                          mowns_grid_size *size, mowns_error *error);

/* Changes the problem's first grid, in `size`, to the cheapest on which the growth of the census's
 * modes has no more than the error `allowed`. */
mowns_status grid_fit_to_modes(const mowns_problem *problem, const mowns_census *census,
                               double allowed, const mowns_grid_size *given,
                               const mowns_grid_size *least, mowns_grid_size *size,
                               mowns_error *error);

/* Rounds up to two significant digits. */
double grid_tidy(double value);

#endif
