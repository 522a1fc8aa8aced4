/* The conditions that fix a step's coefficients, and what the step does to a wave. */
#include "scheme.h"

#include <lapacke.h>
#include <math.h>
#include <pthread.h>

enum { MOST_UNKNOWNS = MOST_TERMS * MOST_EARLIER };

/* Linear conditions on n[m][j], which is unknown number m * earlier + j. */
typedef struct conditions {
    size_t terms, earlier, count;
    const double *rho;
    double rows[MOST_UNKNOWNS][MOST_UNKNOWNS], values[MOST_UNKNOWNS];
} conditions;

/* Adds the sum over j of n[m][j] (-rho_j)^power / power! to the present row. */
static void add_moment(conditions *c, size_t m, size_t power)
{
    for (size_t j = 0; m < c->terms && j < c->earlier; j++) {
        double weight = 1.0;
        for (size_t k = 1; k <= power; k++)
            weight *= -c->rho[j] / (double)k;
        c->rows[c->count][m * c->earlier + j] += weight;
    }
}

/* The sums of rho_j^p N_j vanish from p = 2 to `order` - 1, so the step has that order whatever the
 * operator does along x. The freedom that is left makes
 *
 *     sum of N_j(z) (exp(-rho_j z) - 1 + rho_j z)
 *
 * vanish to the highest power of z. That is the step's error on a wave of a frozen operator. */
static bool complete(conditions *c, size_t order, numerators *result)
{
    const size_t unknowns = c->terms * c->earlier;
    for (size_t power = 2; power < order; power++)
        for (size_t m = 0; m < c->terms; m++, c->count++)
            add_moment(c, m, power);
    for (size_t power = order; c->count < unknowns; power++, c->count++)
        for (size_t m = 0; m + 2 <= power; m++)
            add_moment(c, m, power - m);

    /* LAPACK sees the rows as columns, so it solves with the transpose. */
    lapack_int pivots[MOST_UNKNOWNS];
    const lapack_int n = (lapack_int)unknowns;
    if (LAPACKE_dgetf2_work(LAPACK_COL_MAJOR, n, n, c->rows[0], MOST_UNKNOWNS, pivots) != 0 ||
        LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'T', n, 1, c->rows[0], MOST_UNKNOWNS, pivots,
                            c->values, n) != 0)
        return false;
    *result = (numerators){.earlier = c->earlier};
    for (size_t k = 0; k < unknowns; k++)
        result->n[k / c->earlier][k % c->earlier] = c->values[k];
    return true;
}

mowns_complex polynomial_at(size_t terms, const double *coefficients, mowns_complex z)
{
    mowns_complex value = 0.0;
    for (size_t m = terms; m-- > 0;)
        value = value * z + coefficients[m];
    return value;
}

/* Cardano's roots of z^3 + a z^2 + b z + c. */
static void cubic_roots(mowns_complex a, mowns_complex b, mowns_complex c, mowns_complex roots[3])
{
    const mowns_complex p = (a * a - 3.0 * b) / 9.0;
    const mowns_complex r = (2.0 * a * a * a - 9.0 * a * b + 27.0 * c) / 54.0;
    const mowns_complex root = csqrt(r * r - p * p * p);
    const mowns_complex cube = creal(conj(r) * root) < 0.0 ? root - r : -root - r;
    mowns_complex u = cbrt(cabs(cube)) * cexp(I * carg(cube) / 3.0);
    for (size_t k = 0; k < 3; k++, u *= -0.5 + 0.5 * sqrt(3.0) * I)
        roots[k] = (u == 0.0 ? 0.0 : u + p / u) - a / 3.0;
}

static bool fit_error(multistep *made, size_t earlier, const double *rho)
{
    conditions c = {.terms = made->terms, .earlier = earlier, .rho = rho};
    for (size_t m = 0; m <= made->terms; m++, c.count++) {
        add_moment(&c, m, 0);
        if (m > 0)
            add_moment(&c, m - 1, 1);
        c.values[c.count] = made->q[m];
    }
    if (!complete(&c, made->step.earlier + 1, &made->error))
        return false;
    for (size_t m = 0; m < made->terms; m++)
        for (size_t j = 0; j < earlier; j++)
            made->error.n[m][j] -= made->step.n[m][j];
    return true;
}

