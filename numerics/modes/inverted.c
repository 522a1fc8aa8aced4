/* The shift-inverted pencil, and its eigenvalues. */
#include "inverted.h"

#include <mowns/dense.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A one-sided stencil spans five nodes. LAPACK's band LU needs storage for its fill-in too. */
enum { HALF_BAND = MOWNS_STENCIL * MOWNS_FIELDS - 1, BAND_ROWS = 3 * HALF_BAND + 1 };

/* LAPACK's 32-bit indices must reach every entry. */
enum { LARGEST_ORDER = 46000 };

mowns_complex *inverted_array(size_t rows, size_t columns)
{
    return calloc(rows * (columns + 1) + 8, sizeof(mowns_complex));
}

mowns_status inverted_allocate(inverted_pencil *self, size_t ny, mowns_error *error)
{
    *self = (inverted_pencil){0};
    if (ny > LARGEST_ORDER / MOWNS_FIELDS)
        return mowns_no_memory(error, "a dense spectrum of so many nodes");
    const size_t most = ny * MOWNS_FIELDS;
    self->matrix = inverted_array(most, most);
    self->theta = inverted_array(most, 1);
    self->band = inverted_array(BAND_ROWS, most);
    self->balance = calloc(most, sizeof *self->balance);
    self->pivots = calloc(most, sizeof *self->pivots);
    if (!self->matrix || !self->theta || !self->band || !self->balance || !self->pivots)
        return mowns_no_memory(error, "a dense spectrum");
    return MOWNS_OK;
}

void inverted_release(inverted_pencil *self)
{
    free(self->matrix);
    free(self->theta);
    free(self->band);
    free(self->balance);
    free(self->pivots);
}

size_t inverted_place(const inverted_pencil *self, size_t index)
{
    const size_t field = index % self->fields;
    const bool skips_w = self->fields < MOWNS_FIELDS && field >= MOWNS_W;
    return index / self->fields * MOWNS_FIELDS + field + (skips_w ? 1 : 0);
}

mowns_status inverted_outcome(lapack_int info, const char *routine, mowns_error *error)
{
    if (info == LAPACK_WORK_MEMORY_ERROR)
        return mowns_no_memory(error, "a dense spectrum");
    if (info != 0)
        return mowns_fail(error, MOWNS_DIVERGED,
                          "the dense spectrum failed in LAPACK's %s (info = %d); try another grid",
                          routine, (int)info);
    return MOWNS_OK;
}

/* One equation of B - i shift A and of iA, over its largest entry: at low Mach number the rows
 * differ in size by many orders, which would mislead the pivoting. */
static void fill_row(inverted_pencil *self, const mowns_pencil *pencil, size_t row)
{
    const size_t j = row / self->fields;
    const int equation = (int)(inverted_place(self, row) % MOWNS_FIELDS);
    const size_t first = mowns_stencil_first(j, pencil->ny) * self->fields;
    const size_t width = MOWNS_STENCIL * self->fields;
    mowns_complex shifted[MOWNS_STENCIL * MOWNS_FIELDS];
    mowns_complex ia[MOWNS_STENCIL * MOWNS_FIELDS];
    double largest = 0.0;
    for (size_t i = 0; i < width; i++) {
        const size_t k = i / self->fields;
        const int field = (int)(inverted_place(self, i) % MOWNS_FIELDS);
        shifted[i] = mowns_pencil_entry(pencil, self->shift, j, k, equation, field);

        /* A shift this large leaves nothing of B, and as a power of two it costs no rounding. */
        ia[i] = 0x1p-200 * (mowns_pencil_entry(pencil, 0.0, j, k, equation, field) -
                            mowns_pencil_entry(pencil, 0x1p200, j, k, equation, field));
        largest = fmax(largest, cabs(shifted[i]));
    }
    for (size_t i = 0; i < width; i++) {
        const size_t column = first + i;
        self->band[column * BAND_ROWS + (size_t)2 * HALF_BAND + row - column] =
            shifted[i] / largest;
        self->matrix[column * self->order + row] = ia[i] / largest;
    }
}

mowns_status inverted_fill(inverted_pencil *self, const mowns_pencil *pencil, double scale,
                           mowns_error *error)
{
    if (!(scale > 0.0 && isfinite(scale)))
        return mowns_fail(error, MOWNS_BAD_INPUT, "a spectrum's scale must be positive, not %g",
                          scale);
    self->fields = pencil->plane ? MOWNS_FIELDS - 1 : MOWNS_FIELDS;
    self->order = self->fields * pencil->ny;

    /* The branches run along the axes, and no wave grows this fast. */
    self->shift = scale * (0.8 - 0.6 * MOWNS_I);
    memset(self->band, 0, BAND_ROWS * self->order * sizeof *self->band);
    memset(self->matrix, 0, self->order * self->order * sizeof *self->matrix);
    for (size_t row = 0; row < self->order; row++)
        fill_row(self, pencil, row);

    const lapack_int n = (lapack_int)self->order;
    MOWNS_TRY(inverted_outcome(LAPACKE_zgbsv(LAPACK_COL_MAJOR, n, HALF_BAND, HALF_BAND, n,
                                             self->band, BAND_ROWS, self->pivots, self->matrix, n),
                               "zgbsv", error));
    lapack_int low = 0;
    lapack_int high = 0;
    return inverted_outcome(
        LAPACKE_zgebal(LAPACK_COL_MAJOR, 'S', n, self->matrix, n, &low, &high, self->balance),
        "zgebal", error);
}

bool inverted_is_finite(const inverted_pencil *self, size_t index)
{
    return cabs(self->theta[index] * self->shift) > 1e-7;
}

size_t inverted_eigenvalues(const inverted_pencil *self, mowns_complex *values)
{
    size_t count = 0;
    for (size_t i = 0; i < self->order; i++)
        if (inverted_is_finite(self, i))
            values[count++] = self->shift + 1.0 / self->theta[i];
    return count;
}

mowns_status mowns_dense_eigenvalues(const mowns_pencil *pencil, double scale,
                                     mowns_complex *values, size_t *count, mowns_error *error)
{
    inverted_pencil inverted;
    mowns_status status = inverted_allocate(&inverted, pencil->ny, error);
    if (status == MOWNS_OK)
        status = inverted_fill(&inverted, pencil, scale, error);
    if (status == MOWNS_OK) {
        const lapack_int n = (lapack_int)inverted.order;
        status = inverted_outcome(LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', 'N', n, inverted.matrix, n,
                                                inverted.theta, NULL, 1, NULL, 1),
                                  "zgeev", error);
    }
    if (status == MOWNS_OK)
        *count = inverted_eigenvalues(&inverted, values);
    inverted_release(&inverted);
    return status;
}
