/* Shift-invert Arnoldi, one shift to a lane of the batched solver. */
#include "workspace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = MOWNS_MOST_ARNOLDI_STEPS };

/* Orthogonalises the newest vector of one lane against the others, and fills its column. */
static void extend(size_t length, mowns_complex *lane, size_t step, mowns_complex *column)
{
    const size_t stride = BATCH * length;
    mowns_complex *newest = lane + (step + 1) * stride;
    for (size_t k = 0; k <= step; k++) {
        column[k] = mowns_vector_dot(length, lane + k * stride, newest);
        mowns_vector_add(length, -column[k], lane + k * stride, newest);
    }
    column[step + 1] = mowns_vector_normalise(length, newest);
}

/* A Ritz value theta with residual r stands for lambda = shift + 1 / theta, within r / theta^2. */
static void estimate(hessenberg h, size_t steps, mowns_complex shift, mowns_eigenvalue *found)
{
    mowns_complex theta[MOST];
    double residuals[MOST];
    const bool settled = mowns_ritz_values(h, steps, theta, residuals);
    for (size_t k = 0; k < steps; k++) {
        found[k] = (mowns_eigenvalue){.value = shift, .error = INFINITY};
        if (!settled || theta[k] == 0.0)
            continue;
        const double distance = 1.0 / cabs(theta[k]);
        found[k].value = shift + 1.0 / theta[k];
        found[k].error = residuals[k] * distance * distance;
    }
}

/* The basis is [step][lane][entry]. */
static mowns_status iterate(mowns_eigen *eigen, const mowns_pencil *pencil, size_t count,
                            size_t steps, hessenberg h[BATCH], mowns_error *error)
{
    const size_t length = eigen->length;
    const size_t stride = BATCH * length;

    /* One solve first, which takes out of the start what belongs to no finite eigenvalue. */
    mowns_eigen_seed(pencil, eigen->before);
    for (size_t k = 1; k < count; k++)
        memcpy(eigen->before + k * length, eigen->before, length * sizeof *eigen->before);
    MOWNS_TRY(mowns_eigen_invert(eigen, pencil, count, eigen->before, eigen->basis, error));
    for (size_t k = 0; k < count; k++)
        (void)mowns_vector_normalise(length, eigen->basis + k * length);

    for (size_t step = 0; step < steps; step++) {
        mowns_complex *last = eigen->basis + step * stride;
        MOWNS_TRY(mowns_eigen_invert(eigen, pencil, count, last, last + stride, error));
        for (size_t k = 0; k < count; k++)
            extend(length, eigen->basis + k * length, step, h[k][step]);
    }
    return MOWNS_OK;
}

/* The matrices lie behind the basis. */
static mowns_status reserve(mowns_eigen *eigen, size_t steps, mowns_error *error)
{
    if (steps <= eigen->steps)
        return MOWNS_OK;
    free(eigen->basis);
    eigen->basis =
        malloc(BATCH * ((steps + 1) * eigen->length * sizeof *eigen->basis + sizeof(hessenberg)));
    eigen->steps = eigen->basis ? steps : 0;
    return eigen->basis ? MOWNS_OK : mowns_no_memory(error, "Arnoldi's vectors");
}

mowns_status mowns_eigen_near(mowns_eigen *eigen, const mowns_pencil *pencil, size_t count,
                              const mowns_complex *shifts, size_t steps, mowns_eigenvalue *found,
                              mowns_error *error)
{
    if (steps < 1 || steps > MOST)
        return mowns_fail(error, MOWNS_BAD_INPUT, "Arnoldi takes 1 to %d steps, not %zu", MOST,
                          steps);
    MOWNS_TRY(reserve(eigen, steps, error));
    hessenberg *h = (hessenberg *)(eigen->basis + (eigen->steps + 1) * BATCH * eigen->length);
    for (size_t done = 0; done < count; done += BATCH) {
        const size_t now = count - done < BATCH ? count - done : BATCH;
        MOWNS_TRY(mowns_factors_compute(eigen->factors, pencil, now, shifts + done, error));
        MOWNS_TRY(iterate(eigen, pencil, now, steps, h, error));
        for (size_t k = 0; k < now; k++)
            estimate(h[k], steps, shifts[done + k], found + (done + k) * steps);
    }
    return MOWNS_OK;
}
