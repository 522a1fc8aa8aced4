#include "vtk.h"

#include "names.h"

#include <stdio.h>
#include <string.h>

enum { PIXEL = 8, MOST_COMPONENTS = 3 };

/* -1 for a kind that is not read. Points and lines of any order are passed over. */
static int dimension_of(double type)
{
    static const signed char linear[] = {0, 0, 0, 1, 1, 2, -1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3};
    if (type >= 0.0 && type < sizeof linear)
        return linear[(size_t)type];
    if (type == 21.0 || type == 35.0 || type == 68.0)
        return 1;
    return type == VTK_POLYHEDRON || type == 41.0 ? 3 : -1;
}

mowns_status vtk_add_cells(dataset *d, numbers nodes, numbers ends, numbers types, int type,
                           const char *origin, mowns_error *error)
{
    if (!type && types.count != ends.count)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has %zu cells, but %zu cell types", origin,
                          ends.count, types.count);
    for (size_t cell = 0, start = 0; cell < ends.count; start = (size_t)ends.at[cell++]) {
        const double kind = type ? type : types.at[cell], end = ends.at[cell];
        if (!(end >= (double)start && end <= (double)nodes.count))
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s: the offset of cell %zu is out of range",
                              origin, cell);
        if (dimension_of(kind) < 0)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s has cells of VTK's type %g, but only linear cells are read; "
                              "apply ParaView's Tessellate or Triangulate filter first",
                              origin, kind);
        dataset_last(d)->unordered |= kind == PIXEL;
        const size_t count = (size_t)end - start;
        MOWNS_TRY(dataset_add_cell(d, dimension_of(kind), count ? nodes.at + start : NULL, count, 0,
                                   origin, error));
    }
    return MOWNS_OK;
}

static void name_component(const char *name, size_t k, size_t components,
                           char whole[ARRAY_NAME_SIZE])
{
    char stem[TEXT_NAME_SIZE];
    text_stem(name, stem);
    /* The number goes before a unit: Velocity:0 [m/s]. */
    const char *found = components > 1 && *stem ? strstr(name, stem) : NULL;
    const size_t split = found ? (size_t)(found - name) + strlen(stem) : strlen(name);
    if (components == 1)
        (void)snprintf(whole, ARRAY_NAME_SIZE, "%s", name);
    else
        (void)snprintf(whole, ARRAY_NAME_SIZE, "%.*s:%zu%s", (int)split, name, k, name + split);
}

bool vtk_is_wanted(const dataset *d, const char *name, size_t components)
{
    for (size_t k = 0; k < components && components <= MOST_COMPONENTS; k++) {
        char whole[ARRAY_NAME_SIZE];
        name_component(name, k, components, whole);
        if (name_is_wanted(d->asked, whole))
            return true;
    }
    return false;
}

mowns_status vtk_add_array(dataset *d, const char *name, bool at_cells, size_t components,
                           numbers values, const char *origin, mowns_error *error)
{
    const size_t length = at_cells ? dataset_last(d)->cells : dataset_last(d)->points;
    if (values.at && values.count != length * components)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: \"%s\" has %zu numbers, but its %zu %s need %zu", origin, name,
                          values.count, length, at_cells ? "cells" : "points", length * components);
    for (size_t k = 0; k < components && components <= MOST_COMPONENTS; k++) {
        char whole[ARRAY_NAME_SIZE];
        array *a = NULL;
        name_component(name, k, components, whole);
        MOWNS_TRY(dataset_add_array(d, whole, at_cells, values.at != NULL, &a, origin, error));
        for (size_t i = 0; values.at && i < length; i++)
            a->values[i] = values.at[i * components + k];
    }
    return MOWNS_OK;
}

mowns_status vtk_add_points(dataset *d, numbers values, const char *origin, mowns_error *error)
{
    MOWNS_TRY(vtk_add_array(d, "Points", false, 3, values, origin, error));
    const zone *z = dataset_last(d);
    for (size_t k = 0; k < 3; k++)
        z->array[z->arrays - 3 + k].axis = (int)k + 1;
    return MOWNS_OK;
}

mowns_status vtk_add_axis(dataset *d, int axis, numbers values, double first, double step,
                          const char *origin, mowns_error *error)
{
    const zone *z = dataset_last(d);
    if (!z->size[axis] || (values.at && values.count != z->size[axis]))
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has %zu coordinates for %zu grid lines",
                          origin, values.count, z->size[axis]);
    char name[ARRAY_NAME_SIZE];
    array *a = NULL;
    name_component("Points", (size_t)axis, 3, name);
    MOWNS_TRY(dataset_add_array(d, name, false, true, &a, origin, error));
    a->axis = axis + 1;
    const size_t stride = (axis > 0 ? z->size[0] : 1) * (axis > 1 ? z->size[1] : 1);
    for (size_t k = 0; k < z->points; k++) {
        const size_t line = k / stride % z->size[axis];
        a->values[k] = values.at ? values.at[line] : first + step * (double)line;
    }
    return MOWNS_OK;
}
