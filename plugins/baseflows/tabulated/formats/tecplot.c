/* Tecplot ASCII: the zones of the latest solution time. */
#include "formats.h"
#include "names.h"

#include "tecplot/tecplot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static mowns_status add_elements(dataset *d, const tecplot_zone *from, const char *origin,
                                 mowns_error *error)
{
    const bool solid = from->type == TECPLOT_TETRAHEDRA || from->type == TECPLOT_BRICKS;
    const int dimension = from->type == TECPLOT_SEGMENTS ? 1 : 2 + solid;
    for (size_t cell = 0; cell < from->cells; cell++) {
        double nodes[8];
        const size_t count = from->corners;
        for (size_t k = 0; k < count; k++)
            nodes[k] = from->nodes[cell * count + k];
        MOWNS_TRY(dataset_add_cell(d, dimension, nodes, count, 0, origin, error));
    }
    return MOWNS_OK;
}

/* Each face names the cells on its two sides. These are linked into a list for each cell. */
static mowns_status add_polygons(dataset *d, const tecplot_zone *from, const char *origin,
                                 mowns_error *error)
{
    const size_t sides = 2 * from->faces;
    uint32_t *last = calloc(from->cells + 1 + sides, sizeof *last);
    if (!last)
        return mowns_no_memory(error, origin);
    uint32_t *before = last + from->cells + 1;
    for (size_t side = 0; side < sides; side++) {
        const uint32_t cell = from->nodes[side / 2 * 4 + 2 + side % 2];
        before[side] = last[cell];
        last[cell] = (uint32_t)side + 1;
    }
    mowns_status status = MOWNS_OK;
    for (size_t cell = 1; cell <= from->cells && status == MOWNS_OK; cell++) {
        double nodes[CELL_MOST_NODES + 2];
        size_t count = 0;
        for (size_t side = last[cell]; side && count <= CELL_MOST_NODES; side = before[side - 1]) {
            const uint32_t *face = from->nodes + (side - 1) / 2 * 4;
            nodes[count++] = face[0];
            nodes[count++] = face[1];
        }
        status = dataset_add_cell(d, 2, nodes, count, 0, origin, error);
    }
    dataset_last(d)->unordered = true;
    free(last);
    return status;
}

static mowns_status add_variable(dataset *d, const char *name, const tecplot_array *from,
                                 const char *origin, mowns_error *error)
{
    array *a = NULL;
    MOWNS_TRY(dataset_add_array(d, name, from->at_cells, name_is_wanted(d->asked, name), &a, origin,
                                error));
    if (a->values)
        memcpy(a->values, from->values, zone_length(dataset_last(d), a) * sizeof *a->values);
    if (!from->bad_line)
        return MOWNS_OK;
    (void)mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %zu, in \"%s\": expected a finite number",
                     origin, from->bad_line, name);
    return array_spoil(a, error);
}

/* A passive variable is left out. */
static mowns_status add_zone(dataset *d, const tecplot *file, tecplot_zone *from,
                             const char *origin, mowns_error *error)
{
    if (from->type == TECPLOT_ORDERED) {
        const double size[] = {(double)from->size[0], (double)from->size[1], (double)from->size[2]};
        MOWNS_TRY(dataset_add_grid(d, size, origin, error));
    } else {
        MOWNS_TRY(dataset_add_zone(d, (double)from->points, origin, error));
        MOWNS_TRY(
            (from->type == TECPLOT_POLYGONS ? add_polygons : add_elements)(d, from, origin, error));
    }
    for (size_t k = 0; k < file->variables; k++)
        if (from->variable[k].values)
            MOWNS_TRY(add_variable(d, file->name[k], &from->variable[k], origin, error));
    if (from->point_line[0]) {
        dataset_last(d)->line = from->point_line;
        from->point_line = NULL;
    }
    return MOWNS_OK;
}

static mowns_status take(dataset *d, const tecplot *file, const char *origin, mowns_error *error)
{
    for (size_t k = 0; k < file->constants; k++)
        name_condition(d->stated, file->constant[k].name, file->constant[k].value);
    double latest = NAN;
    for (size_t k = 0; k < file->zones; k++)
        latest = fmax(latest, file->zone[k].time);
    for (size_t k = 0; k < file->zones; k++) {
        if (file->zone[k].time < latest)
            remark(d->told, false, "the file holds several solution times; the last, %g, is used",
                   latest);
        else
            MOWNS_TRY(add_zone(d, file, &file->zone[k], origin, error));
    }
    return MOWNS_OK;
}

mowns_status read_tecplot(dataset *d, const source *file, mowns_error *error)
{
    tecplot parsed;
    mowns_status status = tecplot_parse((const char *)file->bytes, file->path, &parsed, error);
    if (status == MOWNS_OK)
        status = take(d, &parsed, file->path, error);
    tecplot_free(&parsed);
    return status;
}
