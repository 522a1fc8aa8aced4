/* CGNS: structured and unstructured zones, with values at the vertices or the cell centres. */
#include "cgns_cells.h"
#include "formats.h"
#include "names.h"

#include "hdf5/h5.h"
#include "hdf5/library.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MASS, LENGTH, TIME, DEGREE, BASE_UNITS, MOST_SOLUTIONS = 64 };

/* What a node hands down to those below it. */
typedef struct context {
    dataset *d;
    char path[ARRAY_NAME_SIZE];
    bool dimensional, has_units;
    double unit[BASE_UNITS], zero_k; /* in SI; NaN for a unit that is not known */
} context;

static void read_units(context *c, const cgns_node *units)
{
    static const struct {
        const char *name;
        double size, zero_k;
    } known[] = {{"Kilogram", 1, 0},
                 {"Gram", 1e-3, 0},
                 {"Slug", 14.59390294, 0},
                 {"PoundMass", 0.45359237, 0},
                 {"Meter", 1, 0},
                 {"Centimeter", 1e-2, 0},
                 {"Millimeter", 1e-3, 0},
                 {"Foot", 0.3048, 0},
                 {"Inch", 0.0254, 0},
                 {"Second", 1, 0},
                 {"Kelvin", 1, 0},
                 {"Celsius|Celcius", 1, 273.15},
                 {"Rankine", 5.0 / 9, 0},
                 {"Fahrenheit", 5.0 / 9, 459.67 * 5 / 9},
                 {"Null|MassUnitsNull|LengthUnitsNull|TimeUnitsNull|TemperatureUnitsNull", 1, 0}};
    for (size_t base = 0; base < BASE_UNITS; base++) {
        char word[CGNS_NAME_SIZE];
        cgns_word(units, base, word);
        c->unit[base] = NAN;
        c->has_units = base == LENGTH ? !strstr(word, "Null") : c->has_units;
        for (size_t k = 0; k < sizeof known / sizeof *known; k++)
            if (text_is_one_of(word, known[k].name)) {
                c->unit[base] = known[k].size;
                c->zero_k = known[k].zero_k; /* the temperature comes last */
            }
    }
}

static context enter(const context *outer, const cgns_node *node)
{
    context c = *outer;
    const size_t used = strlen(c.path);
    (void)snprintf(c.path + used, sizeof c.path - used, "/%s", node->name);
    const cgns_node units = cgns_child(node, "DimensionalUnits_t", NULL);
    const cgns_node class = cgns_child(node, "DataClass_t", NULL);
    char word[CGNS_NAME_SIZE];
    cgns_word(&class, 0, word);
    if (units.file)
        read_units(&c, &units);
    if (class.file)
        c.dimensional =
            text_is_one_of(word, "Dimensional|NormalizedByDimensional|Null|DataClassNull");
    return c;
}

/* The standard has raw = stored * scale + offset, in the units that the node inherits. */
static text_unit unit_of(const context *c, const cgns_node *node, int role)
{
    static const int powers[ROLES][BASE_UNITS] = {
        {0, 1},      {0, 1},  {0, 1},      {0, 1, -1},  {0, 1, -1},  {0, 1, -1}, {0, 0, 0, 1},
        {1, -1, -2}, {1, -3}, {1, -2, -1}, {1, -2, -1}, {1, -2, -1}, {1, -1, -2}};
    const cgns_node conversion = cgns_child(node, "DataConversion_t", NULL);
    double scale[] = {1.0, 0.0}, size = 1.0;
    if (!c->dimensional)
        return (text_unit){.factor = 1.0};
    cgns_few(&conversion, scale, 2);
    for (int base = 0; base < BASE_UNITS; base++)
        size *= pow(c->unit[base], powers[role][base]);
    return (text_unit){.factor = size * scale[0],
                       .offset = size * scale[1] + (role == T ? c->zero_k : 0.0),
                       .stated = c->has_units};
}

