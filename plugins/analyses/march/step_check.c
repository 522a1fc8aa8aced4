/* Is the step short enough? A twin marches beside the wave at twice the step, and Richardson's rule
 * turns their difference into the error of the wave. */
#include "march.h"

#include <math.h>

enum { AMPLITUDES = 3 };

static void amplitudes(const march *m, const mowns_complex *q, double result[AMPLITUDES])
{
    result[0] = sqrt(mowns_energy(m->operators, q));
    result[1] = mowns_peak(m->problem->grid->ny, q, MOWNS_U);
    result[2] = cabs(q[MOWNS_P]);
}

static bool is_settling(const march *m)
{
    return !m->inlet.modal && m->at.x <= mowns_settled_x(m->problem->x_start, m->problem->x_end);
}

/* The step damps the shortest waves as the twin does, so Richardson's rule would understate these
 * errors. They are taken whole, and kept apart from the estimate. */
static void note_uncovered(march *m, double error)
{
    doubt *d = &m->now.found.uncovered;
    if (isfinite(error) && error > m->problem->tolerance)
        *d = (doubt){fmax(d->size, error), true, m->at.index, m->at.reynolds};
}

/* There is no twin yet, so a kink in the amplitude must show what the first two steps miss. Of a
 * smooth curve, each misses a third of the third difference. */
void march_check_start(march *m)
{
    evidence *found = &m->now.found;
    if (m->at.index != 2 && m->at.index != 3)
        return;
    const double *ln = m->now.log_amplitude;
    const double kink = ln[0] - 2.0 * ln[1] + ln[2];
    if (is_settling(m))
        note_uncovered(m, fabs(kink));
    else if (m->at.index == 2)
        found->first_kink = kink;
    else if (m->inlet.modal && isfinite(kink))
        march_note_error(m, &found->accuracy.step, 2.0 / 3.0 * fabs(kink - found->first_kink));
}

/* The phase by which the free stream's own wave leaves the carrier in one step. */
static double stream_beat(const march *m, const mowns_branches *ends)
{
    return cabs(m->carrier.alpha0 - (ends->supersonic ? ends->fast : ends->vorticity)) * m->dx;
}

/* Shed vorticity beats against the mode. Once the step has put it out of phase, Richardson's rule
 * fails for it, and the ripple in the twin's lag is all error. `bend` is its second difference. */
static double misplaced_ripple(const march *m, double bend)
{
    const mowns_station *at = &m->at;
    const mowns_branches ends = mowns_free_stream(&at->edge, at->omega, at->beta, 0.0);
    if (ends.supersonic || !m->inlet.modal || at->index < 8)
        return 0.0;
    const double sine = sin(fmin(fmax(stream_beat(m, &ends), 0.05), 1.0));
    return fmin(m->now.found.stream_lag, 1.0) * fabs(bend) / (4.0 * sine * sine);
}

void march_check_step(march *m)
{
    evidence *found = &m->now.found;
    double wave[AMPLITUDES];
    double twin[AMPLITUDES];
    amplitudes(m, m->wave.q, wave);
    amplitudes(m, m->twin.q, twin);
    if (wave[0] == 0.0)
        return;
    const double drift = log(wave[0] / twin[0]) - found->twin_lag;
    const double ripple = misplaced_ripple(m, drift - found->twin_drift);
    found->twin_lag += drift;
    found->twin_drift = drift;

    if (m->at.wall_forced)
        return;

    /* Sound that radiates from a strip or a rough inlet holds much energy for a while, and leaves
     * without a trace in the layer. So the energy of a mixture is judged on its own. */
    const double richardson = m->order == 2 ? 3.0 : 1.0;
    const double in_energy = fabs(found->twin_lag) / richardson;
    const bool mixed =
        !m->inlet.modal && m->now.wave.spread > 0.1 * cabs(m->at.wavenumber) + 3.0 / m->at.x;
    double error = mixed ? 0.0 : in_energy;
    if (mixed)
        march_doubt(m, &found->radiation, in_energy, m->error_limit);
    if (mixed || is_settling(m))
        note_uncovered(m, fabs(found->twin_lag));

    /* Where waves beat, u and p dip towards zero. Their differences are measured against the recent
     * crests of their ratio to sqrt(E), which fade by e over a tenth of x to a twentieth of the
     * highest. Of a faint mode only the energy counts. */
    const double fading = exp(-2.0 * m->dx / (0.1 * m->at.x));
    for (size_t k = 1; k < AMPLITUDES && !(m->inlet.modal && march_is_faint(m)); k++) {
        double *lowest = &found->floors[k - 1];
        *lowest = fmax(*lowest, 0.05 * wave[k] / wave[0]);
        double *crest = &found->crests[k - 1];
        *crest = fmax(fmax(fading * *crest, *lowest), wave[k] / wave[0]);
        const double change = (twin[k] - wave[k]) / (*crest * wave[0]);
        error = fmax(error, fabs(log1p(fmax(change, -0.99))) / richardson);
    }

    /* The mean over the last few steps, or the last hundredth of the march. */
    const double weight = fmin(0.25, 200.0 / (double)m->problem->nx);
    found->step_error += weight * (error - found->step_error);
    march_doubt(m, &found->step, found->step_error, m->error_limit);
    if (m->inlet.modal)
        march_note_error(m, &found->accuracy.step, fmax(error, ripple));
    else if (!is_settling(m))
        march_note_error(m, &found->accuracy.step, found->step_error);
}

/* A wave sheds a little into the free stream, which decays slowly and outlasts it. A step that is
 * fitted to the wave may damp that, and the twin's even more, so their difference shows nothing.
 * The vorticity that a subsonic stream holds is soon swallowed by the layer; supersonic sound
 * stays. The inlet's mode is that of a parallel flow, so about 1 / R of it is shed at once. */
void march_check_remains(march *m)
{
    evidence *found = &m->now.found;
    const mowns_station *at = &m->at;
    const mowns_branches ends = mowns_free_stream(&at->edge, at->omega, at->beta, 0.0);
    const double z = stream_beat(m, &ends);
    const double amplitude = m->now.log_amplitude[0];
    found->stream_damping += m->order == 2 ? 0.25 * pow(z, 4) : 0.5 * z * z;
    found->stream_lag += m->order == 2 ? z * z * z / 3.0 : 0.5 * z * z;
    if (isinf(found->highest))
        found->first_log_amplitude = amplitude;
    found->highest = fmax(found->highest, amplitude);
    if (isfinite(amplitude) && m->inlet.modal) {
        const double on_the_way = found->highest - (ends.supersonic ? 7.0 : 9.0);
        const double shed = exp(fmax(on_the_way, found->first_log_amplitude - 7.0) - amplitude);
        const double lost = -expm1(-2.0 * found->stream_damping);
        /* Vorticity overlaps the mode, so an error in its phase shows at first order. */
        const double beating = ends.supersonic ? 0.0 : 0.6 * fmin(found->stream_lag, 1.0);
        found->most_shed = fmax(found->most_shed, shed);
        march_note_error(m, &found->accuracy.step, 0.5 * log1p(shed * (lost * shed + beating)));
    }
    if (at->index < 3 || !found->upstream.raised)
        found->longest_wave = fmax(found->longest_wave, 1.0 / cabs(at->wavenumber));
    if (isfinite(amplitude) && found->stream_damping > m->error_limit)
        march_doubt(m, &found->remains, found->highest - amplitude, ends.supersonic ? 7.0 : 9.0);
}