bool multistep_fit(multistep *made, mowns_scheme scheme, size_t available, const double *rho)
{
    const size_t order = available < (size_t)scheme ? available : (size_t)scheme;
    *made = (multistep){.terms = order == MOWNS_FITTED ? MOST_TERMS : 1};
    conditions c = {.terms = made->terms, .earlier = order, .rho = rho, .count = 1};
    c.rows[0][0] = c.values[0] = 1.0;
    if (!complete(&c, order, &made->step))
        return false;
    double *q = made->q;
    for (size_t m = 0; m < made->terms; m++) {
        for (size_t j = 0; j < order; j++) {
            q[m] += made->step.n[m][j];
            q[m + 1] -= made->step.n[m][j] * rho[j];
        }
    }
    if (made->terms == 1)
        made->roots[0] = -q[0] / q[1];
    else
        cubic_roots(q[2] / q[3], q[1] / q[3], q[0] / q[3], made->roots);
    return available == order ||
           fit_error(made, available < order + 2 ? available : order + 2, rho);
}

/* The particular solution h G / (sigma - z) must obey the step. With D(z) = Q(z) less the sum of
 * N_j(z) exp(-rho_j sigma), that asks for S = D(z) / (sigma - z). D(sigma) is the step's own error,
 * and without it the division leaves no remainder. */
void multistep_source(const multistep *step, const numerators *of, const double *rho,
                      mowns_complex sigma, mowns_complex s[MOST_TERMS])
{
    mowns_complex d[MOST_TERMS + 1] = {0};
    for (size_t j = 0; j < of->earlier; j++) {
        const mowns_complex fall = 1.0 - cexp(-rho[j] * sigma);
        for (size_t m = 0; m < step->terms; m++) {
            d[m] += of->n[m][j] * fall;
            d[m + 1] -= of->n[m][j] * rho[j];
        }
    }
    mowns_complex quotient = 0.0;
    for (size_t m = step->terms; m-- > 0;) {
        quotient = quotient * sigma + d[m + 1];
        s[m] = -quotient;
    }
}

void lagrange_weights(size_t count, const double *places, double x, double *value, double *slope)
{
    for (size_t j = 0; j < count; j++) {
        value[j] = 1.0;
        slope[j] = 0.0;
        for (size_t k = 0; k < count; k++) {
            if (k == j)
                continue;
            slope[j] = (slope[j] * (x - places[k]) + value[j]) / (places[j] - places[k]);
            value[j] *= (x - places[k]) / (places[j] - places[k]);
        }
    }
}

static multistep even_steps[MOWNS_FITTED + 1];

static void fit_even_steps(void)
{
    static const double rho[] = {1.0, 2.0, 3.0};
    for (mowns_scheme scheme = MOWNS_BDF1; scheme <= MOWNS_FITTED; scheme++)
        (void)multistep_fit(&even_steps[scheme], scheme, (size_t)scheme, rho);
}

/* N_j(z) / Q(z) for even steps, and zero beyond the scheme's reach. */
static void even_shares(mowns_scheme scheme, mowns_complex z, mowns_complex shares[3])
{
    static pthread_once_t fitted = PTHREAD_ONCE_INIT;
    (void)pthread_once(&fitted, fit_even_steps);
    const multistep *even = &even_steps[scheme];
    const mowns_complex over_q = 1.0 / polynomial_at(even->terms + 1, even->q, z);
    for (size_t j = 0; j < 3; j++) {
        const double n[] = {even->step.n[0][j], even->step.n[1][j], even->step.n[2][j]};
        shares[j] = polynomial_at(MOST_TERMS, n, z) * over_q;
    }
}

/* The largest root of Q zeta^3 = N_1 zeta^2 + N_2 zeta + N_3. */
double mowns_scheme_gain(mowns_scheme scheme, mowns_complex z)
{
    if (scheme == MOWNS_BDF1)
        return 1.0 / cabs(1.0 - z);
    if (scheme == MOWNS_BDF2)
        return cabs(2.0 + csqrt(1.0 + 2.0 * z)) / cabs(3.0 - 2.0 * z);
    mowns_complex shares[3], roots[3];
    even_shares(scheme, z, shares);
    cubic_roots(-shares[0], -shares[1], -shares[2], roots);
    double square = 0.0;
    for (size_t k = 0; k < 3; k++)
        square = fmax(square, creal(roots[k] * conj(roots[k])));
    return sqrt(square);
}

double mowns_scheme_error(mowns_scheme scheme, mowns_complex z)
{
    mowns_complex shares[3];
    even_shares(scheme, z, shares);
    const mowns_complex back = cexp(-z);
    return cabs(1.0 - back * (shares[0] + back * (shares[1] + back * shares[2])));
}
