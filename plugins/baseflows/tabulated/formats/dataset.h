/* What every reader makes of its file: zones of points and cells, with named arrays on them. A
 * reader knows its format, and nothing of boundary layers. */
#ifndef TABULATED_DATASET_H
#define TABULATED_DATASET_H

#include "settings.h"

enum {
    DATASET_MOST_POINTS = 20000000, /* and twice as many cells */
    DATASET_MOST_ZONES = 4096,
    DATASET_MOST_NUMBERS = 1 << 28, /* that are kept, with the cells' nodes */
    ZONE_MOST_ARRAYS = 4096,
    CELL_MOST_NODES = 256,
    ARRAY_NAME_SIZE = 272
};

typedef struct array {
    char name[ARRAY_NAME_SIZE]; /* with its unit; or a path, which begins with '/' */
    bool at_cells;
    int axis;       /* 1, 2 or 3 where the format itself makes it x, y or z */
    bool in_si;     /* the reader has applied a unit that the file states */
    double *values; /* NULL if it is not wanted, or has a flaw */
    char *flaw;     /* the message that refuses the array if it is taken, or NULL */
} array;

/* A zone is structured, or lists its cells, or has bare points. */
typedef struct zone {
    size_t points, cells;
    int dimension;  /* the highest of its cells; 0 for bare points */
    size_t size[3]; /* of a structured zone, the fastest index first; otherwise zeros */

    /* Cell k has node[start[k]] up to node[start[k + 1]], and its own dimension. The nodes of a
     * polygon go round it, unless `unordered`. */
    uint32_t *start, *node;
    uint8_t *cell_dimension;
    size_t cell_capacity, node_capacity;
    bool unordered;

    bool *blanked; /* points that are no part of the flow; or NULL */
    size_t *line;  /* of each point in a text file; or NULL */
    size_t arrays;
    array *array;
} zone;

typedef struct dataset {
    const settings *asked;
    remarks *told;
    bool is_grid; /* it is read from grid_file */
    size_t zones;
    zone *zone;
    double stated[CONDITIONS];
    size_t numbers_left, files_left; /* a file may refer to others */
} dataset;

/* A file's contents are followed by a zero. A reader whose library opens the file has none. */
typedef struct source {
    const char *path;
    const unsigned char *bytes;
    size_t size;
} source;

typedef mowns_status reader(dataset *d, const source *file, mowns_error *error);

dataset dataset_start(const settings *asked, remarks *told);
void dataset_free(dataset *d);
void zone_free(zone *z);

/* Each of these adds to the last zone, and may move the zones or the arrays. `origin` begins every
 * message. Sizes are doubles, so that no product overflows before it is checked. */
mowns_status dataset_add_zone(dataset *d, double points, const char *origin, mowns_error *error);
mowns_status dataset_add_grid(dataset *d, const double size[3], const char *origin,
                              mowns_error *error);
mowns_status dataset_add_cell(dataset *d, int dimension, const double *nodes, size_t count,
                              int first_node, const char *origin, mowns_error *error);

/* Gives the array zeroed values if `stored`. A zone's cells come before the arrays on them. */
mowns_status dataset_add_array(dataset *d, const char *name, bool at_cells, bool stored,
                               array **added, const char *origin, mowns_error *error);

/* Keeps the error's message as the array's flaw, in place of its values. */
mowns_status array_spoil(array *a, mowns_error *error);

static inline zone *dataset_last(const dataset *d)
{
    return &d->zone[d->zones - 1];
}

static inline size_t zone_length(const zone *z, const array *a)
{
    return a->at_cells ? z->cells : z->points;
}

#endif
