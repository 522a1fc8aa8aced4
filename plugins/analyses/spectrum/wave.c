/* The case's own mode, about which q_xx is linearised and from which the closure takes a carrier.
 * Where it cannot be had the spectrum is just what the user needs to see, so the run goes on. */
#include "forcings.h"
#include "spectrum.h"

#include <math.h>
#include <string.h>

static mowns_status do_without(spectrum *self, const char *cause)
{
    mowns_note(self->run,
               "from R = %.1f on the case has no mode, so the spectrum is taken about the free "
               "stream's vorticity wave, and the stations' amplitudes are zero: %s",
               self->at.reynolds, cause);
    self->alpha = NAN + I * NAN;
    memset(self->q, 0, self->length * sizeof *self->q);
    return MOWNS_OK;
}

/* The forcings see a domain of one station, since nothing is marched and no N-factor can be lost.
 */
static mowns_status ask_forcings(spectrum *self, mowns_error *error)
{
    mowns_problem lone = *self->problem;
    lone.x_end = lone.x_start;
    lone.nx = 1;
    mowns_station inlet = self->at;
    inlet.problem = &lone;
    inlet_sum sum = {.q = self->q, .scratch = self->scratch};
    const mowns_status status = forcings_inlet(self->run, &inlet, &sum, error);
    if (status == MOWNS_DIVERGED)
        return do_without(self, error->message);
    MOWNS_TRY(status);
    self->alpha = sum.alpha;
    return isnan(creal(sum.alpha)) ? do_without(self, "no forcing gives one") : MOWNS_OK;
}

static mowns_status lay_track(spectrum *self, mowns_error *error)
{
    const mowns_mode_request request = {
        .x = self->problem->x_start, .choice = MOWNS_NEAR_GUESS, .guess = self->alpha};
    MOWNS_TRY(mowns_track_create(self->problem, &request, &self->track, error));
    return mowns_track_extend(self->track, error);
}

static mowns_status follow(spectrum *self, mowns_error *error)
{
    const mowns_status status = self->track ? MOWNS_OK : lay_track(self, error);
    if (status == MOWNS_DIVERGED)
        return do_without(self, error->message);
    MOWNS_TRY(status);
    self->alpha = mowns_track_value(self->track, self->at.x);
    if (isnan(creal(self->alpha)))
        return do_without(self, mowns_track_last(self->track)->cause);
    if (mowns_track_settle(self->track, self->polisher, self->operators, &self->alpha, self->q,
                           self->scratch) == MOWNS_HELD)
        return MOWNS_OK;
    return do_without(self, "the grid cannot hold it");
}

mowns_status spectrum_find_wave(spectrum *self, size_t index, mowns_error *error)
{
    if (index == 0)
        MOWNS_TRY(ask_forcings(self, error));
    else if (!isnan(creal(self->alpha)))
        MOWNS_TRY(follow(self, error));
    MOWNS_TRY(mowns_operators_move(self->operators, self->at.x, self->terms, error));
    if (isnan(creal(self->alpha)) ||
        mowns_mode_polish(self->polisher, self->operators, self->at.omega, &self->alpha, self->q))
        return MOWNS_OK;
    return do_without(self, "it is no eigenvalue of these equations");
}
