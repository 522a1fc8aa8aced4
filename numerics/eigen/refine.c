/* Inverse iteration with a moving shift. A lane whose eigenvalue has settled takes up the next. */
#include "workspace.h"

#include <math.h>
#include <string.h>

enum { SOLVES_PER_SHIFT = 2, MOST_SHIFTS = 8 };

typedef struct lanes {
    size_t count;
    size_t owner[BATCH];
    int shifts_tried[BATCH];
} lanes;

/* With y = (B - i shift A)^-1 iA x, the step d that makes |x - d y| least, and what is left. */
static void improve(size_t length, mowns_complex *x, mowns_complex *y, mowns_eigenvalue *value)
{
    const double growth = mowns_vector_normalise(length, y);
    if (!(growth > 0.0 && isfinite(growth))) {
        value->error = INFINITY;
        return;
    }
    const mowns_complex overlap = mowns_vector_dot(length, y, x);
    mowns_vector_add(length, -overlap, y, x);
    value->value += overlap / growth;
    value->error = mowns_vector_normalise(length, x) / growth;
}

static mowns_status advance(mowns_eigen *eigen, const mowns_pencil *pencil, const lanes *active,
                            mowns_eigenvalue *values, mowns_error *error)
{
    const size_t length = eigen->length;
    mowns_complex shifts[BATCH];
    for (size_t k = 0; k < active->count; k++)
        shifts[k] = values[active->owner[k]].value;
    MOWNS_TRY(mowns_factors_compute(eigen->factors, pencil, active->count, shifts, error));
    for (int solve = 0; solve < SOLVES_PER_SHIFT; solve++) {
        MOWNS_TRY(
            mowns_eigen_invert(eigen, pencil, active->count, eigen->before, eigen->after, error));
        for (size_t k = 0; k < active->count; k++) {
            mowns_eigenvalue *value = &values[active->owner[k]];
            value->value = shifts[k];
            improve(length, eigen->before + k * length, eigen->after + k * length, value);
        }
        memcpy(eigen->before, eigen->after, active->count * length * sizeof *eigen->before);
    }
    return MOWNS_OK;
}

static void enter(mowns_eigen *eigen, const mowns_pencil *pencil, lanes *active, size_t owner,
                  const mowns_complex *vectors)
{
    const size_t length = eigen->length;
    mowns_complex *x = eigen->before + active->count * length;
    if (vectors)
        memcpy(x, vectors + owner * length, length * sizeof *x);
    if (!vectors || !(mowns_vector_normalise(length, x) > 0.0))
        mowns_eigen_seed(pencil, x);
    active->owner[active->count] = owner;
    active->shifts_tried[active->count++] = 0;
}

static void retire(mowns_eigen *eigen, lanes *active, const double *enough,
                   const mowns_eigenvalue *values, mowns_complex *vectors)
{
    const size_t bytes = eigen->length * sizeof *eigen->before;
    size_t kept = 0;
    for (size_t k = 0; k < active->count; k++) {
        const size_t owner = active->owner[k];
        const mowns_complex *x = eigen->before + k * eigen->length;
        const int tried = active->shifts_tried[k] + 1;
        const bool settled = values[owner].error <= 1e-10 * cabs(values[owner].value) + 1e-15 +
                                                        (enough ? enough[owner] : 0.0);
        if (!settled && tried < MOST_SHIFTS && isfinite(values[owner].error)) {
            memmove(eigen->before + kept * eigen->length, x, bytes);
            active->owner[kept] = owner;
            active->shifts_tried[kept++] = tried;
        } else if (vectors) {
            memcpy(vectors + owner * eigen->length, x, bytes);
        }
    }
    active->count = kept;
}

mowns_status mowns_eigen_approach(mowns_eigen *eigen, const mowns_pencil *pencil, size_t count,
                                  const double *enough, mowns_eigenvalue *values,
                                  mowns_complex *vectors, mowns_error *error)
{
    lanes active = {0};
    for (size_t next = 0; next < count || active.count > 0;) {
        while (active.count < BATCH && next < count)
            enter(eigen, pencil, &active, next++, vectors);
        MOWNS_TRY(advance(eigen, pencil, &active, values, error));
        retire(eigen, &active, enough, values, vectors);
    }
    return MOWNS_OK;
}

mowns_status mowns_eigen_refine(mowns_eigen *eigen, const mowns_pencil *pencil, size_t count,
                                mowns_eigenvalue *values, mowns_complex *vectors,
                                mowns_error *error)
{
    return mowns_eigen_approach(eigen, pencil, count, NULL, values, vectors, error);
}
