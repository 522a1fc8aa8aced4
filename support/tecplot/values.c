/* The numbers of a zone: its variables, and then its elements. */
#include "parser.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Hands out the numbers one by one, through any COUNT*VALUE. */
typedef struct numbers {
    tecplot_scanner *s;
    size_t taken, needed, repeats;
    double value;
    size_t line;
} numbers;

static mowns_status take(numbers *n, mowns_error *error)
{
    tecplot_scanner *s = n->s;
    if (n->repeats == 0) {
        if (!tecplot_is_values(s, &n->value, &n->repeats)) {
            if (!s->ended && !tecplot_is_record(s))
                return tecplot_refuse(s, "expected a number", error);
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: a zone ends at line %zu after %zu numbers, but its header calls "
                              "for %zu",
                              s->origin, s->line, n->taken, n->needed);
        }
        n->line = s->line;
        (void)tecplot_next(s);
    }
    n->repeats--;
    n->taken++;
    return MOWNS_OK;
}

static size_t count_numbers(tecplot_scanner s)
{
    size_t total = 0, count = 0;
    double value = 0.0;
    for (; !s.ended && !tecplot_is_record(&s) && total <= TECPLOT_MOST_VALUES; tecplot_next(&s))
        total += tecplot_is_values(&s, &value, &count) ? count : 1;
    return total;
}

/* The variables whose values the zone itself lists. */
typedef struct listed {
    size_t count, total;
    tecplot_array *array[TECPLOT_MOST_VARIABLES];
    size_t start[TECPLOT_MOST_VARIABLES + 1];
} listed;

static mowns_status read_arrays(numbers *n, tecplot_zone *zone, const listed *own, bool by_point,
                                mowns_error *error)
{
    for (size_t k = 0, variable = 0, item = 0; k < own->total; k++) {
        MOWNS_TRY(take(n, error));
        tecplot_array *array = own->array[variable];
        zone->own_values[own->start[variable] + item] = n->value;
        if (!isfinite(n->value) && !array->bad_line)
            array->bad_line = n->line;
        if (variable == 0 && !array->at_cells)
            zone->point_line[item] = n->line;
        if (by_point && ++variable == own->count) {
            variable = 0;
            item++;
        } else if (!by_point && own->start[variable] + ++item == own->start[variable + 1]) {
            item = 0;
            variable++;
        }
    }
    return MOWNS_OK;
}

/* Whether each point would begin a line, were the values listed point by point. */
static bool lines_fit_points(tecplot_scanner s, const listed *own)
{
    double value = 0.0;
    for (size_t k = 0, count = 0, line = 0; k < own->total && k < 1000 * own->count; k += count) {
        if (!tecplot_is_values(&s, &value, &count) || (k % own->count == 0 && s.line == line) ||
            k % own->count + count > own->count)
            return false;
        line = s.line;
        (void)tecplot_next(&s);
    }
    return true;
}

/* The sum of the squared steps between neighbouring points, if variable v of point k is
 * values[v * by_variable + k * by_point]. */
static double roughness(const tecplot_zone *zone, size_t variables, size_t by_variable,
                        size_t by_point)
{
    const size_t row = zone->size[0] > 1 ? zone->size[0] : zone->points;
    double sum = 0.0;
    for (size_t v = 0; v < variables; v++)
        for (size_t k = 1; k < zone->points; k++) {
            const double *at = zone->own_values + v * by_variable + k * by_point;
            const double along = k % row ? *at - *(at - by_point) : 0.0;
            const double across = k >= row ? *at - *(at - row * by_point) : 0.0;
            sum += isfinite(along + across) ? along * along + across * across : 0.0;
        }
    return sum;
}

/* The guide's default is BLOCK. It was POINT until 2006, and many programs still rely on that. So
 * where the lines fit either packing, the one that gives the smoother variables is taken. */
static mowns_status read_unstated(numbers *n, tecplot_zone *zone, const listed *own,
                                  mowns_error *error)
{
    const tecplot_scanner start = *n->s;
    MOWNS_TRY(read_arrays(n, zone, own, false, error));
    if (own->total != own->count * zone->points || !lines_fit_points(start, own) ||
        roughness(zone, own->count, zone->points, 1) < roughness(zone, own->count, 1, own->count))
        return MOWNS_OK;
    *n->s = start;
    n->taken = n->repeats = 0;
    for (size_t k = 0; k < own->count; k++)
        own->array[k]->bad_line = 0;
    return read_arrays(n, zone, own, true, error);
}

/* Fills `count` rows of `width` entries, `stride` apart, with numbers from `least` to `most`. */
static mowns_status read_indices(numbers *n, uint32_t *into, size_t count, size_t width,
                                 size_t stride, size_t least, size_t most, mowns_error *error)
{
    for (size_t k = 0; k < count * width; k++) {
        MOWNS_TRY(take(n, error));
        /* A negative neighbour of a face lies in another zone. */
        const double index = least == 0 && n->value < 0.0 ? 0.0 : n->value;
        if (!(index >= (double)least && index <= (double)most) || index != floor(index))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s, line %zu: expected a whole number from %zu to %zu among the "
                              "zone's elements, found %g",
                              n->s->origin, n->line, least, most, n->value);
        into[k / width * stride + k % width] = (uint32_t)((size_t)index - least);
    }
    return MOWNS_OK;
}