static mowns_status convert(const context *c, const cgns_node *node, array *a, mowns_error *error)
{
    int role = 0;
    while (role + 1 < ROLES && !name_could_be(c->d->asked, a->name, role))
        role++;
    const text_unit unit = unit_of(c, node, role);
    a->in_si = unit.stated;
    for (size_t k = 0; k < zone_length(dataset_last(c->d), a); k++)
        a->values[k] = unit.factor * a->values[k] + unit.offset;
    if (isfinite(unit.factor))
        return MOWNS_OK;
    (void)mowns_fail(error, MOWNS_BAD_INPUT, "%s: the units of \"%s\" are not known; save it in SI",
                     node->file->path, a->name);
    return array_spoil(a, error);
}

/* Copies an array without its rind: the layers of ghost values at both ends of each index. */
static mowns_status copy(const zone *z, const cgns_node *node, const double rind[6], array *a,
                         mowns_error *error)
{
    size_t size[] = {zone_length(z, a), 1, 1}, first = 0;
    for (int k = 0; k < 3 && z->size[0]; k++)
        size[k] = z->size[k] - (a->at_cells && z->size[k] > 1);
    bool fits = true;
    for (size_t k = 3; k-- > 0;) {
        fits &= rind[2 * k] >= 0.0 && rind[2 * k + 1] >= 0.0 &&
                (double)size[k] + rind[2 * k] + rind[2 * k + 1] == (double)node->shape[k];
        first = fits ? first * node->shape[k] + (size_t)rind[2 * k] : 0;
    }
    if (!fits)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: \"%s\" has %zu values, but its zone has %zu %s", node->file->path,
                          a->name, node->count, zone_length(z, a),
                          a->at_cells ? "cells" : "vertices");
    double *all = NULL;
    const mowns_status status = cgns_numbers(node, &all, error);
    for (size_t row = 0; row < size[1] * size[2] && status == MOWNS_OK; row++)
        memcpy(a->values + row * size[0],
               all + first + (row / size[1] * node->shape[1] + row % size[1]) * node->shape[0],
               size[0] * sizeof *all);
    free(all);
    return status;
}

static bool is_listed(const zone *z, const char *name, bool at_cells)
{
    for (const array *a = z->array; a < z->array + z->arrays; a++)
        if (a->at_cells == at_cells && !strcmp(strrchr(a->name, '/') + 1, name))
            return true;
    return false;
}

/* Adds the arrays of the coordinates or of a solution, but none that the zone has already. */
static mowns_status add_arrays(const context *outer, const cgns_node *group, mowns_error *error)
{
    const context c = enter(outer, group);
    const cgns_node location = cgns_child(group, "GridLocation_t", NULL);
    const cgns_node layers = cgns_child(group, "Rind_t", NULL);
    char where[CGNS_NAME_SIZE];
    double rind[6] = {0};
    cgns_word(&location, 0, where);
    cgns_few(&layers, rind, 6);
    const bool at_cells = !strcmp(where, "CellCenter");
    if ((*where && !at_cells && strcmp(where, "Vertex") != 0) ||
        cgns_child(group, "IndexArray_t", NULL).file)
        return MOWNS_OK; /* it lies on faces, or on some points only */
    for (cgns_node node = {0}; cgns_next(group, "DataArray_t", &node);) {
        const context own = enter(&c, &node);
        if (is_listed(dataset_last(c.d), node.name, at_cells) &&
            !name_is_chosen(c.d->asked, own.path)) {
            remark(c.d->told, false, "a zone has several solutions, and its last is used");
            continue;
        }
        array *a = NULL;
        MOWNS_TRY(dataset_add_array(c.d, own.path, at_cells, name_is_wanted(c.d->asked, own.path),
                                    &a, group->file->path, error));
        const mowns_status status =
            a->values ? copy(dataset_last(c.d), &node, rind, a, error) : MOWNS_OK;
        if (status == MOWNS_SYSTEM)
            return status;
        if (a->values)
            MOWNS_TRY(status == MOWNS_OK ? convert(&own, &node, a, error) : array_spoil(a, error));
    }
    return MOWNS_OK;
}

static double number_in(const context *outer, const cgns_node *group, const char *name, int role)
{
    const cgns_node node = cgns_child(group, "DataArray_t", name);
    double value = NAN;
    cgns_few(&node, &value, 1);
    if (role == ROLES || !node.file)
        return value;
    const context c = enter(outer, &node);
    const text_unit unit = unit_of(&c, &node, role);
    return unit.stated ? unit.factor * value + unit.offset : (double)NAN;
}

