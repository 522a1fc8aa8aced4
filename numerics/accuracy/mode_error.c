/* What a defect does to an eigenpair. */
#include "linalg/vectors.h"

#include <mowns/defect.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* To first order, (B - i lambda A) dq = r + dlambda iA q, and dq has no part along q. The shift
 * lies a little off the eigenvalue, where the two solves are large only along q. */
static mowns_status respond(mowns_solver *solver, const mowns_pencil *pencil, mowns_complex value,
                            const mowns_complex *q, mowns_complex *r, mowns_complex *work,
                            mowns_complex *change, mowns_error *error)
{
    const size_t length = pencil->ny * MOWNS_FIELDS;
    const mowns_complex shift = value + 1e-5 * I * cabs(value) + 1e-12;
    mowns_complex *x = work, *y = work + length;
    MOWNS_TRY(mowns_solve_each(solver, pencil, 1, &shift, r, x, error));
    mowns_pencil_apply_ia(pencil, q, r);
    MOWNS_TRY(mowns_solve_each(solver, pencil, 1, &shift, r, y, error));
    *change = -mowns_vector_dot(length, q, x) / mowns_vector_dot(length, q, y);
    for (size_t i = 0; i < length; i++)
        r[i] = x[i] + *change * y[i];
    return MOWNS_OK;
}

mowns_status mowns_defect_of_mode(mowns_solver *solver, const mowns_pencil *pencil,
                                  mowns_complex value, const mowns_complex *q, mowns_complex *r,
                                  mowns_complex *change, mowns_error *error)
{
    mowns_complex *work = malloc(2 * pencil->ny * MOWNS_FIELDS * sizeof *work);
    if (!work)
        return mowns_no_memory(error, "the check of the grid");
    const mowns_status status = respond(solver, pencil, value, q, r, work, change, error);
    free(work);
    return status;
}
