/* A user's table, turned into the path of one boundary layer. */
#ifndef SURFACE_H
#define SURFACE_H

#include "table/table.h"

#include <math.h>
#include <mowns/flow.h>

enum { SURFACE_MOST_ROWS = 100000 };

/* The stream's part normal to the leading edge, which speeds are measured by. */
typedef struct outer_stream {
    mowns_flow flow; /* with no Reynolds number or length */
    double unit_reynolds;
    double span_speed;
    double recovery; /* the edge's total pressure over the stream's */
} outer_stream;

/* Lengths are in metres and the rest over the stream's. What the table lacks is NaN. */
enum {
    ROW_S,
    ROW_X,
    ROW_Y,
    ROW_SPEED,
    ROW_RADIUS,
    ROW_CURVATURE,
    ROW_WALL_T,
    ROW_WALL_V,
    ROW_VALUES
};

typedef struct row {
    double at[ROW_VALUES];
    size_t line;
} row;

typedef enum surface_units { UNITS_UNKNOWN = -1, UNITS_SI, UNITS_FREESTREAM } surface_units;

typedef struct surface_options {
    double chord_m;
    double pressure_pa; /* or NaN */
    surface_units units;
    bool total; /* ratios are to the whole stream, not its normal part */
    bool lower, axisymmetric;
} surface_options;

/* In the end the rows run downstream, and ROW_S counts from where the layer begins. */
typedef struct surface {
    outer_stream stream;
    size_t count;
    row *rows; /* for the caller to free, even after a failure */

    bool taken[TABLE_MOST_COLUMNS]; /* which of the table's columns count */
    double rounding;             /* the last digit of the speeds, or of Cp; 0 if they have many */
    bool from_pressure;          /* the speeds come from pressures */
    surface_units guessed_units; /* of the speeds, if nothing told them */
    bool two_sided;              /* the table had an attachment line inside it */
    double origin;               /* the table's own x where the layer begins */
    double shortfall;            /* of its highest Cp from the stagnation value */
    double guessed_nose;         /* the nose's radius, if the table had no y to tell it; else 0 */
} surface;

/* Fills `path`, whose stream is set. It takes the two steps below. */
mowns_status surface_from_table(const table *t, const surface_options *options, surface *path,
                                mowns_error *error);

/* A row for each of the table's, in the table's order. A speed may have either sign. */
mowns_status surface_columns(const table *t, const surface_options *options, surface *path,
                             mowns_error *error);

/* Sets ROW_S where the table has none, and the curvature where it has x and y. `nose` is the row of
 * least x. Where that is not the first, speeds must change sign at the attachment line. */
mowns_status surface_measure(surface *path, size_t nose, bool fluid_on_left, mowns_error *error);

static inline bool surface_has(const surface *path, int value)
{
    return !isnan(path->rows[0].at[value]);
}

/* The last row at or before s, or the first. */
size_t surface_find(const surface *path, double s);

/* A value between rows, by a cubic that never overshoots them. It is constant beyond the ends.
 * Infinite on failure, since NaN stands for a value that the table lacks. */
double surface_at(const surface *path, int value, double s);

#endif
