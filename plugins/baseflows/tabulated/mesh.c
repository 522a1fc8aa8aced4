/* From the zones of a file to one mesh, in SI wherever a unit is stated. */
#include "mesh.h"

#include "names.h"
#include "plane.h"

#include <stdlib.h>
#include <string.h>

void mesh_free(mesh *m)
{
    for (int role = 0; role < ROLES; role++)
        free(m->of[role]);
    free(m->spread);
    free(m->cells.start);
    free(m->cells.corner);
    *m = (mesh){0};
}

double mesh_top_speed(const mesh *m)
{
    double fastest = 0.0;
    for (size_t k = 0; k < m->points; k++) {
        const double speed = mesh_speed(m, k);
        fastest = speed > fastest ? speed : fastest;
    }
    return fastest;
}

double *polygons_to_nodes(const polygons *cells, const double *values, size_t nodes)
{
    double *mean = calloc(nodes + 1, sizeof *mean);
    uint32_t *count = calloc(nodes + 1, sizeof *count);
    for (size_t cell = 0; mean && count && cell < cells->count; cell++)
        for (size_t k = cells->start[cell]; k < cells->start[cell + 1]; k++) {
            const uint32_t node = cells->corner[k];
            mean[node] += (values[cell] - mean[node]) / ++count[node];
        }
    if (!count) {
        free(mean);
        return NULL;
    }
    free(count);
    return mean;
}

static double *polygons_to_cells(const polygons *cells, const double *values)
{
    double *mean = calloc(cells->count + 1, sizeof *mean);
    for (size_t cell = 0; mean && cell < cells->count; cell++)
        for (size_t k = cells->start[cell]; k < cells->start[cell + 1]; k++)
            mean[cell] += values[cells->corner[k]] / (cells->start[cell + 1] - cells->start[cell]);
    return mean;
}

/* A zone on its way into the mesh. */
typedef struct part {
    zone *z;
    array *cast[ROLES];
    plane flat;
} part;

static mowns_status to_si(const mesh *m, const zone *z, int role, array *a, mowns_error *error)
{
    if (!a->values)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s", a->flaw ? a->flaw : a->name);
    char leaf[TEXT_NAME_SIZE];
    name_leaf(a->name, leaf);
    text_unit unit = text_unit_of(leaf);
    unit.factor *= role <= Z && !unit.stated && !a->in_si ? m->asked->length_unit_m : 1.0;
    const char *origin = role <= Z && m->asked->grid_file ? m->asked->grid_file : m->asked->file;
    for (size_t k = 0; k < zone_length(z, a); k++) {
        const double value = a->values[k] = unit.factor * a->values[k] + unit.offset;
        const bool finite = fabs(value) < 1e100;
        if ((finite && (value > 0.0 || (role != T && role != RHO))) ||
            (z->blanked && !a->at_cells && z->blanked[k]))
            continue;
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s: \"%s\" is %g; expected %s",
                          zone_where(z, a->at_cells, k, origin).text, leaf, value,
                          finite ? "an absolute value above zero" : "a finite number");
    }
    return MOWNS_OK;
}

/* Where even the coordinates are those of cells, the cells are only points. */
static mowns_status take_centres(const mesh *m, part *p, mowns_error *error)
{
    for (int role = 0; role < ROLES; role++)
        if (p->cast[role] && !p->cast[role]->at_cells)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: \"%s\" is given at the cells, but \"%s\" at the nodes",
                              m->asked->file, p->cast[X]->name, p->cast[role]->name);
    for (size_t k = 0; k < p->z->arrays; k++)
        p->z->array[k].at_cells = false;
    free(p->z->line);
    free(p->z->blanked);
    p->z->line = NULL;
    p->z->blanked = NULL;
    p->z->points = p->z->cells;
    p->z->dimension = 0;
    return MOWNS_OK;
}

static mowns_status prepare(const mesh *m, part *p, mowns_error *error)
{
    MOWNS_TRY(names_cast(m->asked, p->z, p->cast, error));
    const double *position[3] = {0};
    bool centres = false;
    for (int role = 0; role < ROLES; role++) {
        if (p->cast[role])
            MOWNS_TRY(to_si(m, p->z, role, p->cast[role], error));
        if (p->cast[role] && role <= Z) {
            position[role] = p->cast[role]->values;
            centres |= p->cast[role]->at_cells;
        }
    }
    if (centres)
        MOWNS_TRY(take_centres(m, p, error));
    for (int role = 0; role < ROLES && p->z->dimension < 2; role++)
        if (p->cast[role] && p->cast[role]->at_cells)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s holds lines of cells only; expected a plane of the flow field",
                              m->asked->file);
    return plane_take(p->z, position, m->asked->file, &p->flat, error);
}

static bool is_centred(const part *p)
{
    return p->cast[p->cast[U] ? U : RHO_U]->at_cells;
}

