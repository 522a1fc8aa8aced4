/* An alpha-beta filter: each step moves the carrier, and its slope, by a share of its distance from
 * the aim. That follows a mode's trend, and averages out the beats between waves. */
#include "tracking.h"

#include <math.h>

/* These shares damp the filter critically. */
static const double ON_VALUE = 0.36, ON_SLOPE = 0.04;

/* In radians a step: the largest distance that counts, since the quotient has spikes where waves
 * cancel; and the fastest decay, beyond which a step amplifies the waves that do not decay. */
static const double FARTHEST = 0.3, FASTEST_DECAY = 1.0;

mowns_status tracking_start(tracking *t, mowns_run *run, const mowns_station *at,
                            mowns_error *error)
{
    const mowns_census_extension *host = mowns_run_extension(run, MOWNS_CENSUS);
    const mowns_census *census = NULL;
    MOWNS_TRY(host->census(run, &census, error));
    *t = (tracking){.growing = mowns_census_most_amplified(census),
                    .x = at->x,
                    .offset = at->wavenumber - mowns_alpha1(at)};
    return MOWNS_OK;
}

mowns_complex tracking_carrier(const tracking *t, const mowns_station *at)
{
    return mowns_alpha1(at) + t->offset + t->slope * (at->x - t->x);
}

/* The steps must carry the growing mode too, however little of it the solution holds. So they are
 * longest with the carrier halfway to that mode. */
static mowns_complex aim(const tracking *t, const mowns_station *at, const mowns_trial *trial)
{
    const mowns_complex wave =
        at->wall_forced || isnan(trial->spread) ? at->wavenumber : trial->rayleigh;
    const double gap = t->growing ? creal(mowns_track_value(t->growing->track, at->x) - wave) : 0.0;
    return creal(wave) + (isnan(gap) ? 0.0 : 0.5 * gap) +
           I * fmin(cimag(wave), FASTEST_DECAY / at->dx);
}

void tracking_judge(tracking *t, const mowns_station *at, mowns_trial *trial)
{
    trial->verdict = trial->iteration == 0 ? MOWNS_AGAIN : MOWNS_SETTLED;
    if (trial->iteration > 0)
        return;
    mowns_complex distance = aim(t, at, trial) - trial->carrier;
    const bool is_far = cabs(distance) * at->dx > FARTHEST;
    distance *= is_far ? FARTHEST / (cabs(distance) * at->dx) : 1.0;
    trial->next_carrier = trial->carrier + ON_VALUE * distance;

    /* A slope is learnt over no less than a hundredth of x, or the short steps at the start would
     * take the inlet's adjustment for a trend. */
    const double span = fmax(at->dx, 0.01 * at->x);
    t->slope += ON_SLOPE * distance * at->dx / (span * span) - (is_far ? ON_VALUE * t->slope : 0.0);
    t->offset = trial->next_carrier - mowns_alpha1(at);
    t->x = at->x;
}
