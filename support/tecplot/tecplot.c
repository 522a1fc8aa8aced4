/* The records of a Tecplot file. */
#include "parser.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_TOKENS = 2000 }; /* that may stand before VARIABLES; comments do not count */

static bool is_variables(const tecplot_scanner *s)
{
    const char after = s->at[strspn(s->at, " \t")];
    return !s->quoted && tecplot_is_word(s, "variables") && after && strchr("=\"\n", after);
}

/* Moves to the VARIABLES record, which begins a line or follows TITLE or FILETYPE in one. Programs
 * write all sorts of titles above it. */
static bool find_variables(tecplot_scanner *s, tecplot *file)
{
    size_t line = 0;
    bool in_header = false;
    (void)tecplot_next(s);
    for (int k = 0; k < HEADER_TOKENS && !s->ended; k++) {
        if (is_variables(s) && (s->line > line || in_header))
            return true;
        in_header = s->line > line ? tecplot_is_record(s) && tecplot_is_key(s) : in_header;
        line = s->line;
        if (file && tecplot_is_word(s, "datasetauxdata"))
            tecplot_read_constant(s, file);
        else
            (void)tecplot_next(s);
    }
    return false;
}

bool tecplot_is(const char *text)
{
    tecplot_scanner s = {.at = text, .line = 1};
    return find_variables(&s, NULL);
}

static bool is_name(const tecplot_scanner *s)
{
    double value = 0.0;
    size_t count = 0;
    return s->quoted || !(s->ended || tecplot_is_record(s) || tecplot_is_key(s) ||
                          tecplot_is_values(s, &value, &count));
}

/* Files that were joined repeat the record, and must repeat its names. */
static mowns_status read_names(tecplot_scanner *s, tecplot *file, mowns_error *error)
{
    size_t count = 0;
    bool same = true;
    for ((void)tecplot_next(s); is_name(s); count++) {
        char name[2 * TEXT_NAME_SIZE], unit[TEXT_NAME_SIZE];
        if (count == TECPLOT_MOST_VARIABLES)
            return tecplot_refuse(s, "a file may have at most 256 variables", error);
        tecplot_copy(s, name);
        if (tecplot_next(s) && !s->quoted && strchr("[(", *s->token.start)) {
            tecplot_copy(s, unit);
            (void)snprintf(name + strlen(name), TEXT_NAME_SIZE + 1, " %s", unit);
            (void)tecplot_next(s);
        }
        text_copy((text_span){name, name + strlen(name)}, unit);
        same &= !strcmp(unit, file->name[count]);
        memcpy(file->name[count], unit, sizeof unit);
    }
    if (count == 0)
        return tecplot_refuse(s, "the header names no variables", error);
    if (file->zones && !(same && count == file->variables))
        return tecplot_refuse(s, "these variables are not those of the zones above", error);
    file->variables = count;
    return MOWNS_OK;
}

static mowns_status read_zone(tecplot_scanner *s, tecplot *file, size_t *allowance,
                              mowns_error *error)
{
    if (file->zones == TECPLOT_MOST_ZONES)
        return tecplot_refuse(s, "a file may have at most 4096 zones", error);
    tecplot_zone *zones = realloc(file->zone, (file->zones + 1) * sizeof *zones);
    if (!zones)
        return mowns_no_memory(error, s->origin);
    file->zone = zones;
    tecplot_zone *zone = &zones[file->zones++];
    *zone = (tecplot_zone){
        .line = s->line, .time = NAN, .variable = calloc(file->variables, sizeof(tecplot_array))};
    if (!zone->variable)
        return mowns_no_memory(error, s->origin);
    if (tecplot_is_word(s, "zone"))
        (void)tecplot_next(s);
    tecplot_layout layout;
    MOWNS_TRY(tecplot_read_header(s, file, &layout, error));

    /* Numbers with no decimal point anywhere may have decimal commas. */
    s->decimal_commas = !s->ended && !strchr(s->token.start, '.');
    if (s->decimal_commas && !s->quoted) {
        s->at = s->token.start;
        (void)tecplot_next(s);
    }
    const mowns_status status = tecplot_read_values(s, file, &layout, allowance, error);
    s->decimal_commas = false;
    return status;
}

/* Passes over a record with no data of ours. Only the values of a zone may follow a title. */
static void skip_record(tecplot_scanner *s)
{
    const bool of_the_header = tecplot_is_word(s, "title|filetype|varauxdata");
    for (int fields = tecplot_is_word(s, "varauxdata") ? 3 : of_the_header; fields > 0; fields--)
        (void)tecplot_next(s);
    const size_t line = s->line;
    do {
        if (tecplot_is_key(s))
            (void)tecplot_next(s);
    } while (tecplot_next(s) && !tecplot_is_record(s) && !(of_the_header && s->line > line));
}

mowns_status tecplot_parse(const char *text, const char *origin, tecplot *file, mowns_error *error)
{
    *file = (tecplot){.name = calloc(TECPLOT_MOST_VARIABLES, sizeof *file->name),
                      .constant = calloc(TECPLOT_MOST_CONSTANTS, sizeof *file->constant)};
    if (!file->name || !file->constant)
        return mowns_no_memory(error, origin);
    tecplot_scanner s = {.origin = origin, .at = text, .line = 1};
    if (!find_variables(&s, file))
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has no VARIABLES record", origin);
    size_t allowance = TECPLOT_MOST_VALUES;
    while (!s.ended) {
        const bool is_record = tecplot_is_record(&s);
        if (is_record && tecplot_is_word(&s, "variables"))
            MOWNS_TRY(read_names(&s, file, error));
        else if (is_record && tecplot_is_word(&s, "datasetauxdata"))
            tecplot_read_constant(&s, file);
        else if (is_record ? tecplot_is_word(&s, "zone") : file->zones == 0)
            MOWNS_TRY(read_zone(&s, file, &allowance, error));
        else if (is_record)
            skip_record(&s);
        else if (is_name(&s))
            (void)tecplot_next(&s); /* words may follow the last value */
        else
            return tecplot_refuse(&s, "expected a record, such as ZONE", error);
    }
    if (file->zones == 0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has a Tecplot header but no values", origin);
    return MOWNS_OK;
}

void tecplot_free(tecplot *file)
{
    for (size_t k = 0; k < file->zones; k++) {
        free(file->zone[k].variable);
        free(file->zone[k].point_line);
        free(file->zone[k].own_values);
        free(file->zone[k].own_nodes);
    }
    free(file->zone);
    free(file->name);
    free(file->constant);
    *file = (tecplot){0};
}
