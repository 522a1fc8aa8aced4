/* A Tecplot ASCII file, as its data format guide defines it: the variables' names, and each zone's
 * values as plain arrays. TEXT, GEOMETRY and CUSTOMLABELS records are passed over. */
#ifndef SUPPORT_TECPLOT_H
#define SUPPORT_TECPLOT_H

#include "text/text.h"

enum {
    TECPLOT_MOST_VARIABLES = 256,
    TECPLOT_MOST_ZONES = 4096,
    TECPLOT_MOST_CONSTANTS = 256, /* later ones are passed over */
    TECPLOT_MOST_VALUES = 1 << 27 /* in the whole file, with the elements' nodes */
};

typedef enum tecplot_type {
    TECPLOT_ORDERED,
    TECPLOT_SEGMENTS,
    TECPLOT_TRIANGLES,
    TECPLOT_QUADRILATERALS,
    TECPLOT_TETRAHEDRA,
    TECPLOT_BRICKS,
    TECPLOT_POLYGONS
} tecplot_type;

/* One variable in one zone, as written: no unit is converted. */
typedef struct tecplot_array {
    const double *values; /* one for each point, or each cell; NULL for a passive variable */
    bool at_cells;
    size_t bad_line; /* of the first value that is not finite, or 0 */
} tecplot_array;

typedef struct tecplot_zone {
    char title[TEXT_NAME_SIZE];
    size_t line; /* where the zone begins, from 1 */
    double time; /* SOLUTIONTIME, or NaN */
    tecplot_type type;
    size_t size[3]; /* I, J and K of an ordered zone, each at least 1. I runs fastest */
    size_t points, cells;
    tecplot_array *variable;
    size_t *point_line; /* of each point's first value, or 0 */

    /* Elements, with points counted from 0: nodes[corners * cell + k]. Polygons have `faces` rows
     * of four instead: an edge's two points, and the cells to its left and right, counted from 1,
     * with 0 for none. */
    const uint32_t *nodes;
    size_t corners, faces;

    double *own_values; /* a zone may share the arrays of an earlier one */
    uint32_t *own_nodes;
} tecplot_zone;

/* An auxiliary datum, of the file or of a zone, that is a number. */
typedef struct tecplot_constant {
    char name[TEXT_NAME_SIZE];
    double value;
} tecplot_constant;

typedef struct tecplot {
    size_t variables, zones, constants;
    char (*name)[TEXT_NAME_SIZE]; /* of each variable, with its unit */
    tecplot_zone *zone;
    tecplot_constant *constant;
} tecplot;

/* Whether the text has a VARIABLES record near its top. */
bool tecplot_is(const char *text);

/* Parses the result of text_read, and gives at least one zone with one point. A zone that
 * states no size, or leaves out its elements, is an ordered list of points. `origin` begins every
 * message. Call tecplot_free afterwards, even on failure. */
mowns_status tecplot_parse(const char *text, const char *origin, tecplot *file, mowns_error *error);
void tecplot_free(tecplot *file);

#endif
