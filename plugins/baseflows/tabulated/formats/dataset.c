#include "dataset.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

dataset dataset_start(const settings *asked, remarks *told)
{
    dataset d = {.asked = asked,
                 .told = told,
                 .numbers_left = DATASET_MOST_NUMBERS,
                 .files_left = DATASET_MOST_ZONES};
    for (int k = 0; k < CONDITIONS; k++)
        d.stated[k] = NAN;
    return d;
}

void zone_free(zone *z)
{
    for (size_t k = 0; k < z->arrays; k++) {
        free(z->array[k].values);
        free(z->array[k].flaw);
    }
    free(z->array);
    free(z->start);
    free(z->node);
    free(z->cell_dimension);
    free(z->blanked);
    free(z->line);
    *z = (zone){0};
}

void dataset_free(dataset *d)
{
    for (size_t k = 0; k < d->zones; k++)
        zone_free(&d->zone[k]);
    free(d->zone);
    d->zone = NULL;
    d->zones = 0;
}

static mowns_status too_many(const char *origin, int limit, const char *what, mowns_error *error)
{
    (void)mowns_fail(error, MOWNS_BAD_INPUT, "%s has more than the limit of %d %s", origin, limit,
                     what);
    return MOWNS_BAD_INPUT;
}

static mowns_status spend(dataset *d, size_t numbers, const char *origin, mowns_error *error)
{
    if (numbers > d->numbers_left)
        return too_many(origin, DATASET_MOST_NUMBERS, "numbers to be read", error);
    d->numbers_left -= numbers;
    return MOWNS_OK;
}

mowns_status dataset_add_zone(dataset *d, double points, const char *origin, mowns_error *error)
{
    double all = points;
    for (size_t k = 0; k < d->zones; k++)
        all += (double)d->zone[k].points;
    if (!(points >= 0.0 && all <= DATASET_MOST_POINTS))
        return too_many(origin, DATASET_MOST_POINTS, "points", error);
    if (d->zones == DATASET_MOST_ZONES)
        return too_many(origin, DATASET_MOST_ZONES, "zones", error);
    zone *zones = realloc(d->zone, (d->zones + 1) * sizeof *zones);
    if (!zones)
        return mowns_no_memory(error, origin);
    d->zone = zones;
    zones[d->zones++] = (zone){.points = (size_t)points, .array = calloc(1, sizeof(array))};
    return dataset_last(d)->array ? MOWNS_OK : mowns_no_memory(error, origin);
}

mowns_status dataset_add_grid(dataset *d, const double size[3], const char *origin,
                              mowns_error *error)
{
    for (int k = 0; k < 3; k++)
        if (!(size[k] >= 1.0) || size[k] != floor(size[k]))
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s: a grid cannot be %g by %g by %g", origin,
                              size[0], size[1], size[2]);
    MOWNS_TRY(dataset_add_zone(d, size[0] * size[1] * size[2], origin, error));
    zone *z = dataset_last(d);
    z->cells = 1;
    for (int k = 0; k < 3; k++) {
        z->size[k] = (size_t)size[k];
        z->cells *= z->size[k] - (z->size[k] > 1);
        z->dimension += z->size[k] > 1;
    }
    return MOWNS_OK;
}

static bool grow(zone *z, size_t nodes)
{
    if (z->cells + 2 > z->cell_capacity) {
        const size_t capacity = z->cell_capacity + z->cell_capacity / 2 + 64;
        uint32_t *start = realloc(z->start, capacity * sizeof *start);
        z->start = start ? start : z->start;
        uint8_t *dimension = realloc(z->cell_dimension, capacity);
        z->cell_dimension = dimension ? dimension : z->cell_dimension;
        if (!start || !dimension)
            return false;
        z->cell_capacity = capacity;
        start[0] = 0;
    }
    const size_t needed = z->start[z->cells] + nodes;
    if (needed < z->node_capacity)
        return true;
    uint32_t *node = realloc(z->node, (needed + needed / 2 + 64) * sizeof *node);
    if (node) {
        z->node = node;
        z->node_capacity = needed + needed / 2 + 64;
    }
    return node != NULL;
}

mowns_status dataset_add_cell(dataset *d, int dimension, const double *nodes, size_t count,
                              int first_node, const char *origin, mowns_error *error)
{
    zone *z = dataset_last(d);
    count = dimension < 2 ? 0 : count; /* only its place among the cells matters */
    if (count > CELL_MOST_NODES)
        return too_many(origin, CELL_MOST_NODES, "nodes in one cell", error);
    if (z->cells >= 2 * DATASET_MOST_POINTS)
        return too_many(origin, 2 * DATASET_MOST_POINTS, "cells", error);
    MOWNS_TRY(spend(d, count, origin, error));
    if (!grow(z, count))
        return mowns_no_memory(error, origin);
    for (size_t k = 0; k < count; k++) {
        const double node = nodes[k] - first_node;
        if (!(node >= 0.0 && node < (double)z->points))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: a cell refers to point %g, but there are %zu points", origin,
                              nodes[k], z->points);
        z->node[z->start[z->cells] + k] = (uint32_t)node;
    }
    z->start[z->cells + 1] = z->start[z->cells] + (uint32_t)count;
    z->cell_dimension[z->cells++] = (uint8_t)dimension;
    z->dimension = dimension > z->dimension ? dimension : z->dimension;
    return MOWNS_OK;
}

mowns_status dataset_add_array(dataset *d, const char *name, bool at_cells, bool stored,
                               array **added, const char *origin, mowns_error *error)
{
    zone *z = dataset_last(d);
    if (z->arrays == ZONE_MOST_ARRAYS)
        return too_many(origin, ZONE_MOST_ARRAYS, "variables", error);
    array *arrays = realloc(z->array, (z->arrays + 1) * sizeof *arrays);
    if (!arrays)
        return mowns_no_memory(error, origin);
    z->array = arrays;
    array *a = *added = &arrays[z->arrays++];
    *a = (array){.at_cells = at_cells};
    (void)snprintf(a->name, sizeof a->name, "%s", name);
    MOWNS_TRY(
        spend(d, sizeof *a / sizeof(double) + (stored ? zone_length(z, a) : 0), origin, error));
    a->values = stored ? calloc(zone_length(z, a) + 1, sizeof *a->values) : NULL;
    return a->values || !stored ? MOWNS_OK : mowns_no_memory(error, origin);
}

mowns_status array_spoil(array *a, mowns_error *error)
{
    free(a->values);
    free(a->flaw);
    a->values = NULL;
    a->flaw = strdup(error->message);
    return a->flaw ? MOWNS_OK : mowns_no_memory(error, a->name);
}
