/* The projection's gain g at each eigenvalue: P v = g v for its eigenvector v. */
#include "spectrum.h"

#include <mowns/solver.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { AT_ONCE = 8, INVERSE_ITERATIONS = 2 };

/* g = 1 / (1 + c prod (lambda - plus) / (lambda - minus)) */
static mowns_complex filter_gain(const mowns_recursion *filter, mowns_complex lambda)
{
    mowns_complex kept = 1.0, removed = filter->c;
    for (size_t k = 0; k < filter->count; k++) {
        kept *= lambda - filter->minus[k];
        removed *= lambda - filter->plus[k];
        const double size = cabs(kept) + cabs(removed);
        kept /= size;
        removed /= size;
    }
    return kept / (kept + removed);
}

typedef struct workspace {
    const mowns_projection *projection;
    void *state;
    mowns_solver *solver;
    mowns_factors *factors;
    mowns_complex *vectors, *images; /* AT_ONCE disturbances each */
} workspace;

static mowns_complex dot(size_t length, const mowns_complex *a, const mowns_complex *b)
{
    mowns_complex sum = 0.0;
    for (size_t i = 0; i < length; i++)
        sum += conj(a[i]) * b[i];
    return sum;
}

static void normalise(size_t length, mowns_complex *v)
{
    const double scale = 1.0 / sqrt(creal(dot(length, v, v)));
    for (size_t i = 0; i < length; i++)
        v[i] *= scale;
}

/* Inverse iteration, v <- (B - i lambda A)^-1 iA v, from a start with some of every mode in it. The
 * shift stays put, or it would slide along a crowded branch. */
static mowns_status find_vectors(const spectrum *self, const workspace *b, size_t count,
                                 const mowns_complex *values, mowns_error *error)
{
    const size_t length = self->length;
    for (size_t i = 0; i < count * length; i++) {
        const bool idle = self->pencil->plane && i % MOWNS_FIELDS == MOWNS_W;
        b->vectors[i] = idle ? 0.0 : cexp(I * pow((double)(i % length), 2));
    }
    MOWNS_TRY(mowns_factors_compute(b->factors, self->pencil, count, values, error));
    for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
        for (size_t k = 0; k < count; k++)
            mowns_pencil_apply_ia(self->pencil, b->vectors + k * length, b->images + k * length);
        MOWNS_TRY(mowns_factors_solve(b->factors, b->images, b->vectors, error));
        for (size_t k = 0; k < count; k++)
            normalise(length, b->vectors + k * length);
    }
    return MOWNS_OK;
}

/* g = (v, P v) / (v, v) */
static mowns_status measure(spectrum *self, workspace *b, mowns_error *error)
{
    const mowns_problem *problem = self->problem;
    const size_t length = self->length;
    const eigenvalues *found = &self->found;
    MOWNS_TRY(mowns_solver_create(problem->kernel, problem->grid->ny, problem->threads, &b->solver,
                                  error));
    MOWNS_TRY(mowns_factors_create(b->solver, AT_ONCE, &b->factors, error));
    b->vectors = calloc(AT_ONCE * length, sizeof *b->vectors);
    b->images = calloc(AT_ONCE * length, sizeof *b->images);
    if (!b->vectors || !b->images)
        return mowns_no_memory(error, "the eigenvectors");

    for (size_t first = 0; first < found->count; first += AT_ONCE) {
        const size_t count = found->count - first < AT_ONCE ? found->count - first : AT_ONCE;
        MOWNS_TRY(mowns_check_interrupt(self->run, error));
        MOWNS_TRY(find_vectors(self, b, count, found->values + first, error));
        memcpy(b->images, b->vectors, count * length * sizeof *b->images);
        MOWNS_TRY(b->projection->apply(b->state, &self->at, count, b->images, error));
        for (size_t k = 0; k < count; k++) {
            const mowns_complex *v = b->vectors + k * length;
            found->gains[first + k] =
                dot(length, v, b->images + k * length) / creal(dot(length, v, v));
        }
    }
    return MOWNS_OK;
}

static mowns_status measure_gains(spectrum *self, workspace *b, mowns_error *error)
{
    const mowns_status status = measure(self, b, error);
    mowns_factors_destroy(b->factors);
    mowns_solver_destroy(b->solver);
    free(b->vectors);
    free(b->images);
    return status;
}

mowns_status spectrum_find_gains(spectrum *self, mowns_error *error)
{
    workspace b = {0};
    b.projection = mowns_run_projection(self->run, &b.state);
    size_t solves = 0;
    if (b.projection->prepare)
        MOWNS_TRY(b.projection->prepare(b.state, &self->at, &solves, error));

    const eigenvalues *found = &self->found;
    const mowns_recursion_extension *rational =
        b.projection->extension ? b.projection->extension(MOWNS_RECURSION) : NULL;
    if (rational) {
        rational->describe(b.state, &self->filter);
        for (size_t k = 0; k < found->count; k++)
            found->gains[k] = filter_gain(&self->filter, found->values[k]);
    } else {
        MOWNS_TRY(measure_gains(self, &b, error));
    }
    for (size_t k = 0; k < found->count; k++)
        if (!isfinite(cabs(found->gains[k])))
            return mowns_fail(error, MOWNS_DIVERGED,
                              "the gain of the projection %s is not finite at alpha = %g%+gi",
                              b.projection->name, creal(found->values[k]), cimag(found->values[k]));
    return MOWNS_OK;
}
