/* The table in a file: plain columns, or the zones of a Tecplot file. */
#include "steps.h"
#include "tecplot/tecplot.h"

#include <stdio.h>

/* The zones to read, and whether their rows are cells rather than points. */
typedef struct selection {
    bool chosen[TECPLOT_MOST_ZONES];
    bool at_cells;
} selection;

static int side_of(const tecplot_zone *zone)
{
    char rest[TEXT_NAME_SIZE];
    return side_in_name(zone->title, rest);
}

static bool is_upper_and_lower(const tecplot *file)
{
    return file->zones == 2 && side_of(&file->zone[0]) * side_of(&file->zone[1]) < 0;
}

static mowns_status ask_zone(const tecplot *file, const char *wanted, const char *origin,
                             mowns_error *error)
{
    char list[640] = "";
    for (size_t k = 0, used = 0; k < file->zones && used + 2 * TEXT_NAME_SIZE < sizeof list; k++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%zu \"%s\"", k ? ", " : "",
                                 k + 1, file->zone[k].title);
    return mowns_fail(error, MOWNS_BAD_INPUT,
                      "%s%s has %zu zones (%s); set zone to the title or the number of one, or to "
                      "\"all\" if they are parts of one wall",
                      wanted ? "zone matches no title, and " : "", origin, file->zones, list);
}

static mowns_status choose_zones(const tecplot *file, const char *wanted, const char *origin,
                                 selection *made, mowns_error *error)
{
    const bool all = wanted ? !strcmp(wanted, "all") : file->zones == 1 || is_upper_and_lower(file);
    size_t count = 0;
    for (size_t k = 0; k < file->zones; k++) {
        made->chosen[k] = all || (wanted && !strcmp(file->zone[k].title, wanted));
        count += made->chosen[k];
    }
    double number = 0.0;
    if (count > 0)
        return MOWNS_OK;
    if (!wanted || !text_number((text_span){wanted, wanted + strlen(wanted)}, &number) ||
        !(number >= 1.0 && number <= (double)file->zones) || number != floor(number))
        return ask_zone(file, wanted, origin, error);
    made->chosen[(size_t)number - 1] = true;
    return MOWNS_OK;
}

static bool is_line(const tecplot_zone *zone)
{
    const size_t *size = zone->size;
    return zone->type == TECPLOT_ORDERED &&
           (size[0] == zone->points || size[1] == zone->points || size[2] == zone->points);
}

/* At a cell, a variable that is given at the points is the mean of the cell's. */
static double value_at(const tecplot_zone *zone, size_t variable, size_t index, bool at_cells)
{
    const tecplot_array *array = &zone->variable[variable];
    if (!array->values)
        return NAN;
    if (array->at_cells || !at_cells)
        return array->values[index];
    if (is_line(zone))
        return 0.5 * (array->values[index] + array->values[index + 1]);
    double sum = 0.0;
    for (size_t k = 0; k < zone->corners; k++)
        sum += array->values[zone->nodes[zone->corners * index + k]];
    return sum / (double)zone->corners;
}

static mowns_status count_rows(const tecplot *file, const char *origin, selection *zones,
                               size_t *rows, mowns_error *error)
{
    for (size_t k = 0; k < file->zones; k++)
        for (size_t j = 0; zones->chosen[k] && j < file->variables; j++)
            zones->at_cells |= file->zone[k].variable[j].at_cells;
    for (size_t k = 0; k < file->zones; k++) {
        const tecplot_zone *zone = &file->zone[k];
        if (!zones->chosen[k])
            continue;
        if (zones->at_cells && (is_line(zone) ? zone->cells >= zone->points : !zone->corners))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s, line %zu: the zone has values at cells, but is not a line; save "
                              "a slice through the wall",
                              origin, zone->line);
        *rows += zones->at_cells ? zone->cells : zone->points;
    }
    return MOWNS_OK;
}

/* Fills the rows from `next` on, and returns the row after them. A column beyond the variables
 * takes the zone's side. */
static size_t copy_zone(const tecplot_zone *zone, size_t variables, bool at_cells, table *t,
                        size_t next)
{
    for (size_t i = 0; i < (at_cells ? zone->cells : zone->points); i++, next++) {
        const bool placed = !at_cells && zone->point_line[i];
        t->line[next] = placed ? zone->point_line[i] : zone->line;
        for (size_t j = 0; j < variables; j++)
            t->cells[next * t->columns + j] = value_at(zone, j, i, at_cells);
        if (t->columns > variables)
            t->initials[next * t->columns + variables] = side_of(zone) > 0 ? 'u' : 'l';
    }
    return next;
}

static mowns_status tabulate(const tecplot *file, const char *wanted, const char *origin, table *t,
                             mowns_error *error)
{
    selection zones = {0};
    size_t rows = 0;
    MOWNS_TRY(choose_zones(file, wanted, origin, &zones, error));
    MOWNS_TRY(count_rows(file, origin, &zones, &rows, error));
    const bool labelled = is_upper_and_lower(file) && zones.chosen[0] && zones.chosen[1];
    MOWNS_TRY(table_create(rows, file->variables + labelled, origin, t, error));
    for (size_t j = 0; j < t->columns; j++)
        (void)snprintf(t->column[j].name, TEXT_NAME_SIZE, "%s",
                       j < file->variables ? file->name[j] : "side");
    size_t next = 0;
    for (size_t k = 0; k < file->zones; k++)
        if (zones.chosen[k])
            next = copy_zone(&file->zone[k], file->variables, zones.at_cells, t, next);
    return MOWNS_OK;
}

mowns_status source_table(const char *text, const char *origin, const reading_options *options,
                          table *t, mowns_error *error)
{
    *t = (table){0};
    if (!tecplot_is(text)) {
        if (options->zone)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "zone chooses among the zones of a Tecplot file, but %s is not one",
                              origin);
        return table_from_text(text, origin, t, error);
    }
    tecplot file;
    mowns_status status = tecplot_parse(text, origin, &file, error);
    if (status == MOWNS_OK)
        status = tabulate(&file, options->zone, origin, t, error);
    tecplot_free(&file);
    return status;
}