static mowns_status read_elements(numbers *n, tecplot_zone *zone, mowns_error *error)
{
    uint32_t *nodes = zone->own_nodes;
    zone->nodes = nodes;
    if (zone->type != TECPLOT_POLYGONS)
        return read_indices(n, nodes, zone->cells, zone->corners, zone->corners, 1, zone->points,
                            error);
    MOWNS_TRY(read_indices(n, nodes, zone->faces, 2, 4, 1, zone->points, error));
    MOWNS_TRY(read_indices(n, nodes + 2, zone->faces, 1, 4, 0, zone->cells, error));
    return read_indices(n, nodes + 3, zone->faces, 1, 4, 0, zone->cells, error);
}

/* What is shared must have been made for a zone of the same size. */
static mowns_status check_sharing(const tecplot_scanner *s, const tecplot *file, tecplot_zone *zone,
                                  size_t nodes_from, mowns_error *error)
{
    bool fits = nodes_from < file->zones;
    for (const tecplot_zone *other = file->zone; other < zone; other++) {
        const bool alike = other->points == zone->points && other->cells == zone->cells;
        for (size_t k = 0; k < file->variables && !alike; k++)
            if (zone->variable[k].values && zone->variable[k].values == other->variable[k].values)
                fits &= !zone->variable[k].at_cells && other->points == zone->points;
        if (nodes_from == (size_t)(other - file->zone) + 1) {
            fits &= alike && other->type == zone->type && other->faces == zone->faces;
            zone->nodes = other->nodes;
        }
    }
    return fits ? MOWNS_OK
                : tecplot_refuse(s, "the zone shares data with one of another size", error);
}

static void list_variables(const tecplot *file, const tecplot_zone *zone,
                           const tecplot_layout *layout, listed *own)
{
    *own = (listed){0};
    for (size_t k = 0; k < file->variables; k++) {
        if (layout->absent[k])
            continue;
        own->array[own->count++] = &zone->variable[k];
        own->total += zone->variable[k].at_cells ? zone->cells : zone->points;
        own->start[own->count] = own->total;
    }
}

static mowns_status allocate(const numbers *n, tecplot_zone *zone, const listed *own,
                             size_t *allowance, mowns_error *error)
{
    const size_t stored = n->needed > zone->points ? n->needed : zone->points;
    const char *rest = n->s->token.start;
    if (strnlen(rest, own->total) < own->total && !strchr(rest, '*'))
        return tecplot_refuse(n->s, "the file is too short for the zone's stated size", error);
    if (stored > *allowance)
        return tecplot_refuse(n->s, "a file may hold at most 2^27 numbers", error);
    *allowance -= stored;
    zone->own_values = calloc(own->total + 1, sizeof *zone->own_values);
    zone->own_nodes = calloc(n->needed - own->total + 1, sizeof *zone->own_nodes);
    zone->point_line = calloc(zone->points + 1, sizeof *zone->point_line);
    if (!zone->own_values || !zone->own_nodes || !zone->point_line)
        return mowns_no_memory(error, n->s->origin);
    for (size_t k = 0; k < own->count; k++)
        own->array[k]->values = zone->own_values + own->start[k];
    return MOWNS_OK;
}

static tecplot_zone as_list(tecplot_zone zone)
{
    zone.type = TECPLOT_ORDERED;
    zone.size[0] = zone.points;
    zone.size[1] = zone.size[2] = 1;
    zone.cells = zone.points - (zone.points > 1);
    zone.corners = zone.faces = 0;
    return zone;
}

mowns_status tecplot_read_values(tecplot_scanner *s, tecplot *file, const tecplot_layout *layout,
                                 size_t *allowance, mowns_error *error)
{
    tecplot_zone *zone = &file->zone[file->zones - 1];
    listed own;
    list_variables(file, zone, layout, &own);
    const bool unsized = zone->points == 0;
    if (unsized) {
        const size_t count = count_numbers(*s);
        if (count == 0 || own.count == 0)
            return tecplot_refuse(s, "the zone has no values", error);
        zone->points = (count + own.count - 1) / own.count;
        *zone = as_list(*zone);
        list_variables(file, zone, layout, &own);
    }
    const bool by_point =
        layout->packing == PACKING_POINT || (unsized && layout->packing == PACKING_UNSTATED);
    bool centred = false;
    for (size_t k = 0; k < file->variables; k++)
        centred |= zone->variable[k].at_cells;
    for (size_t k = 0; k < own.count; k++)
        if (by_point && own.array[k]->at_cells)
            return tecplot_refuse(s, "values at cell centres need DATAPACKING=BLOCK", error);
    MOWNS_TRY(check_sharing(s, file, zone, layout->nodes_from, error));

    const size_t rows = zone->type == TECPLOT_POLYGONS ? zone->faces : zone->cells;
    numbers n = {.s = s, .needed = own.total + (layout->nodes_from ? 0 : rows * zone->corners)};
    MOWNS_TRY(allocate(&n, zone, &own, allowance, error));
    if (by_point || layout->packing == PACKING_BLOCK)
        MOWNS_TRY(read_arrays(&n, zone, &own, by_point, error));
    else
        MOWNS_TRY(read_unstated(&n, zone, &own, error));
    if (n.needed > own.total && !n.repeats && (s->ended || tecplot_is_record(s)) && !centred)
        *zone = as_list(*zone);
    else if (n.needed > own.total)
        MOWNS_TRY(read_elements(&n, zone, error));
    while (layout->more_numbers && tecplot_is_values(s, &n.value, &n.taken))
        (void)tecplot_next(s);
    if (n.repeats || tecplot_is_values(s, &n.value, &n.taken))
        return tecplot_refuse(s, "there are more values than the zone has points for", error);
    return MOWNS_OK;
}
