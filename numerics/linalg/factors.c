/* Factors kept for repeated solves. */
#include "batches.h"

#include <stdlib.h>

/* A shift that the kernel has failed on gets factors of its own, made when first needed. */
typedef struct pivoted {
    void *workspace;
    bool factorised;
} pivoted;

struct mowns_factors {
    mowns_solver *solver;
    size_t capacity, batches;
    void **workspaces; /* one for each batch */
    pivoted *pivoted;  /* one for each shift */
    mowns_complex *shifts;
    size_t count;
    bool relaxed, trusted;
    const mowns_pencil *pencil; /* NULL until a factorisation has succeeded */
};

static kernel_needs needs_of(const mowns_solver *solver)
{
    return (kernel_needs){.ny = solver->ny, .vectors = 1, .keep = true};
}

mowns_status mowns_factors_create(mowns_solver *solver, size_t capacity, mowns_factors **factors,
                                  mowns_error *error)
{
    *factors = NULL;
    mowns_factors *made = malloc(sizeof *made);
    if (!made)
        return mowns_no_memory(error, "the factors");
    const size_t slots = capacity > 0 ? capacity : 1;
    const size_t batches = (slots - 1) / solver->kernel->lanes + 1;
    *made = (mowns_factors){.solver = solver,
                            .capacity = capacity,
                            .batches = batches,
                            .workspaces = calloc(batches, sizeof *made->workspaces),
                            .pivoted = calloc(slots, sizeof *made->pivoted),
                            .shifts = calloc(slots, sizeof *made->shifts)};
    bool complete = made->workspaces && made->pivoted && made->shifts;
    const kernel_needs needs = needs_of(solver);
    for (size_t b = 0; complete && b < batches; b++) {
        made->workspaces[b] = solver->kernel->create(&needs);
        complete = made->workspaces[b] != NULL;
    }
    if (!complete) {
        mowns_factors_destroy(made);
        return mowns_no_memory(error, "the factors");
    }
    *factors = made;
    return MOWNS_OK;
}

void mowns_factors_destroy(mowns_factors *factors)
{
    if (!factors)
        return;
    for (size_t b = 0; factors->workspaces && b < factors->batches; b++)
        factors->solver->kernel->destroy(factors->workspaces[b]);
    for (size_t k = 0; factors->pivoted && k < factors->capacity; k++)
        mowns_kernel_lapack.destroy(factors->pivoted[k].workspace);
    free(factors->workspaces);
    free(factors->pivoted);
    free(factors->shifts);
    free(factors);
}

static mowns_status run_pivoted(const mowns_solver *solver, pivoted *own, kernel_task task)
{
    if (solver->kernel == &mowns_kernel_lapack)
        return MOWNS_DIVERGED;
    const kernel_needs needs = needs_of(solver);
    if (!own->workspace)
        own->workspace = mowns_kernel_lapack.create(&needs);
    if (!own->workspace)
        return MOWNS_SYSTEM;
    task.factorised = own->factorised;
    own->factorised = mowns_kernel_lapack.run(own->workspace, &task) == 0;
    return own->factorised ? MOWNS_OK : MOWNS_DIVERGED;
}

static outcome run_batch(void *context, worker *own, const kernel_task *batch, size_t first)
{
    (void)own;
    mowns_factors *factors = context;
    const kernel *chosen = factors->solver->kernel;
    const lane_set failed = chosen->run(factors->workspaces[first / chosen->lanes], batch);

    outcome result = {.status = MOWNS_OK};
    for (size_t k = 0; k < batch->count && result.status == MOWNS_OK; k++) {
        if (!(failed >> k & 1U))
            continue;
        result.shift = batch->shifts[k];
        result.status = run_pivoted(factors->solver, &factors->pivoted[first + k],
                                    mowns_task_part(batch, k, 1));
        if (result.status == MOWNS_OK)
            result.fallbacks += batch->vectors;
    }
    return result;
}

mowns_status mowns_factors_compute(mowns_factors *factors, const mowns_pencil *pencil, size_t count,
                                   const mowns_complex *shifts, mowns_error *error)
{
    factors->pencil = NULL;
    factors->trusted = false;
    if (count > factors->capacity)
        return mowns_fail(error, MOWNS_BAD_INPUT, "factors made for %zu shifts were given %zu",
                          factors->capacity, count);
    for (size_t k = 0; k < count; k++) {
        factors->shifts[k] = shifts[k];
        factors->pivoted[k].factorised = false;
    }
    const kernel_task task = {.pencil = pencil, .count = count, .shifts = factors->shifts};
    const batch_work work = {.context = factors, .run = run_batch};
    MOWNS_TRY(mowns_batches_run(factors->solver, &task, &work, error));
    factors->pencil = pencil;
    factors->count = count;
    return MOWNS_OK;
}

mowns_status mowns_factors_solve(mowns_factors *factors, const mowns_complex *r, mowns_complex *x,
                                 mowns_error *error)
{
    if (!factors->pencil)
        return mowns_fail(error, MOWNS_BAD_INPUT, "there are no factors to solve with");
    kernel_task task = {.pencil = factors->pencil,
                        .count = factors->count,
                        .shifts = factors->shifts,
                        .vectors = 1,
                        .r = r,
                        .factorised = true};
    task.x = x;
    if (factors->relaxed)
        task.check = factors->trusted ? CHECK_NOTHING : CHECK_ROUGHLY;
    const batch_work work = {.context = factors, .run = run_batch};
    const size_t fallbacks = factors->solver->fallbacks;
    MOWNS_TRY(mowns_batches_run(factors->solver, &task, &work, error));
    factors->trusted = factors->solver->fallbacks == fallbacks;
    return MOWNS_OK;
}

void mowns_factors_relax(mowns_factors *factors)
{
    factors->relaxed = true;
}
