/* Cases for the elliptic solve, and ways to compare their results. */
#ifndef LHNS_CASES_H
#define LHNS_CASES_H

#include "check.h"
#include "support.h"

/* The Mach 0.02 wave on a small grid, and a blowing strip on a short Mach 4.5 plate. */
extern const char WAVE[], STRIP[];

/* Runs with the fields kept. The base flows `uniform` and `short_plate` are at hand. */
test_result attempt(const char *json, const char *const *overrides);
test_result solve(const char *json, const char *const *overrides);

size_t warnings(const test_result *result);
double diagnostic(const test_result *result, const char *name);

/* ln u_max at R. An eigenfunction starts from 0. */
double log_growth(const test_result *result, double reynolds);

/* The largest difference in ln u_max, ln p_wall and ln sqrt(E) from station `from` on. Each station
 * of `a` must be one of `b`. */
double amplitude_gap(const test_result *a, const test_result *b, size_t from);

#endif
