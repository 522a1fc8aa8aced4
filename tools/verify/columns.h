/* Profiles of the base flow for its suite. */
#ifndef MOWNS_VERIFY_COLUMNS_H
#define MOWNS_VERIFY_COLUMNS_H

#include "suite.h"

enum { PLACES = 5, COLUMNS = 3 };

/* Where the suite looks: inside the domain, and off any round fraction of it. */
static inline double place_x(const mowns_problem *problem, size_t place)
{
    return problem->x_start + (problem->x_end - problem->x_start) * (0.031 + 0.233 * (double)place);
}

static inline const mowns_jet *jet_of(const mowns_point *point, int field)
{
    const mowns_jet *const jets[MOWNS_FIELDS] = {&point->u, &point->v, &point->w, &point->t,
                                                 &point->p};
    return jets[field];
}

/* Storage for a few profiles of the grid's size, each with its own copy of the grid's heights. */
typedef struct columns {
    mowns_profile profile[COLUMNS];
    double *y[COLUMNS];
} columns;

typedef mowns_status columns_action(const fixture *on, columns *work, mowns_error *error);
mowns_status with_columns(const fixture *on, columns_action *action, mowns_error *error);

mowns_status check_derivatives(const fixture *on, mowns_error *error);
mowns_status check_mass(const fixture *on, mowns_error *error);
mowns_status check_scales(const fixture *on, mowns_error *error);

#endif