/* Copies one variable of a zone. One that is not given where the velocity is, is averaged. */
static mowns_status copy(const mesh *m, const part *p, int role, double *into, mowns_error *error)
{
    const array *a = p->cast[role];
    const plane *flat = &p->flat;
    const bool wanted_at_cells = m->centred && role > Z, direct = a->at_cells == wanted_at_cells;
    const size_t count = a->at_cells ? flat->cells.count : flat->nodes;
    double *given = direct ? into : malloc((count + 1) * sizeof *given);
    if (!given)
        return mowns_no_memory(error, m->asked->file);
    for (size_t k = 0; k < count; k++)
        given[k] = a->values[a->at_cells ? flat->zone_cell[k] : flat->zone_node[k]];
    if (direct)
        return MOWNS_OK;
    double *moved = a->at_cells ? polygons_to_nodes(&flat->cells, given, flat->nodes)
                                : polygons_to_cells(&flat->cells, given);
    free(given);
    if (!moved)
        return mowns_no_memory(error, m->asked->file);
    memcpy(into, moved, (wanted_at_cells ? flat->cells.count : flat->nodes) * sizeof *into);
    free(moved);
    remark(m->told, a->at_cells && role != P,
           "\"%s\" is not given where the velocity is, so it is averaged%s", m->name[role],
           a->at_cells && role != P ? ", which blurs it at the wall; save both at the cells" : "");
    return MOWNS_OK;
}

static mowns_status check_alike(const mesh *m, const part *first, const part *p, size_t number,
                                mowns_error *error)
{
    for (int role = 0; role < ROLES; role++)
        if (!first->cast[role] != !p->cast[role])
            return mowns_fail(
                error, MOWNS_BAD_INPUT,
                "%s: only one of zones 1 and %zu has \"%s\"; all need the same variables",
                m->asked->file, number, (first->cast[role] ? first : p)->cast[role]->name);
    if (is_centred(first) != is_centred(p))
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s: of zones 1 and %zu, one has values at its nodes and one at its cells",
            m->asked->file, number);
    return MOWNS_OK;
}

/* The cells of several zones are of use only if all of them have cells. */
static mowns_status allocate(mesh *m, const part *parts, size_t count, mowns_error *error)
{
    size_t cells = 0, corners = 0;
    bool bare = false;
    for (const part *p = parts; p < parts + count; p++) {
        m->nodes += p->flat.nodes;
        cells += p->flat.cells.count;
        corners += p->flat.cells.start ? p->flat.cells.start[p->flat.cells.count] : 0;
        bare |= !p->flat.cells.start;
    }
    m->centred = is_centred(parts);
    m->points = m->centred ? cells : m->nodes;
    m->fast = count == 1 && parts->flat.fast ? parts->flat.fast - m->centred : 0;
    if (m->points == 0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has no cell with an area", m->asked->file);
    for (int role = 0; role < ROLES; role++) {
        if (!parts->cast[role])
            continue;
        name_leaf(parts->cast[role]->name, m->name[role]);
        m->of[role] = calloc(role <= Z ? m->nodes : m->points, sizeof(double));
        if (!m->of[role])
            return mowns_no_memory(error, m->asked->file);
    }
    if (bare)
        return MOWNS_OK;
    m->cells.start = calloc(cells + 1, sizeof(uint32_t));
    m->cells.corner = calloc(corners + 1, sizeof(uint32_t));
    return m->cells.start && m->cells.corner ? MOWNS_OK : mowns_no_memory(error, m->asked->file);
}

static void append_cells(mesh *m, const plane *flat, size_t first_node)
{
    polygons *all = &m->cells;
    const uint32_t used = all->start[all->count];
    for (size_t k = 0; k < flat->cells.start[flat->cells.count]; k++)
        all->corner[used + k] = flat->cells.corner[k] + (uint32_t)first_node;
    for (size_t k = 1; k <= flat->cells.count; k++)
        all->start[++all->count] = used + flat->cells.start[k];
    m->unordered |= flat->unordered;
}

static mowns_status join(mesh *m, part *parts, size_t count, mowns_error *error)
{
    for (size_t k = 0; k < count; k++) {
        MOWNS_TRY(prepare(m, &parts[k], error));
        MOWNS_TRY(check_alike(m, parts, &parts[k], k + 1, error));
    }
    MOWNS_TRY(allocate(m, parts, count, error));
    size_t nodes = 0;
    for (part *p = parts; p < parts + count; nodes += p++->flat.nodes) {
        for (int role = 0; role < ROLES; role++) {
            if (!p->cast[role])
                continue;
            const size_t first = m->centred && role > Z ? m->cells.count : nodes;
            MOWNS_TRY(copy(m, p, role, m->of[role] + first, error));
            free(p->cast[role]->values);
            p->cast[role]->values = NULL;
        }
        if (m->cells.start)
            append_cells(m, &p->flat, nodes);
    }
    return MOWNS_OK;
}

/* Zones of fewer dimensions than the others are their boundaries, and are left out. */
mowns_status mesh_assemble(dataset *d, mesh *m, mowns_error *error)
{
    *m = (mesh){.asked = d->asked, .told = d->told};
    memcpy(m->stated, d->stated, sizeof m->stated);
    int dimension = 0;
    for (size_t k = 0; k < d->zones; k++)
        dimension = d->zone[k].dimension > dimension ? d->zone[k].dimension : dimension;
    part *parts = calloc(d->zones + 1, sizeof *parts);
    if (!parts)
        return mowns_no_memory(error, m->asked->file);
    size_t count = 0;
    for (size_t k = 0; k < d->zones; k++)
        if (d->zone[k].dimension == dimension || dimension < 2)
            parts[count++].z = &d->zone[k];
    if (dimension == 3)
        remark(m->told, false,
               "the mesh has a thickness across the span; one plane of it is taken");
    const mowns_status status =
        count ? join(m, parts, count, error)
              : mowns_fail(error, MOWNS_BAD_INPUT, "%s holds no mesh", m->asked->file);
    for (size_t k = 0; k < count; k++)
        plane_free(&parts[k].flat);
    free(parts);
    return status;
}
