/* The errors that the nodes and the top of the grid leave in the eigenvalue. Their imaginary parts
 * add up along x to an error in N. */
#include "lst.h"

#include <mowns/defect.h>

#include <math.h>

static const double CHECK_SPACING = 1.12; /* a factor on x */

/* The track's own relative error. A defect overstates the error of a mode that reaches far into the
 * grid's largest cells, so the distance from the track, plus this, bounds the estimate. */
static const double TRACK_ERROR = 1e-3;

/* `length` is the distance from the last check. */
static void accumulate(const lst *self, grid_error *part, mowns_complex change, double length)
{
    const place *here = &self->past[0];
    const double across = 0.1 * hypot(creal(self->problem->alpha), self->problem->beta);
    const double size = fmax(cabs(here->value), across);
    const double relative = fmin(cabs(change) / size, cabs(self->offset) / size + TRACK_ERROR);
    if (relative > part->value_error) {
        part->value_error = relative;
        part->worst = *here;
    }
    const double rate = self->n_factor > 0.0 ? cimag(change) : 0.0;
    part->sum += 0.5 * (part->rate + rate) * length;
    part->rate = rate;
    part->n_error = fmax(part->n_error, fabs(part->sum));
}

mowns_status lst_check_grid(lst *self, mowns_error *error)
{
    const double x = self->past[0].x;
    const bool first = self->checks == 0;
    if (!first && x < CHECK_SPACING * self->checked_x && x < self->problem->x_end)
        return MOWNS_OK;
    mowns_mode_errors errors;
    MOWNS_TRY(mowns_mode_grid_errors(self->polisher, self->operators, self->value, self->q, &errors,
                                     error));
    const double length = first ? 0.0 : x - self->checked_x;
    accumulate(self, &self->nodes, errors.nodes, length);
    accumulate(self, &self->top, errors.top, length);
    self->checked_x = x;
    self->checks++;
    return MOWNS_OK;
}