/* A ReferenceState may be one of any scaling, so a dimensional value counts only with its units. */
static void add_conditions(const context *outer, const cgns_node *holder)
{
    double *stated = outer->d->stated;
    const cgns_node state = cgns_child(holder, "ReferenceState_t", NULL);
    const cgns_node equations = cgns_child(holder, "FlowEquationSet_t", NULL);
    const cgns_node gas = cgns_child(&equations, "GasModel_t", NULL);
    const cgns_node heat = cgns_child(&equations, "ThermalConductivityModel_t", NULL);
    const context c = enter(outer, &state);
    name_condition(stated, "mach", number_in(&c, &state, "Mach", ROLES));
    name_condition(stated, "temperature_k", number_in(&c, &state, "Temperature", T));
    name_condition(stated, "unit_reynolds",
                   number_in(&c, &state, "Reynolds", ROLES) /
                       number_in(&c, &state, "Reynolds_Length", X));
    name_condition(stated, "gamma", number_in(&c, &gas, "SpecificHeatRatio", ROLES));
    name_condition(stated, "prandtl", number_in(&c, &heat, "Prandtl", ROLES));
}

static mowns_status add_zone(const context *outer, const cgns_node *node, int dimension,
                             mowns_error *error)
{
    const context c = enter(outer, node);
    const cgns_node type = cgns_child(node, "ZoneType_t", NULL);
    char word[CGNS_NAME_SIZE];
    double size[] = {1.0, 1.0, 1.0};
    cgns_word(&type, 0, word);
    cgns_few(node, size, node->shape[0] < 3 ? node->shape[0] : 3);
    if (strcmp(word, "Unstructured") != 0) {
        MOWNS_TRY(dataset_add_grid(c.d, size, node->file->path, error));
    } else {
        MOWNS_TRY(dataset_add_zone(c.d, size[0], node->file->path, error));
        MOWNS_TRY(cgns_add_cells(c.d, node, dimension, error));
    }
    add_conditions(&c, node);
    const cgns_node grid = cgns_child(node, "GridCoordinates_t", "GridCoordinates");
    if (grid.file)
        MOWNS_TRY(add_arrays(&c, &grid, error));
    cgns_node last[MOST_SOLUTIONS], solution = {0};
    size_t count = 0;
    while (!c.d->is_grid && cgns_next(node, "FlowSolution_t", &solution))
        last[count++ % MOST_SOLUTIONS] = solution;
    for (size_t k = 1; k <= count && k <= MOST_SOLUTIONS; k++)
        MOWNS_TRY(add_arrays(&c, &last[(count - k) % MOST_SOLUTIONS], error));
    return MOWNS_OK;
}

static mowns_status add_bases(dataset *d, cgns_file *file, mowns_error *error)
{
    const context top = {.d = d, .dimensional = true, .unit = {1.0, 1.0, 1.0, 1.0}};
    cgns_node root;
    MOWNS_TRY(cgns_open(file, &root, error));
    for (cgns_node base = {0}; cgns_next(&root, "CGNSBase_t", &base);) {
        const context c = enter(&top, &base);
        double dimension = 0.0;
        cgns_few(&base, &dimension, 1);
        add_conditions(&c, &base);
        for (cgns_node node = {0}; cgns_next(&base, "Zone_t", &node);)
            MOWNS_TRY(add_zone(&c, &node, (int)fmax(fmin(dimension, 3.0), 0.0), error));
    }
    return MOWNS_OK;
}

mowns_status mowns_read_cgns(dataset *d, const source *file, mowns_error *error)
{
    cgns_file opened = {.path = file->path};
    const h5_reporter before = h5_enter(); /* the CGNS library is no safer for threads than HDF5 */
    const mowns_status status = add_bases(d, &opened, error);
    const bool was_open = opened.number > 0;
    cgns_close(&opened);
    h5_leave(before);
    if (!was_open && h5_is_hdf5(file->path))
        MOWNS_TRY(h5_check_lock(file->path, error));
    MOWNS_TRY(cgns_check_links(&opened, error));
    return status;
}
