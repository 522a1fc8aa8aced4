/* The closures' suite. A made-up wave, which changes smoothly, takes the place of the march. */
#include "suite.h"

#include <math.h>
#include <stdlib.h>

enum { STATIONS = 40, MOST_TRIALS = 1000 };

typedef struct script {
    mowns_complex *q;
    size_t silent;         /* stations with a zero field, as ahead of a blowing strip */
    mowns_complex kept[2]; /* the last carriers, newest first */
    double kink, kink_x;   /* their largest second difference, relative to the wavenumber */
    int most_trials, unsettled;
} script;

/* The Rayleigh quotient leans a little towards the carrier, as it does in a march. */
static mowns_status iterate(const fixture *on, const mowns_station *at, script *s,
                            mowns_complex *carrier, mowns_error *error)
{
    const bool silent = at->index < s->silent;
    for (int iteration = 0; iteration < MOST_TRIALS; iteration++) {
        mowns_trial trial = {.iteration = iteration,
                             .carrier = *carrier,
                             .rayleigh = at->wavenumber + 0.05 * (*carrier - at->wavenumber),
                             .spread = 0.01 * cabs(at->wavenumber),
                             .q = s->q};
        if (silent) {
            trial.rayleigh = NAN + I * NAN;
            trial.spread = NAN;
        }
        MOWNS_TRY(on->table->closure.iterate(on->self, at, &trial, error));
        s->most_trials = iteration + 1 > s->most_trials ? iteration + 1 : s->most_trials;
        s->unsettled += trial.verdict == MOWNS_UNSETTLED;
        if (trial.verdict == MOWNS_SETTLED || trial.verdict == MOWNS_UNSETTLED)
            return MOWNS_OK;
        if (trial.verdict != MOWNS_AGAIN)
            return mowns_fail(error, MOWNS_DIVERGED, "iterate gives the unknown verdict %d",
                              (int)trial.verdict);
        *carrier = trial.next_carrier;
        MOWNS_TRY(
            digest_complexes(NULL, phrase_of("next_carrier at x = %g", at->x), 1, carrier, error));
    }
    return mowns_fail(error, MOWNS_DIVERGED,
                      "iterate still says MOWNS_AGAIN after %d solves at x = %g; give up with "
                      "MOWNS_UNSETTLED",
                      MOST_TRIALS, at->x);
}

static mowns_status take_step(const fixture *on, mowns_station *at, void *context,
                              mowns_error *error)
{
    script *s = context;
    if (at->index >= s->silent) {
        at->wavenumber *= (2.5 - 0.02 * I) * (1.0 + 0.002 * (double)at->index);
        walk_field(at->problem->grid, 0, s->q);
    }
    const phrase label = phrase_of("the carrier at x = %g", at->x);
    mowns_complex carrier = NAN;
    MOWNS_TRY(on->table->closure.carrier(on->self, at, &carrier, error));
    MOWNS_TRY(digest_complexes(on->log, label, 1, &carrier, error));

    const double scale = fmax(cabs(at->wavenumber), cabs(carrier));
    const double kink = cabs(carrier - 2.0 * s->kept[0] + s->kept[1]) / scale;
    if (at->index > 3 && kink > s->kink) {
        s->kink = kink;
        s->kink_x = at->x;
    }
    if (at->index > 0 && on->table->closure.iterate)
        MOWNS_TRY(iterate(on, at, s, &carrier, error));
    s->kept[1] = s->kept[0];
    s->kept[0] = carrier;
    return digest_complexes(on->log, label, 1, &carrier, error);
}

static mowns_status play(const fixture *on, size_t stations, script *s, mowns_error *error)
{
    s->q = calloc(on->problem->grid->ny * MOWNS_FIELDS, sizeof *s->q);
    const mowns_status status =
        s->q ? walk(on, stations, take_step, s, error) : mowns_no_memory(error, "a disturbance");
    free(s->q);
    s->q = NULL;
    return status;
}

static mowns_status exercise(const fixture *on, mowns_error *error)
{
    return play(on, STATIONS, &(script){0}, error);
}

static mowns_status check_smooth(const fixture *on, mowns_error *error)
{
    script s = {0};
    MOWNS_TRY(play(on, STATIONS, &s, error));
    if (s.kink <= 0.02)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_DIVERGED,
                      "at x = %g the carrier jumps by %.2g of its size, though the wave is smooth. "
                      "The march takes the change for the carrier's slope",
                      s.kink_x, s.kink);
}

static mowns_status check_settles(const fixture *on, mowns_error *error)
{
    if (!on->table->closure.iterate)
        return conclude(on->of, MOWNS_SKIPPED, phrase_of("it does not iterate"));
    script s = {0};
    MOWNS_TRY(play(on, STATIONS, &s, error));
    if (s.unsettled == 0)
        return conclude(on->of, MOWNS_PASSED, phrase_of("in at most %d solves", s.most_trials));
    return mowns_fail(error, MOWNS_DIVERGED,
                      "iterate says MOWNS_UNSETTLED at %d stations, though each solve brings the "
                      "Rayleigh quotient "
                      "twenty times nearer",
                      s.unsettled);
}

static mowns_status check_silence(const fixture *on, mowns_error *error)
{
    const mowns_status status = play(on, STATIONS, &(script){.silent = 5}, error);
    if (status == MOWNS_OK)
        return status;
    return mowns_fail(error, status,
                      "%s. Ahead of a blowing strip trial->rayleigh and trial->spread are NaN: "
                      "keep the carrier, and say MOWNS_SETTLED",
                      error->message);
}

static mowns_status after_false_start(const fixture *on, mowns_error *error)
{
    fixture unlogged = *on;
    unlogged.log = NULL;
    MOWNS_TRY(play(&unlogged, STATIONS / 2, &(script){0}, error));
    return exercise(on, error);
}

static mowns_status check_restart(subject *of, mowns_error *error)
{
    return fixture_compare(of, after_false_start,
                           "when the march starts again. Forget the history where at->index is 0",
                           error);
}

const suite *closure_suite(void)
{
    static const check checks[] = {
        {"smooth", "its carrier is smooth where the wave is", .on_fixture = check_smooth},
        {"settles", "its iteration settles on a single wave", .on_fixture = check_settles},
        {"silence", "copes with a zero field", .on_fixture = check_silence},
        {"restart", "starts afresh at station 0", .perform = check_restart},
        {"converges", "leads to the default closure's answer", .perform = check_converges},
        {0},
    };
    static const suite whole = {exercise, checks};
    return &whole;
}
