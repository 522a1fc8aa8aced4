/* P = (B - i sigma A)^-1 iA, whose gain is 1 / (lambda - sigma). It does not describe itself. */
#include <mowns/projection.h>
#include <mowns/solver.h>

#include <stdlib.h>

static mowns_status apply(void *self, const mowns_station *at, size_t count, mowns_complex *q,
                          mowns_error *error)
{
    (void)self;
    const mowns_complex sigma = 0.3 - 0.2 * MOWNS_I;
    const size_t length = at->pencil->ny * MOWNS_FIELDS;
    mowns_complex *source = calloc(length, sizeof *source);
    if (!source)
        return mowns_no_memory(error, "the resolvent");
    mowns_solver *solver = NULL;
    mowns_status status = mowns_solver_create("auto", at->pencil->ny, 1, &solver, error);
    for (size_t k = 0; k < count && status == MOWNS_OK; k++) {
        mowns_pencil_apply_ia(at->pencil, q + k * length, source);
        status = mowns_solve_each(solver, at->pencil, 1, &sigma, source, q + k * length, error);
    }
    mowns_solver_destroy(solver);
    free(source);
    return status;
}

MOWNS_PROJECTION(.name = "resolvent", .summary = "A known gain, for tests", .apply = apply);
