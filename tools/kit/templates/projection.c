/* Keeps the wavenumbers on one side of a straight line through the origin. In a slow stream the
 * downstream ones lie near the positive real and imaginary axes, and the upstream ones near the
 * negative axes. With z = lambda exp(-i pi / 4), the gain is
 *
 *     (1 + sign(Re z)) / 2 = 1/2 + 1/(2 pi) integral (1 / (z - i t) + 1 / (z + i t)) dt,  t > 0.
 *
 * The trapezoidal rule in ln t makes that a sum of poles, and each pole is one shifted solve:
 * 1 / (lambda - pole) is (B - i pole A)^-1 iA. */
#include <mowns/projection.h>
#include <mowns/solver.h>

#include <math.h>
#include <stdlib.h>

enum { POLES = 160 };

static const mowns_param params[] = {
    {.name = "spacing",
     .type = MOWNS_REAL,
     .fallback = "0.35",
     .range = "(0, 1]",
     .help = "The step in ln t"},
    {0},
};

/* All state lives here, and none in static variables: a study runs cases on several threads. */
typedef struct filter {
    mowns_complex poles[POLES], weights[POLES];
    mowns_solver *solver;
    mowns_complex *source;
} filter;

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    filter *f = self;
    const double spacing = mowns_param_real(given, "spacing");
    const mowns_complex turn = cexp(I * MOWNS_PI / 4.0);
    for (int k = 0; k < POLES; k += 2) {
        const double t = 0.01 * exp(0.5 * spacing * (k - 0.5 * POLES));
        f->poles[k] = I * t * turn;
        f->poles[k + 1] = -f->poles[k];
        f->weights[k] = f->weights[k + 1] = turn * t * spacing / (2.0 * MOWNS_PI);
    }
    const mowns_problem *problem = mowns_run_problem(run);
    f->source = calloc(problem->grid->ny * MOWNS_FIELDS, sizeof *f->source);
    if (!f->source)
        return mowns_no_memory(error, "the projection");
    return mowns_solver_create(problem->kernel, problem->grid->ny, problem->threads, &f->solver,
                               error);
}

static void destroy(void *self)
{
    filter *f = self;
    mowns_solver_destroy(f->solver);
    free(f->source);
}

static mowns_status prepare(void *self, const mowns_station *at, size_t *solves, mowns_error *error)
{
    (void)self, (void)at, (void)error;
    *solves = POLES;
    return MOWNS_OK;
}

static mowns_status apply(void *self, const mowns_station *at, size_t count, mowns_complex *q,
                          mowns_error *error)
{
    filter *f = self;
    const size_t length = at->pencil->ny * MOWNS_FIELDS;
    const mowns_fractions sum = {.count = POLES, .shifts = f->poles, .weights = f->weights};
    for (size_t k = 0; k < count; k++, q += length) {
        mowns_pencil_apply_ia(at->pencil, q, f->source);
        for (size_t i = 0; i < length; i++)
            q[i] *= 0.5;
        MOWNS_TRY(mowns_solve_sum(f->solver, at->pencil, &sum, 1, f->source, q, error));
    }
    return MOWNS_OK;
}

MOWNS_PROJECTION(.name = "@NAME@", .summary = "Keeps one half of the complex plane",
                 .params = params, .state_size = sizeof(filter), .create = create,
                 .destroy = destroy, .prepare = prepare, .apply = apply);
