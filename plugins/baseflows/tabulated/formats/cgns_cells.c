#include "cgns_cells.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Values of the standard's ElementType_t. */
enum { MIXED = 20, NGON = 22, NFACE = 23, MOST_SECTIONS = 4096 };

/* Element k of a section has entries[start[k]] up to entries[start[k + 1]]. They may begin with a
 * count or a type, which is then `lead`. */
typedef struct section {
    double type, first;
    size_t count, lead;
    double *entries, *start;
} section;

/* The nodes of a linear element or a line, and its dimension. 0 for any other type. */
static size_t nodes_of(double type, int *dimension)
{
    static const int known[][3] = {{2, 1, 0},  {3, 2, 1},  {4, 3, 1},  {5, 3, 2}, {7, 4, 2},
                                   {10, 4, 3}, {12, 5, 3}, {14, 6, 3}, {17, 8, 3}};
    for (size_t k = 0; k < sizeof known / sizeof *known; k++)
        if (type == known[k][0]) {
            *dimension = known[k][2];
            return (size_t)known[k][1];
        }
    return 0;
}

static mowns_status refuse(const char *origin, mowns_error *error)
{
    (void)mowns_fail(error, MOWNS_BAD_INPUT, "%s: a section of elements is damaged", origin);
    return MOWNS_BAD_INPUT;
}

/* Before version 3.4 there were no offsets, and a polygon or polyhedron began with its count. */
static mowns_status find_starts(section *s, size_t entries, const char *origin, mowns_error *error)
{
    const bool counted = s->type == NGON || s->type == NFACE, listed = s->start != NULL;
    s->lead = s->type == MIXED || (counted && !listed);
    s->start = listed ? s->start : calloc(s->count + 1, sizeof *s->start);
    if (!s->start)
        return mowns_no_memory(error, origin);
    for (size_t k = 0; k < s->count; k++) {
        if (!(s->start[k] >= 0.0 && s->start[k] < (double)entries))
            return refuse(origin, error);
        const double first = s->entries[(size_t)s->start[k]],
                     type = s->type == MIXED ? first : s->type;
        int dimension = 0;
        const double length = counted ? first : (double)nodes_of(type, &dimension);
        if (!counted && length == 0.0)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s has elements of CGNS's type %g, but only linear ones are read",
                              origin, type);
        if (!listed || !counted)
            s->start[k + 1] = s->start[k] + (double)s->lead + length;
        if (!(s->start[k + 1] >= s->start[k] + (double)s->lead &&
              s->start[k + 1] <= (double)entries))
            return refuse(origin, error);
    }
    return MOWNS_OK;
}

static mowns_status read_section(const cgns_node *node, section *s, mowns_error *error)
{
    const char *origin = node->file->path;
    const cgns_node range = cgns_child(node, "IndexRange_t", "ElementRange");
    const cgns_node entries = cgns_child(node, "DataArray_t", "ElementConnectivity");
    const cgns_node offsets = cgns_child(node, "DataArray_t", "ElementStartOffset");
    double ends[] = {NAN, NAN};
    cgns_few(node, &s->type, 1);
    cgns_few(&range, ends, 2);
    const double count = ends[1] - ends[0] + 1.0;
    if (!entries.file || !(count >= 0.0 && count <= (double)entries.count))
        return refuse(origin, error);
    s->first = ends[0];
    s->count = (size_t)count;
    MOWNS_TRY(cgns_numbers(&entries, &s->entries, error));
    if (offsets.file && offsets.count != s->count + 1)
        return refuse(origin, error);
    if (offsets.file)
        MOWNS_TRY(cgns_numbers(&offsets, &s->start, error));
    return find_starts(s, entries.count, origin, error);
}

static const double *element(const section *s, size_t k, size_t *count)
{
    *count = (size_t)s->start[k + 1] - (size_t)s->start[k] - s->lead;
    return s->entries + (size_t)s->start[k] + s->lead;
}

typedef struct sections {
    dataset *d;
    const char *origin;
    int dimension;
    bool has_polyhedra;
    size_t count;
    section *at;
} sections;

/* A polyhedron lists its faces, with a sign for their direction. */
static mowns_status add_polyhedron(const sections *all, const double *faces, size_t count,
                                   mowns_error *error)
{
    double nodes[CELL_MOST_NODES + 1];
    size_t total = 0;
    for (size_t k = 0; k < count; k++) {
        const double number = fabs(faces[k]);
        const section *s = all->at;
        while (s < all->at + all->count &&
               !(number >= s->first && number < s->first + (double)s->count))
            s++;
        if (s == all->at + all->count)
            return refuse(all->origin, error);
        size_t length = 0;
        const double *face = element(s, (size_t)(number - s->first), &length);
        for (size_t i = 0; i < length && total <= CELL_MOST_NODES; i++)
            nodes[total++] = face[i];
    }
    dataset_last(all->d)->unordered = true;
    return dataset_add_cell(all->d, all->dimension, nodes, total, 1, all->origin, error);
}

static mowns_status add_section(const sections *all, const section *s, mowns_error *error)
{
    for (size_t k = 0; k < s->count; k++) {
        size_t count = 0;
        const double *nodes = element(s, k, &count);
        int dimension = s->type == NGON && !all->has_polyhedra ? 2 : 0;
        (void)nodes_of(s->type == MIXED ? nodes[-1] : s->type, &dimension);
        if (s->type == NFACE)
            MOWNS_TRY(add_polyhedron(all, nodes, count, error));
        else if (dimension == all->dimension)
            MOWNS_TRY(dataset_add_cell(all->d, dimension, nodes, count, 1, all->origin, error));
    }
    return MOWNS_OK;
}

static int by_number(const void *a, const void *b)
{
    const double first = ((const section *)a)->first, second = ((const section *)b)->first;
    return (first > second) - (first < second);
}

static mowns_status add_all(sections *all, const cgns_node *from, mowns_error *error)
{
    for (cgns_node node = {0}; cgns_next(from, "Elements_t", &node);) {
        if (all->count == MOST_SECTIONS)
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s has a zone with more than %d sections",
                              all->origin, MOST_SECTIONS);
        section *s = &all->at[all->count++];
        MOWNS_TRY(read_section(&node, s, error));
        all->has_polyhedra |= s->type == NFACE;
    }
    qsort(all->at, all->count, sizeof *all->at, by_number);
    for (size_t k = 0; k < all->count; k++)
        MOWNS_TRY(add_section(all, &all->at[k], error));
    return MOWNS_OK;
}

mowns_status cgns_add_cells(dataset *d, const cgns_node *from, int dimension, mowns_error *error)
{
    sections all = {.d = d,
                    .origin = from->file->path,
                    .dimension = dimension,
                    .at = calloc(MOST_SECTIONS, sizeof(section))};
    if (!all.at)
        return mowns_no_memory(error, all.origin);
    const mowns_status status = add_all(&all, from, error);
    for (size_t k = 0; k < all.count; k++) {
        free(all.at[k].entries);
        free(all.at[k].start);
    }
    free(all.at);
    return status;
}
