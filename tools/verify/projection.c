/* The projections' suite. What they do to each mode is in gains.c. */
#include "suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { STATIONS = 3, FIELDS = 5 };

static mowns_status prepare(const fixture *on, const mowns_station *at, mowns_error *error)
{
    size_t solves = 0;
    const mowns_projection *table = &on->table->projection;
    return table->prepare ? table->prepare(on->self, at, &solves, error) : MOWNS_OK;
}

static mowns_status project_one(const fixture *on, mowns_station *at, void *work,
                                mowns_error *error)
{
    const mowns_grid *grid = at->problem->grid;
    MOWNS_TRY(prepare(on, at, error));
    meeting_attend(on->log ? on->log->pair : NULL);
    walk_field(grid, at->index, work);
    MOWNS_TRY(on->table->projection.apply(on->self, at, 1, work, error));
    return digest_complexes(on->log, phrase_of("the projected disturbance at x = %g", at->x),
                            grid->ny * MOWNS_FIELDS, work, error);
}

static mowns_status with_fields(const fixture *on, size_t stations, at_station *action,
                                mowns_error *error)
{
    mowns_complex *work = calloc(FIELDS * on->problem->grid->ny * MOWNS_FIELDS, sizeof *work);
    const mowns_status status =
        work ? walk(on, stations, action, work, error) : mowns_no_memory(error, "the disturbances");
    free(work);
    return status;
}

static mowns_status exercise(const fixture *on, mowns_error *error)
{
    return with_fields(on, STATIONS, project_one, error);
}

/* |a - b| / |b| */
static double distance(size_t length, const mowns_complex *a, const mowns_complex *b)
{
    double gap = 0.0, size = 0.0;
    for (size_t i = 0; i < length; i++) {
        gap = hypot(gap, cabs(a[i] - b[i]));
        size = hypot(size, cabs(b[i]));
    }
    return gap == 0.0 ? 0.0 : gap / size;
}

/* P (a + s b) = P a + s P b, whether a and b go through one at a time or together. */
static mowns_status combine(const fixture *on, mowns_station *at, void *work, mowns_error *error)
{
    static const double tolerance = 1e-6;
    const mowns_complex s = -3.0 + 2.0 * I;
    const mowns_projection *table = &on->table->projection;
    const size_t length = at->problem->grid->ny * MOWNS_FIELDS;
    mowns_complex *a = work, *b = a + length, *sum = b + length, *both = sum + length;
    walk_field(at->problem->grid, 1, a);
    walk_field(at->problem->grid, 2, b);
    memcpy(both, a, 2 * length * sizeof *a);
    for (size_t i = 0; i < length; i++)
        sum[i] = a[i] + s * b[i];

    MOWNS_TRY(prepare(on, at, error));
    for (size_t k = 0; k < 3; k++)
        MOWNS_TRY(table->apply(on->self, at, 1, a + k * length, error));
    MOWNS_TRY(table->apply(on->self, at, 2, both, error));
    const double together = distance(2 * length, both, a);
    for (size_t i = 0; i < length; i++)
        a[i] += s * b[i];
    const double apart = distance(length, sum, a);
    if (!(apart <= tolerance))
        return mowns_fail(error, MOWNS_DIVERGED,
                          "P (a + s b) differs from P a + s P b by %.2g of its size; apply may "
                          "neither scale by the disturbance nor remember the last one",
                          apart);
    if (!(together <= tolerance))
        return mowns_fail(error, MOWNS_DIVERGED,
                          "two disturbances projected in one call differ from the same two one at "
                          "a time, by %.2g; apply must treat all `count` of them alike",
                          together);
    return conclude(on->of, MOWNS_PASSED, phrase_of("to %.1e", fmax(apart, together)));
}

static mowns_status check_linear(const fixture *on, mowns_error *error)
{
    return with_fields(on, 1, combine, error);
}

/* A march may use the partial fractions in place of apply, so the two must agree. */
static mowns_status expand(const fixture *on, mowns_station *at, void *work, mowns_error *error)
{
    const mowns_projection *table = &on->table->projection;
    const size_t length = at->pencil->ny * MOWNS_FIELDS;
    mowns_complex *applied = work, *source = applied + length, *summed = source + length;
    double whole = NAN;
    mowns_fractions sum = {0};
    MOWNS_TRY(prepare(on, at, error));
    if (!table->fractions || !table->fractions(on->self, &whole, &sum))
        return conclude(on->of, MOWNS_SKIPPED, phrase_of("it offers none"));
    walk_field(at->problem->grid, 1, applied);
    mowns_pencil_apply_ia(at->pencil, applied, source);
    for (size_t i = 0; i < length; i++)
        summed[i] = whole * applied[i];

    mowns_solver *solver = NULL;
    MOWNS_TRY(mowns_solver_create(at->problem->kernel, at->pencil->ny, 1, &solver, error));
    const mowns_status status = mowns_solve_sum(solver, at->pencil, &sum, 1, source, summed, error);
    mowns_solver_destroy(solver);
    MOWNS_TRY(status);
    MOWNS_TRY(table->apply(on->self, at, 1, applied, error));
    const double gap = distance(length, summed, applied);
    if (gap <= 1e-6)
        return conclude(on->of, MOWNS_PASSED, phrase_of("to %.1e", gap));
    return mowns_fail(error, MOWNS_DIVERGED,
                      "the sum that `fractions` describes differs from apply by %.2g of its size, "
                      "and a march may use either",
                      gap);
}

static mowns_status check_fractions(const fixture *on, mowns_error *error)
{
    return with_fields(on, 1, expand, error);
}

const suite *projection_suite(void)
{
    static const check checks[] = {
        {"linear", "is linear", .on_fixture = check_linear},
        {"fractions", "its partial fractions agree with apply", .on_fixture = check_fractions},
        {"downstream", "keeps the downstream modes", .on_fixture = check_downstream},
        {"upstream", "removes the upstream modes", .on_fixture = check_upstream},
        {"run", "the case runs to its end", .perform = check_run},
        {0},
    };
    static const suite whole = {exercise, checks};
    return &whole;
}
