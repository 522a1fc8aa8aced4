/* The coefficients of one step. With z = h (A^-1 B - i alpha0), and the envelope's values q_j at
 * the distances rho_j h upstream, the new value q solves
 *
 *     Q(z) q = sum of N_j(z) q_j,        Q(z) = sum of N_j(z) (1 - rho_j z).
 *
 * Constant N_j give the backward differences BDF1 and BDF2, and quadratics the fitted scheme. */
#ifndef MOWNS_STEPPER_SCHEME_H
#define MOWNS_STEPPER_SCHEME_H

#include <mowns/stepper.h>

enum { MOST_EARLIER = 5, MOST_TERMS = 3 };

/* n[m][j] is the coefficient of z^m in N_j. */
typedef struct numerators {
    size_t earlier;
    double n[MOST_TERMS][MOST_EARLIER];
} numerators;

typedef struct multistep {
    size_t terms; /* of each N_j, which is also the degree of Q */
    numerators step;
    double q[MOST_TERMS + 1];
    mowns_complex roots[MOST_TERMS];

    /* A more accurate step with the same Q, less this one. It has no earlier values if there are
     * too few. */
    numerators error;
} multistep;

/* The step for `available` earlier values. False if they lie too unevenly for one. */
bool multistep_fit(multistep *made, mowns_scheme scheme, size_t available, const double *rho);

mowns_complex polynomial_at(size_t terms, const double *coefficients, mowns_complex z);

/* A source G exp(sigma (x' - x) / h) in the envelope's q_x adds S(z) h G to the right-hand side.
 * This gives the coefficients of S. */
void multistep_source(const multistep *step, const numerators *of, const double *rho,
                      mowns_complex sigma, mowns_complex s[MOST_TERMS]);

/* The weights of Lagrange's polynomial through `count` places, and those of its slope, at x. */
void lagrange_weights(size_t count, const double *places, double x, double *value, double *slope);

#endif
