/* From a user's file to the surface of one boundary layer:
 *
 *     source -> columns -> order -> dead taps -> speeds -> sides, or taps -> resample
 *
 * The last two serve a round nose that the table does not resolve, or whose shape it lacks. */
#ifndef READING_H
#define READING_H

#include "../surface.h"
#include "table/table.h"

#include <mowns/plugin.h>

enum { READING_MOST_ROWS = 100000 };

/* What a column can give. The keys are those of the parameter `fields`. */
#define COLUMN_KEYS "s|x|y|radius|curvature|tw|vw|ue|cp|p|p_gauge|p_kinematic"
enum {
    COLUMN_S,
    COLUMN_X,
    COLUMN_Y,
    COLUMN_RADIUS,
    COLUMN_CURVATURE,
    COLUMN_WALL_T,
    COLUMN_WALL_V,
    COLUMN_SPEED, /* this one and the rest give the edge's flow */
    COLUMN_CP,
    COLUMN_PRESSURE,
    COLUMN_GAUGE,
    COLUMN_KINEMATIC,
    COLUMN_ROLES
};

const char *column_key(int role);

typedef enum value_units { UNITS_UNKNOWN = -1, UNITS_SI, UNITS_FREESTREAM } value_units;
typedef enum side_order { FIRST_UNKNOWN = -1, FIRST_UPPER, FIRST_LOWER } side_order;

typedef struct reading_options {
    const char *fields[COLUMN_ROLES]; /* each may be NULL, and so may the next two */
    const char *zone;
    const surface *section; /* from section_parse */
    double chord_m;
    double pressure_pa; /* or NaN */
    double smoothing;
    value_units units;
    side_order first;
    bool total; /* ratios are to the whole stream, not its normal part */
    bool lower, axisymmetric;
    bool wall_temperature_given, suction_given;
    mowns_run *run; /* takes the notes and warnings; may be NULL */
} reading_options;

/* Fills `path`, whose stream is set, from the result of text_read. */
mowns_status surface_parse(const char *text, const char *origin, const reading_options *options,
                           surface *path, mowns_error *error);

/* A section's x and y over its chord, in Selig's or Lednicer's layout. Its rows come to run from
 * the upper trailing edge round the nose. The text is overwritten, and the caller frees the rows.
 */
mowns_status section_parse(char *text, const char *origin, surface *section, mowns_error *error);

#endif
