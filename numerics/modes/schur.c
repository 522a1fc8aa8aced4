/* A spectral projector from an ordered Schur form, M = Z T Z^H. The eigenvectors are too far from
 * orthogonal to invert. With the k unwanted eigenvalues first,
 *
 *     T = [T11 T12; 0 T22],    T11 R - R T22 = T12,
 *
 * and the projector onto them, which commutes with M, is Z [I R; 0 0] Z^H. */
#include "inverted.h"

#include <mowns/dense.h>

#include <stdlib.h>

struct mowns_schur {
    size_t ny;
    inverted_pencil inverted; /* its matrix becomes T, and T12 becomes R */
    mowns_complex *z;
    lapack_logical *selected;
    size_t unwanted;
    mowns_complex *vector, *coordinates;
};

double mowns_schur_bytes(size_t ny)
{
    const double order = (double)ny * MOWNS_FIELDS;
    return 2.0 * order * order * (double)sizeof(mowns_complex);
}

static mowns_status equip(mowns_schur *self, size_t ny, mowns_error *error)
{
    MOWNS_TRY(inverted_allocate(&self->inverted, ny, error));
    const size_t most = ny * MOWNS_FIELDS;
    self->ny = ny;
    self->z = inverted_array(most, most);
    self->selected = calloc(most, sizeof *self->selected);
    self->vector = inverted_array(most, 1);
    self->coordinates = inverted_array(most, 1);
    if (!self->z || !self->selected || !self->vector || !self->coordinates)
        return mowns_no_memory(error, "a dense spectrum");
    return MOWNS_OK;
}

mowns_status mowns_schur_create(size_t ny, mowns_schur **schur, mowns_error *error)
{
    mowns_schur *made = calloc(1, sizeof *made);
    if (!made)
        return mowns_no_memory(error, "a dense spectrum");
    const mowns_status status = equip(made, ny, error);
    if (status == MOWNS_OK)
        *schur = made;
    else
        mowns_schur_destroy(made);
    return status;
}

void mowns_schur_destroy(mowns_schur *schur)
{
    if (!schur)
        return;
    inverted_release(&schur->inverted);
    free(schur->z);
    free(schur->selected);
    free(schur->vector);
    free(schur->coordinates);
    free(schur);
}

mowns_status mowns_schur_compute(mowns_schur *schur, const mowns_pencil *pencil, double scale,
                                 mowns_complex *values, size_t *count, mowns_error *error)
{
    if (pencil->ny != schur->ny)
        return mowns_fail(error, MOWNS_BAD_INPUT, "a Schur form for %zu nodes was given %zu",
                          schur->ny, pencil->ny);
    inverted_pencil *inverted = &schur->inverted;
    schur->unwanted = 0;
    MOWNS_TRY(inverted_fill(inverted, pencil, scale, error));
    const lapack_int n = (lapack_int)inverted->order;
    lapack_int sorted = 0;
    MOWNS_TRY(inverted_outcome(LAPACKE_zgees(LAPACK_COL_MAJOR, 'V', 'N', NULL, n, inverted->matrix,
                                             n, &sorted, inverted->theta, schur->z, n),
                               "zgees", error));
    *count = inverted_eigenvalues(inverted, values);
    return MOWNS_OK;
}

mowns_status mowns_schur_split(mowns_schur *schur, const bool *unwanted, mowns_error *error)
{
    inverted_pencil *inverted = &schur->inverted;
    const size_t order = inverted->order;
    for (size_t i = 0, finite = 0; i < order; i++)
        schur->selected[i] = inverted_is_finite(inverted, i) && unwanted[finite++];

    const lapack_int n = (lapack_int)order;
    mowns_complex *t = inverted->matrix;
    lapack_int k = 0;
    double unused[2];
    MOWNS_TRY(inverted_outcome(LAPACKE_ztrsen(LAPACK_COL_MAJOR, 'N', 'V', schur->selected, n, t, n,
                                              schur->z, n, inverted->theta, &k, unused, unused + 1),
                               "ztrsen", error));
    if (k == 0 || k == n) {
        schur->unwanted = (size_t)k;
        return MOWNS_OK;
    }
    mowns_complex *t12 = t + (size_t)k * order;
    double shrunk = 1.0;
    const lapack_int info =
        LAPACKE_ztrsyl(LAPACK_COL_MAJOR, 'N', 'N', -1, k, n - k, t, n, t12 + k, n, t12, n, &shrunk);
    if (info == 1 || shrunk != 1.0)
        return mowns_fail(error, MOWNS_DIVERGED,
                          "an eigenvalue to be kept coincides with one to be removed");
    MOWNS_TRY(inverted_outcome(info, "ztrsyl", error));
    schur->unwanted = (size_t)k;
    return MOWNS_OK;
}

/* q -= D Z1 (c1 + R c2), where c = Z^H D^-1 q */
void mowns_schur_remove(mowns_schur *schur, mowns_complex *q)
{
    const inverted_pencil *inverted = &schur->inverted;
    const size_t n = inverted->order;
    const size_t k = schur->unwanted;
    mowns_complex *v = schur->vector;
    mowns_complex *c = schur->coordinates;
    for (size_t i = 0; i < n; i++)
        v[i] = q[inverted_place(inverted, i)] / inverted->balance[i];
    for (size_t column = 0; column < n; column++) {
        mowns_complex sum = 0.0;
        for (size_t i = 0; i < n; i++)
            sum += conj(schur->z[column * n + i]) * v[i];
        c[column] = sum;
    }
    for (size_t column = k; column < n; column++)
        for (size_t i = 0; i < k; i++)
            c[i] += inverted->matrix[column * n + i] * c[column];
    for (size_t column = 0; column < k; column++)
        for (size_t i = 0; i < n; i++)
            v[i] -= schur->z[column * n + i] * c[column];
    for (size_t i = 0; i < n; i++)
        q[inverted_place(inverted, i)] = v[i] * inverted->balance[i];
}
