/* cmocka, with comparisons of real and complex numbers that fail on NaN. */
#ifndef CHECK_H
#define CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <math.h>
#include <mowns/base.h>

static inline void check_near_at(mowns_complex got, mowns_complex wanted, double tolerance,
                                 const char *file, int line)
{
    if (cabs(got - wanted) <= tolerance)
        return;
    print_error("%.14g%+.14gi is not within %g of %.14g%+.14gi\n", creal(got), cimag(got),
                tolerance, creal(wanted), cimag(wanted));
    _fail(file, line);
}

static inline void check_below_at(double low, double high, const char *file, int line)
{
    if (low < high)
        return;
    print_error("%.6g is not below %.6g\n", low, high);
    _fail(file, line);
}

#define check_near(got, wanted, tolerance) check_near_at(got, wanted, tolerance, __FILE__, __LINE__)
#define check_below(low, high) check_below_at(low, high, __FILE__, __LINE__)

/* fmax, but a NaN stays. */
static inline double worse(double error, double other)
{
    return isnan(error) || error > other ? error : other;
}

#endif
