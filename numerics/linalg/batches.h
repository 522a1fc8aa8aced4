/* What the solver and its kept factors share: cutting a list of shifts into batches for threads. */
#ifndef MOWNS_BATCHES_H
#define MOWNS_BATCHES_H

#include "kernel.h"

#include <mowns/solver.h>

/* What one thread works in. */
typedef struct worker {
    void *workspace;
    void *pivoting;        /* the LAPACK kernel's workspace, once it has been needed */
    mowns_complex *sum;    /* a batch's weighted sum, and then its moments */
    mowns_complex *redone; /* a term of it, solved again with pivoting */
    mowns_complex *values; /* of a task's polynomials, at one shift's point */
} worker;

struct mowns_solver {
    const kernel *kernel;
    size_t ny;
    size_t vectors; /* the most that the workers can hold */
    size_t threads;
    worker *workers;
    size_t fallbacks;

    mowns_complex *total; /* of all the sums and moments, and storage for checking it */
    size_t careful;       /* for how many more sums each solve is checked on its own */
};

/* What became of some shifts. */
typedef struct outcome {
    mowns_status status;
    mowns_complex shift; /* the first that failed */
    size_t fallbacks;
} outcome;

typedef struct batch_work {
    void *context;

    /* Does `batch`, which starts at shift `first`. Batches run at once on different threads. */
    outcome (*run)(void *context, worker *own, const kernel_task *batch, size_t first);

    /* Optional. Follows each good batch on its thread, one at a time and in their order. */
    void (*gather)(void *context, const worker *own);
} batch_work;

/* Does a task of any number of shifts, counts its fallbacks, and words its first failure. */
mowns_status mowns_batches_run(mowns_solver *solver, const kernel_task *task,
                               const batch_work *work, mowns_error *error);

/* The part of a task that has `count` shifts from `first` on. */
kernel_task mowns_task_part(const kernel_task *task, size_t first, size_t count);

/* Whether x and `moment`, the sums over k of w_k x_k and of w_k shift_k x_k, come of sound solves
 * (B - i shift_k A) x_k = r_k. `r` is the sum of w_k r_k, and `addend` is what x will be added
 * to. `scratch` holds two vectors. */
typedef struct weighted_sum {
    const mowns_complex *r, *x, *moment, *addend;
} weighted_sum;

bool mowns_sum_is_sound(const mowns_pencil *pencil, const weighted_sum *sum,
                        mowns_complex *scratch);

#endif
