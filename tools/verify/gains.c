/* The gain of a projection on every mode of the inlet's pencil, against what a march can bear.
 *
 * With z = i (lambda - carrier) dx, a step of BDF2 amplifies a mode by
 *
 *     a = max |2 +- sqrt(1 + 2 z)| / |3 - 2 z|,
 *
 * and the projection then by its gain g. An upstream mode must lose half at each step. A downstream
 * one must be right to 2 % over the stations for which it lasts. Modes that the step itself all but
 * removes are left out. */
#include "suite.h"

#include <mowns/dense.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double NEGLIGIBLE = 0.1; /* a */
static const double ACCURACY = 0.02;

typedef struct census {
    mowns_direction wanted;
    mowns_eigen *eigen;
    mowns_complex *values, *mode, *projected;
    mowns_direction *directions;
    size_t count, judged, failed;
    double worst; /* the largest error over its bound */
    mowns_complex worst_lambda, worst_gain;
    double worst_bound;
} census;

static double amplification(const mowns_station *at, mowns_complex lambda)
{
    const mowns_complex z = I * (lambda - at->carrier) * at->dx, root = csqrt(1.0 + 2.0 * z);
    return fmax(cabs(2.0 + root), cabs(2.0 - root)) / cabs(3.0 - 2.0 * z);
}

/* The bound on |g| for an upstream mode, and on |1 - g| for a downstream one. */
static double bound(const mowns_station *at, mowns_complex lambda, mowns_direction direction)
{
    const double a = amplification(at, lambda);
    if (direction == MOWNS_UPSTREAM)
        return 0.5 / fmin(a, 20.0);
    const double decay = fmin(at->dx * fmax(cimag(lambda), 0.0), 1.0);
    return ACCURACY * (1.0 / (double)at->problem->nx + decay) / pow(fmin(a, 1.0), 2);
}

static mowns_status find_spectrum(census *c, const mowns_station *at, mowns_error *error)
{
    size_t all = 0;
    MOWNS_TRY(mowns_dense_eigenvalues(at->pencil, fmax(cabs(at->wavenumber), 0.1), c->values, &all,
                                      error));
    for (size_t i = 0; i < all; i++)
        if (amplification(at, c->values[i]) > NEGLIGIBLE)
            c->values[c->count++] = c->values[i];
    return mowns_eigen_directions(c->eigen, at->operators, at->form, c->count, c->values,
                                  c->directions, error);
}

static mowns_status judge_mode(const fixture *on, const mowns_station *at, census *c,
                               mowns_complex lambda, mowns_error *error)
{
    const size_t length = at->pencil->ny * MOWNS_FIELDS;
    const double allowed = bound(at, lambda, c->wanted);
    mowns_eigenvalue found = {.value = lambda};
    memset(c->mode, 0, length * sizeof *c->mode);
    MOWNS_TRY(mowns_eigen_refine(c->eigen, at->pencil, 1, &found, c->mode, error));
    if (allowed >= 1.0 || !(found.error + cabs(found.value - lambda) < 1e-6 * cabs(lambda)))
        return MOWNS_OK;
    memcpy(c->projected, c->mode, length * sizeof *c->mode);
    MOWNS_TRY(on->table->projection.apply(on->self, at, 1, c->projected, error));

    mowns_complex overlap = 0.0;
    double square = 0.0, left = 0.0;
    for (size_t i = 0; i < length; i++) {
        overlap += conj(c->mode[i]) * c->projected[i];
        square += pow(cabs(c->mode[i]), 2);
        left += pow(cabs(c->projected[i] - (c->wanted == MOWNS_UPSTREAM ? 0.0 : c->mode[i])), 2);
    }
    const double excess = sqrt(left / square) / allowed;
    c->judged++;
    c->failed += !(excess <= 1.0);
    if (!(excess <= c->worst)) {
        c->worst = excess;
        c->worst_lambda = lambda;
        c->worst_gain = overlap / square;
        c->worst_bound = allowed;
    }
    return MOWNS_OK;
}

static mowns_status take_census(const fixture *on, mowns_station *at, void *context,
                                mowns_error *error)
{
    census *c = context;
    size_t solves = 0;
    MOWNS_TRY(mowns_eigen_create(at->problem, at->pencil->ny, &c->eigen, error));
    MOWNS_TRY(find_spectrum(c, at, error));
    if (on->table->projection.prepare)
        MOWNS_TRY(on->table->projection.prepare(on->self, at, &solves, error));
    for (size_t i = 0; i < c->count; i++)
        if (c->directions[i] == c->wanted)
            MOWNS_TRY(judge_mode(on, at, c, c->values[i], error));

    if (c->judged == 0)
        return conclude(on->of, MOWNS_SKIPPED,
                        phrase_of("steps this long remove every such mode; raise grid.nx"));
    if (c->failed == 0)
        return conclude(
            on->of, MOWNS_PASSED,
            phrase_of("%zu modes, the worst at %.1e of its bound", c->judged, c->worst));
    return mowns_fail(
        error, MOWNS_DIVERGED,
        "%zu of %zu modes at the inlet are %s. The worst, alpha = %.4g%+.4gi, has a "
        "gain of %.6g%+.2gi and an error of %.2g, but a march with this step tolerates only %.2g",
        c->failed, c->judged, c->wanted == MOWNS_UPSTREAM ? "left in" : "changed",
        creal(c->worst_lambda), cimag(c->worst_lambda), creal(c->worst_gain), cimag(c->worst_gain),
        c->worst * c->worst_bound, c->worst_bound);
}

static mowns_status check_gains(const fixture *on, mowns_direction wanted, mowns_error *error)
{
    const size_t length = on->problem->grid->ny * MOWNS_FIELDS;
    if (mowns_schur_bytes(on->problem->grid->ny) > 2e9)
        return conclude(on->of, MOWNS_SKIPPED,
                        phrase_of("the whole spectrum is too large to find; lower grid.ny"));
    mowns_complex *work = calloc(3 * length, sizeof *work);
    census c = {.wanted = wanted, .directions = calloc(length, sizeof *c.directions)};
    mowns_status status = mowns_no_memory(error, "the spectrum");
    if (work && c.directions) {
        c.values = work;
        c.mode = work + length;
        c.projected = work + 2 * length;
        error->message[0] = '\0';
        status = walk(on, 1, take_census, &c, error);
    }
    mowns_eigen_destroy(c.eigen);
    free(c.directions);
    free(work);
    return status;
}

mowns_status check_downstream(const fixture *on, mowns_error *error)
{
    return check_gains(on, MOWNS_DOWNSTREAM, error);
}

mowns_status check_upstream(const fixture *on, mowns_error *error)
{
    return check_gains(on, MOWNS_UPSTREAM, error);
}
