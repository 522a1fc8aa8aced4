/* The closure of PSE: the carrier is iterated to the Rayleigh quotient.
 *
 * That quotient means nothing on a zero field, and swings wildly where modes beat. So it is
 * followed only while one wave dominates. Otherwise the carrier stays between its last value and
 * alpha1, near which the waves that matter gather. The fitted scheme needs no iteration: see
 * tracking.h. */
#include "tracking.h"

#include <mowns/stepper.h>

#include <math.h>

typedef struct rayleigh {
    mowns_run *run;
    double tolerance;
    int64_t most_iterations;
    tracking fitted;

    /* Carriers are kept as offsets from alpha1, which carries most of their change along x. */
    mowns_complex offset[3]; /* newest first */
    mowns_complex quotient;  /* the last Rayleigh quotient, likewise */
    double dx[2];            /* the steps between them */
    double mixing;           /* above 1, no single wave dominates */
    bool following, told;

    mowns_complex tried, found; /* the last trial's carrier and quotient */
    mowns_complex response;     /* d quotient / d carrier, which changes slowly along x */
} rayleigh;

static const mowns_param params[] = {
    {.name = "tolerance",
     .type = MOWNS_REAL,
     .fallback = "1e-9",
     .range = "(0, 1)",
     .unit = "1/delta0",
     .help = "The change of the carrier at which the iteration stops"},
    {.name = "max_iterations",
     .type = MOWNS_INTEGER,
     .fallback = "20",
     .range = "[1, 1000]",
     .help = "The most iterations at one station"},
    {0}};

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)error;
    *(rayleigh *)self = (rayleigh){.run = run,
                                   .tolerance = mowns_param_real(given, "tolerance"),
                                   .most_iterations = mowns_param_integer(given, "max_iterations")};
    return MOWNS_OK;
}

/* Goes on at the last slope, unless that was a jump. */
static mowns_complex extrapolated(const rayleigh *closure, double dx)
{
    const mowns_complex *offset = closure->offset;
    const mowns_complex last = (offset[0] - offset[1]) / closure->dx[0];
    const mowns_complex earlier = (offset[1] - offset[2]) / closure->dx[1];
    return offset[0] + dx * (cabs(last) <= 2.0 * cabs(earlier) ? last : earlier);
}

/* Moves gently towards alpha1 as the Rayleigh quotient does, but never away from it. */
static mowns_complex held(const rayleigh *closure, double dx)
{
    const mowns_complex offset = closure->offset[0];
    const double size = cabs(offset);
    if (size == 0.0)
        return 0.0;
    const double along = creal(closure->quotient * conj(offset)) / size;
    return offset * fmin(fmax(fmax(along, size - 0.02 / dx), 0.0) / size, 1.0);
}

static mowns_status carrier(void *self, const mowns_station *at, mowns_complex *alpha0,
                            mowns_error *error)
{
    rayleigh *closure = self;
    if (at->order == MOWNS_FITTED) {
        if (at->index == 0)
            MOWNS_TRY(tracking_start(&closure->fitted, closure->run, at, error));
        *alpha0 = tracking_carrier(&closure->fitted, at);
        return MOWNS_OK;
    }
    mowns_complex *offset = closure->offset;
    if (at->index == 0) {
        offset[0] = offset[1] = offset[2] = at->wavenumber - mowns_alpha1(at);
        closure->dx[0] = closure->dx[1] = at->dx;
        closure->mixing = 0.0;
        closure->response = 0.0;
        closure->following = true;
    }
    const mowns_complex next =
        closure->following ? extrapolated(closure, at->dx) : held(closure, at->dx);
    offset[2] = offset[1];
    offset[1] = offset[0];
    offset[0] = next;
    closure->dx[1] = closure->dx[0];
    closure->dx[0] = at->dx;
    *alpha0 = mowns_alpha1(at) + next;
    return MOWNS_OK;
}

/* A single mode has a spread too, because its shape changes over a length of the order of x. Waves
 * that beat have a small one at every crest, so a large one is remembered for a while. */
static bool one_wave_dominates(rayleigh *closure, const mowns_station *at, const mowns_trial *trial)
{
    const double usual = 0.03 * cabs(trial->rayleigh) + 3.0 / at->x;
    const double mixing = at->wall_forced || isnan(trial->spread) ? 4.0 : trial->spread / usual;
    closure->mixing = fmax(closure->mixing * exp(-at->dx / (0.2 * at->x)), fmin(mixing, 4.0));
    return closure->mixing <= 1.0;
}

/* The carrier that equals its own quotient, by the secant rule. */
static mowns_complex fixed_point(rayleigh *closure, const mowns_trial *trial)
{
    if (trial->iteration == 1) {
        const mowns_complex response =
            (trial->rayleigh - closure->found) / (trial->carrier - closure->tried);
        closure->response = cabs(response) < 0.5 ? response : 0.0;
    }
    closure->tried = trial->carrier;
    closure->found = trial->rayleigh;
    return trial->carrier + (trial->rayleigh - trial->carrier) / (1.0 - closure->response);
}

static mowns_status iterate(void *self, const mowns_station *at, mowns_trial *trial,
                            mowns_error *error)
{
    (void)error;
    rayleigh *closure = self;
    if (at->order == MOWNS_FITTED) {
        tracking_judge(&closure->fitted, at, trial);
        return MOWNS_OK;
    }
    closure->offset[0] = trial->carrier - mowns_alpha1(at);
    closure->quotient = trial->rayleigh - mowns_alpha1(at);
    if (trial->iteration == 0)
        closure->following = one_wave_dominates(closure, at, trial);
    if (!closure->following && !closure->told) {
        mowns_note(closure->run,
                   "no single wave dominates at R = %.1f, so the carrier is not iterated there: it "
                   "stays near the free stream's vorticity wave wherever that is so",
                   at->reynolds);
        closure->told = true;
    }

    /* A carrier that decays fast makes the step amplify any wave that does not. */
    const mowns_complex next = fixed_point(closure, trial);
    trial->next_carrier = creal(next) + I * fmin(cimag(next), 0.4 / at->dx);
    if (!closure->following || cabs(trial->next_carrier - trial->carrier) < closure->tolerance)
        trial->verdict = MOWNS_SETTLED;
    else if (trial->iteration >= closure->most_iterations)
        trial->verdict = MOWNS_UNSETTLED;
    else
        trial->verdict = MOWNS_AGAIN;
    return MOWNS_OK;
}

MOWNS_CLOSURE(.name = "rayleigh",
              .summary = "The carrier follows the Rayleigh quotient wherever one wave dominates",
              .params = params, .state_size = sizeof(rayleigh), .create = create,
              .carrier = carrier, .iterate = iterate);
