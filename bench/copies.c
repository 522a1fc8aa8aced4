/* Times the two routines that mowns keeps although a library has their like, on one thread. */
#include "eigen/workspace.h"
#include "files/decimal.h"
#include "peak.h"

#include <lapacke.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 15, CALLS = 200, ORDER = 16, MOST = MOWNS_MOST_ARNOLDI_STEPS };

static hessenberg matrix;

/* Each of these does call k of its task, and tells whether it succeeded. */
static bool own_ritz(int k)
{
    mowns_complex theta[ORDER];
    double residuals[ORDER];
    matrix[0][0] = sin(k);
    return mowns_ritz_values(matrix, ORDER, theta, residuals);
}

/* LAPACK is not asked for the residuals, which favours it. */
static bool lapack_ritz(int k)
{
    static hessenberg copy;
    mowns_complex theta[ORDER], work[MOST];
    matrix[0][0] = sin(k);
    memcpy(copy, matrix, ORDER * sizeof copy[0]);
    return LAPACKE_zhseqr_work(LAPACK_COL_MAJOR, 'E', 'N', ORDER, 1, ORDER, copy[0], MOST + 1,
                               theta, NULL, 1, work, MOST) == 0;
}

static bool own_decimal(int k)
{
    char text[DECIMAL_ROOM];
    return decimal_exact(1e-3 / (k + 0.3), text) > 0;
}

static bool printf_decimal(int k)
{
    char text[DECIMAL_ROOM];
    const double value = 1e-3 / (k + 0.3);
    (void)snprintf(text, sizeof text, "%.15g", value);
    return strtod(text, NULL) == value || snprintf(text, sizeof text, "%.17g", value) > 0;
}

static void compare(const char *task, bool (*own)(int), bool (*library)(int))
{
    double best[2] = {INFINITY, INFINITY};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        const double start = processor_seconds();
        for (int k = 0; k < CALLS; k++)
            if (!(round % 2 ? library : own)(k))
                exit(EXIT_FAILURE);
        best[round % 2] = fmin(best[round % 2], 1e6 * (processor_seconds() - start) / CALLS);
    }
    printf("| %s | %.3g | %.3g | %.1f |\n", task, best[0], best[1], best[1] / best[0]);
}

int main(void)
{
    for (int column = 0; column < ORDER; column++) {
        for (int row = 0; row <= column; row++)
            matrix[column][row] = cexp(MOWNS_I * (row * row + 7.0 * column * column)) / (1 + row);
        matrix[column][column + 1] = 1.0 / (1 + column);
    }
    printf("| Task | Own, µs | Library, µs | Ratio |\n|---|---|---|---|\n");
    compare("Ritz values of order 16, against `zhseqr`", own_ritz, lapack_ritz);
    compare("A number that reads back exactly, against `snprintf` and `strtod`", own_decimal,
            printf_decimal);
    printf("\n");
    return 0;
}
