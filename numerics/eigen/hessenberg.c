/* Ritz values and their residuals. For matrices this small, these QR steps take under half the time
 * of LAPACK's zhseqr: see bench/copies.c. */
#include "workspace.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MOST = MOWNS_MOST_ARNOLDI_STEPS, MOST_SWEEPS = 60 };

static double size_of(mowns_complex z)
{
    return fabs(creal(z)) + fabs(cimag(z));
}

static double squared(mowns_complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Wilkinson's shift: the eigenvalue of the last 2 by 2 block that is nearer its last entry. */
static mowns_complex shift_for(hessenberg h, size_t last)
{
    const mowns_complex half = 0.5 * (h[last - 1][last - 1] - h[last][last]);
    const mowns_complex product = h[last - 1][last] * h[last][last - 1];
    mowns_complex root = csqrt(half * half + product);
    root = creal(conj(half) * root) < 0.0 ? -root : root;
    return half + root == 0.0 ? h[last][last] : h[last][last] - product / (half + root);
}

/* H - shift = Q R by Givens rotations, then H = R Q + shift, on rows and columns first to last. */
static void sweep(hessenberg h, size_t first, size_t last, mowns_complex shift)
{
    mowns_complex c[MOST];
    mowns_complex s[MOST];
    for (size_t k = first; k <= last; k++)
        h[k][k] -= shift;
    for (size_t k = first; k < last; k++) {
        const double scale = 1.0 / sqrt(squared(h[k][k]) + squared(h[k][k + 1]));
        c[k] = scale * h[k][k];
        s[k] = scale * h[k][k + 1];
        for (size_t column = k; column <= last; column++) {
            const mowns_complex upper = h[column][k];
            h[column][k] = conj(c[k]) * upper + conj(s[k]) * h[column][k + 1];
            h[column][k + 1] = c[k] * h[column][k + 1] - s[k] * upper;
        }
    }
    for (size_t k = first; k < last; k++)
        for (size_t row = first; row <= k + 1; row++) {
            const mowns_complex left = h[k][row];
            h[k][row] = left * c[k] + h[k + 1][row] * s[k];
            h[k + 1][row] = h[k + 1][row] * conj(c[k]) - left * conj(s[k]);
        }
    for (size_t k = first; k <= last; k++)
        h[k][k] += shift;
}

static bool splits_at(hessenberg h, size_t k)
{
    return size_of(h[k - 1][k]) <= DBL_EPSILON * (size_of(h[k - 1][k - 1]) + size_of(h[k][k]));
}

/* The eigenvector with a last entry of 1 follows from the rows, upwards.
 * Returns that entry over its norm. */
static double last_entry(hessenberg h, size_t order, mowns_complex theta)
{
    mowns_complex x[MOST];
    x[order - 1] = 1.0;
    double square = 1.0;
    for (size_t row = order - 1; row > 0; row--) {
        mowns_complex sum = theta * x[row];
        for (size_t column = row; column < order; column++)
            sum -= h[column][row] * x[column];
        x[row - 1] = sum / creal(h[row - 1][row]);
        square += squared(x[row - 1]);
        if (!(square < 1e60))
            return 0.0;
    }
    return 1.0 / sqrt(square);
}

bool mowns_ritz_values(hessenberg h, size_t order, mowns_complex *theta, double *residuals)
{
    hessenberg work;
    memcpy(work, h, order * sizeof work[0]);
    for (size_t last = order - 1, sweeps = 0; last > 0; sweeps++) {
        size_t first = last;
        while (first > 0 && !splits_at(work, first))
            first--;
        if (first == last) {
            last--;
            sweeps = 0;
        } else if (sweeps < MOST_SWEEPS) {
            const double nudge = sweeps % 15 == 14 ? size_of(work[last - 1][last]) : 0.0;
            sweep(work, first, last, shift_for(work, last) + nudge);
        } else {
            return false;
        }
    }
    for (size_t k = 0; k < order; k++) {
        theta[k] = work[k][k];
        residuals[k] = creal(h[order - 1][order]) * last_entry(h, order, theta[k]);
    }
    return true;
}
