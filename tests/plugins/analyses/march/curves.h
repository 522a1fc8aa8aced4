/* The cases of the march's tests, and how their curves are compared. */
#ifndef CURVES_H
#define CURVES_H

#include "check.h"
#include "support.h"

#define GRID(nx, ny, y_max, y_half)                                                                \
    "grid={\"nx\":" #nx ",\"ny\":" #ny ",\"y_max\":" #y_max ",\"y_half\":" #y_half "}"

typedef enum column { U_MAX, P_WALL, ROOT_LAYER_ENERGY, ROOT_ENERGY } column;

/* Runs examples/NAME.json with two lists of overrides, either of which may be NULL. */
test_result march_example(const char *name, const char *const *first, const char *const *second);

/* The same, and fails the test on a failure or a warning. */
test_result march_soundly(const char *name, const char *const *first, const char *const *second);

/* The logarithm of a column at one station, and by a cubic at any R. */
double ln_of(const mowns_record *station, column which);
double ln_at(const test_result *result, column which, double reynolds);

/* The largest difference in that logarithm, at the stations of `coarse` from R = from to `to`. */
double apart(const test_result *coarse, const test_result *fine, column which, double from,
             double to);

/* The error that grid.tolerance bounds, in the amplitudes from R = from on. */
double relative_error(const test_result *result, const test_result *truth, double from);

/* A number of the summary, or of its diagnostics. NaN if it is not there. */
double summary_number(const test_result *result, const char *key);
double diagnostic(const test_result *result, const char *key);
size_t warning_count(const test_result *result);

#endif
