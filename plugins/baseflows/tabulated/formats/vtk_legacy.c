/* VTK's legacy format, as text or binary, up to version 5.1. */
#include "formats.h"
#include "names.h"
#include "vtk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct parser {
    dataset *d;
    const char *origin;
    text_span rest;
    bool binary;
    char word[TEXT_NAME_SIZE];
    enum { OF_FILE, OF_POINTS, OF_CELLS } section;
    size_t tuples;
    double first[3], step[3]; /* of STRUCTURED_POINTS */
    numbers values, nodes, ends;
} parser;

static mowns_status refuse(const parser *p, const char *why, mowns_error *error)
{
    (void)mowns_fail(error, MOWNS_BAD_INPUT, "%s, at \"%s\": %s", p->origin, p->word, why);
    return MOWNS_BAD_INPUT;
}

static bool next(parser *p)
{
    text_copy(next_word(&p->rest), p->word);
    return *p->word;
}

static bool is(const parser *p, const char *word)
{
    return !strcasecmp(p->word, word);
}

static text_span next_line(parser *p)
{
    const char *end = memchr(p->rest.start, '\n', (size_t)(p->rest.end - p->rest.start));
    const text_span line = {p->rest.start, end ? end : p->rest.end};
    p->rest.start = end ? end + 1 : p->rest.end;
    return text_trim(line);
}

/* Takes the next word if it is this one. */
static bool follows(parser *p, const char *word)
{
    parser ahead = *p;
    if (!next(&ahead) || !is(&ahead, word))
        return false;
    *p = ahead;
    return true;
}

static mowns_status take_real(parser *p, double *value, mowns_error *error)
{
    (void)next(p);
    if (!text_number((text_span){p->word, p->word + strlen(p->word)}, value))
        return refuse(p, "expected a number", error);
    return MOWNS_OK;
}

static mowns_status take_count(parser *p, size_t *count, mowns_error *error)
{
    double value = 0.0;
    MOWNS_TRY(take_real(p, &value, error));
    if (!(value >= 0.0 && value <= DATASET_MOST_NUMBERS))
        return refuse(p, "expected a count of at most 2^28", error);
    *count = (size_t)value;
    return MOWNS_OK;
}

/* Spaces and other marks in a name are written as %20. */
static void take_name(parser *p, char name[TEXT_NAME_SIZE])
{
    (void)next(p);
    for (const char *at = p->word; *at; at++) {
        const bool coded = *at == '%' && strspn(at + 1, "0123456789abcdefABCDEF") >= 2;
        *name = *at;
        if (coded)
            *name = (char)strtol(memcpy((char[3]){0}, at + 1, 2), NULL, 16);
        name++;
        at += coded ? 2 : 0;
    }
    *name = '\0';
}

static mowns_status find_type(const parser *p, const char *name, number_type *type,
                              mowns_error *error)
{
    static const struct {
        const char *name;
        size_t width;
    } types[] = {{"float", 4},        {"double", 8},       {"char", 1},         {"signed_char", 1},
                 {"short", 2},        {"int", 4},          {"long", 8},         {"vtkidtype", 4},
                 {"vtktypeint32", 4}, {"vtktypeint64", 8}, {"vtktypeuint64", 8}};
    const bool has_sign = strncasecmp(name, "unsigned_", 9) != 0;
    for (size_t k = 0; k < sizeof types / sizeof *types; k++)
        if (!strcasecmp(name + (has_sign ? 0 : 9), types[k].name)) {
            *type = (number_type){has_sign ? NUMBER_SIGNED : NUMBER_UNSIGNED, types[k].width, true};
            type->kind = k < 2 ? NUMBER_REAL : type->kind;
            return MOWNS_OK;
        }
    return mowns_fail(error, MOWNS_BAD_INPUT, "%s has an array of type \"%s\", which is not read",
                      p->origin, name);
}

/* An array may be followed by METADATA, which ends with an empty line. */
static void skip_metadata(parser *p)
{
    if (!follows(p, "metadata"))
        return;
    (void)next_line(p);
    for (text_span line = next_line(p); line.start < line.end;)
        line = next_line(p);
}

/* Reads the numbers that begin on the next line, or with no place for them passes over them. */
static mowns_status take_numbers(parser *p, const char *type_name, size_t count, numbers *into,
                                 mowns_error *error)
{
    number_type type;
    MOWNS_TRY(find_type(p, type_name, &type, error));
    if (p->binary)
        (void)next_line(p);
    if (count > (size_t)(p->rest.end - p->rest.start) / (p->binary ? type.width : 1))
        return refuse(p, "the file is cut short in the array that begins here", error);
    if (into) {
        free(into->at);
        *into = (numbers){calloc(count + 1, sizeof(double)), count};
        if (!into->at)
            return mowns_no_memory(error, p->origin);
    }
    for (size_t k = 0; k < count && !p->binary; k++) {
        const text_span word = next_word(&p->rest);
        if (word.start == word.end)
            return refuse(p, "the file is cut short in the array that begins here", error);
        if (into && !text_number(word, &into->at[k])) {
            text_copy(word, p->word);
            return refuse(p, "expected a number", error);
        }
    }
    for (size_t k = 0; k < count && p->binary && into; k++)
        into->at[k] = number_at((const unsigned char *)p->rest.start + k * type.width, type);
    p->rest.start += p->binary ? count * type.width : 0;
    skip_metadata(p);
    return MOWNS_OK;
}

static mowns_status take_typed(parser *p, size_t count, numbers *into, mowns_error *error)
{
    char type[TEXT_NAME_SIZE];
    take_name(p, type);
    return take_numbers(p, type, count, into, error);
}

/* In binary, the top two bits of a string's length tell how many bytes the length has. */
static void skip_strings(parser *p, size_t count)
{
    (void)next_line(p);
    for (size_t k = 0; k < count && p->rest.start < p->rest.end; k++) {
        const unsigned char *at = (const unsigned char *)p->rest.start;
        const size_t width = 8U >> (*at >> 6U), left = (size_t)(p->rest.end - p->rest.start);
        size_t length = *at & 0x3FU;
        for (size_t i = 1; i < width && i < left; i++)
            length = length << 8U | at[i];
        if (p->binary)
            p->rest.start += length + width < left ? length + width : left;
        else
            (void)next_line(p);
    }
    skip_metadata(p);
}

static mowns_status take_array(parser *p, const char *name, const char *type, size_t components,
                               size_t tuples, mowns_error *error)
{
    if (!strcasecmp(type, "string") || !strcasecmp(type, "utf8_string")) {
        skip_strings(p, components * tuples);
        return MOWNS_OK;
    }
    if (!strcasecmp(type, "bit"))
        return take_numbers(p, "char",
                            p->binary ? (components * tuples + 7) / 8 : components * tuples, NULL,
                            error);
    const bool single = p->section == OF_FILE && components * tuples == 1;
    const bool wanted = p->section != OF_FILE && vtk_is_wanted(p->d, name, components);
    MOWNS_TRY(
        take_numbers(p, type, components * tuples, single || wanted ? &p->values : NULL, error));
    if (single)
        name_condition(p->d->stated, name, p->values.at[0]);
    if (p->section == OF_FILE)
        return MOWNS_OK;
    return vtk_add_array(p->d, name, p->section == OF_CELLS, components,
                         wanted ? p->values : (numbers){0}, p->origin, error);
}

static mowns_status take_field(parser *p, mowns_error *error)
{
    size_t arrays = 0, components = 0, tuples = 0;
    (void)next(p);
    MOWNS_TRY(take_count(p, &arrays, error));
    for (size_t k = 0; k < arrays; k++) {
        char name[TEXT_NAME_SIZE], type[TEXT_NAME_SIZE];
        take_name(p, name);
        if (is(p, "null_array"))
            continue;
        MOWNS_TRY(take_count(p, &components, error));
        MOWNS_TRY(take_count(p, &tuples, error));
        take_name(p, type);
        MOWNS_TRY(take_array(p, name, type, components, tuples, error));
    }
    return MOWNS_OK;
}

static mowns_status take_attribute(parser *p, mowns_error *error)
{
    static const struct {
        const char *keyword;
        size_t components;
    } kinds[] = {{"scalars", 1},  {"vectors", 3},    {"normals", 3},      {"tensors", 9},
                 {"tensors6", 6}, {"global_ids", 1}, {"pedigree_ids", 1}, {"edge_flags", 1}};
    char name[TEXT_NAME_SIZE], type[TEXT_NAME_SIZE];
    const bool scalars = is(p, "scalars"), table = is(p, "lookup_table");
    const bool texture = is(p, "texture_coordinates"), colours = table || is(p, "color_scalars");
    size_t components = 0;
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++)
        components = is(p, kinds[k].keyword) ? kinds[k].components : components;
    if (p->section == OF_FILE || !(components || texture || colours))
        return refuse(p, "expected one of the keywords of a VTK file", error);
    take_name(p, name);
    if (!components)
        MOWNS_TRY(take_count(p, &components, error));
    if (colours)
        return take_numbers(p, "char", components * (table ? 4 : p->tuples), NULL, error);
    take_name(p, type);
    parser ahead = *p;
    const text_span remainder = next_line(&ahead);
    if (scalars && remainder.start < remainder.end && *remainder.start <= '9')
        MOWNS_TRY(take_count(p, &components, error));
    if (scalars && follows(p, "lookup_table"))
        (void)next(p);
    return take_array(p, name, type, components, p->tuples, error);
}

/* Before version 5.1 each cell's nodes follow their count. This leaves the nodes alone. */
static mowns_status split_counts(parser *p, size_t cells, mowns_error *error)
{
    if (cells > p->nodes.count)
        return refuse(p, "the list of cells is too short", error);
    free(p->ends.at);
    p->ends = (numbers){calloc(cells + 1, sizeof(double)), cells};
    if (!p->ends.at)
        return mowns_no_memory(error, p->origin);
    for (size_t cell = 0, from = 0, to = 0; cell < cells; cell++) {
        const double count = from < p->nodes.count ? p->nodes.at[from++] : -1.0;
        if (!(count >= 0.0 && count <= (double)(p->nodes.count - from)))
            return refuse(p, "the list of cells is too short", error);
        for (size_t k = 0; k < (size_t)count; k++)
            p->nodes.at[to++] = p->nodes.at[from++];
        p->ends.at[cell] = (double)to;
    }
    return MOWNS_OK;
}

static mowns_status take_cells(parser *p, mowns_error *error)
{
    size_t cells = 0, size = 0;
    MOWNS_TRY(take_count(p, &cells, error));
    MOWNS_TRY(take_count(p, &size, error));
    if (!follows(p, "offsets")) {
        MOWNS_TRY(take_numbers(p, "int", size, &p->nodes, error));
        return split_counts(p, cells, error);
    }
    MOWNS_TRY(take_typed(p, cells, &p->ends, error));
    p->ends.count -= cells > 0; /* the offsets begin with a zero */
    memmove(p->ends.at, p->ends.at + (cells > 0), p->ends.count * sizeof(double));
    if (!follows(p, "connectivity"))
        return refuse(p, "expected CONNECTIVITY after the offsets", error);
    return take_typed(p, size, &p->nodes, error);
}

/* A polyhedron lists its faces: their number, and then each one's count and nodes. This leaves
 * the nodes alone. */
static void strip_faces(parser *p)
{
    size_t from = 0, to = 0;
    for (size_t cell = 0; cell < p->ends.count && cell < p->values.count; cell++) {
        const double end = p->ends.at[cell];
        if (!(end >= (double)from && end <= (double)p->nodes.count))
            return;
        const bool faces = p->values.at[cell] == VTK_POLYHEDRON;
        for (double left = 0.0, first = (double)from; (double)from < end; from++) {
            if (!faces || left-- >= 1.0)
                p->nodes.at[to++] = p->nodes.at[from];
            else
                left = (double)from == first ? 0.0 : p->nodes.at[from];
        }
        p->ends.at[cell] = (double)to;
    }
}

static mowns_status take_topology(parser *p, mowns_error *error)
{
    static const struct {
        const char *keyword;
        int type;
    } lists[] = {{"vertices", VTK_VERTEX},
                 {"lines", VTK_LINE},
                 {"polygons", VTK_POLYGON},
                 {"triangle_strips", VTK_STRIP}};
    int type = 0;
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        type = is(p, lists[k].keyword) ? lists[k].type : type;
    if (!type && !is(p, "cells") && !is(p, "cell_types"))
        return take_attribute(p, error);
    if (dataset_last(p->d)->size[0] || p->section != OF_FILE)
        return refuse(p, "cells are out of place here", error);
    if (is(p, "cells"))
        return take_cells(p, error);
    if (type) {
        MOWNS_TRY(take_cells(p, error));
    } else {
        size_t count = 0;
        MOWNS_TRY(take_count(p, &count, error));
        MOWNS_TRY(take_numbers(p, "int", count, &p->values, error));
        strip_faces(p);
    }
    return vtk_add_cells(p->d, p->nodes, p->ends, p->values, type, p->origin, error);
}

static mowns_status take_triple(parser *p, double triple[3], mowns_error *error)
{
    for (int k = 0; k < 3; k++)
        MOWNS_TRY(take_real(p, &triple[k], error));
    return MOWNS_OK;
}

static mowns_status take_record(parser *p, size_t zones_before, mowns_error *error)
{
    dataset *d = p->d;
    const bool begun = d->zones > zones_before;
    size_t count = 0;
    double size[3];
    if (is(p, "field"))
        return take_field(p, error);
    if (is(p, "origin") || is(p, "spacing") || is(p, "aspect_ratio"))
        return take_triple(p, is(p, "origin") ? p->first : p->step, error);
    if (is(p, "dimensions") && !begun) {
        MOWNS_TRY(take_triple(p, size, error));
        return dataset_add_grid(d, size, p->origin, error);
    }
    if (is(p, "points")) {
        MOWNS_TRY(take_count(p, &count, error));
        if (!begun)
            MOWNS_TRY(dataset_add_zone(d, (double)count, p->origin, error));
        MOWNS_TRY(take_typed(p, 3 * count, &p->values, error));
        return vtk_add_points(d, p->values, p->origin, error);
    }
    if (!begun)
        return refuse(p, "expected POINTS or DIMENSIONS", error);
    const int axis = (*p->word | 0x20) - 'x';
    if (axis >= 0 && axis < 3 && !strcasecmp(p->word + 1, "_coordinates")) {
        MOWNS_TRY(take_count(p, &count, error));
        MOWNS_TRY(take_typed(p, count, &p->values, error));
        return vtk_add_axis(d, axis, p->values, 0.0, 0.0, p->origin, error);
    }
    if (!is(p, "point_data") && !is(p, "cell_data"))
        return take_topology(p, error);
    p->section = is(p, "cell_data") ? OF_CELLS : OF_POINTS;
    return take_count(p, &p->tuples, error);
}

static mowns_status parse(parser *p, mowns_error *error)
{
    (void)next_line(p);
    (void)next_line(p); /* the title */
    (void)next(p);
    p->binary = is(p, "binary");
    if ((!p->binary && !is(p, "ascii")) || !follows(p, "dataset") || !next(p))
        return refuse(p, "expected ASCII or BINARY on the third line, and then DATASET", error);
    const bool uniform = is(p, "structured_points");
    const size_t zones_before = p->d->zones;
    while (next(p))
        MOWNS_TRY(take_record(p, zones_before, error));
    if (p->d->zones == zones_before)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has no points", p->origin);
    for (int k = 0; k < 3 && uniform; k++)
        MOWNS_TRY(vtk_add_axis(p->d, k, (numbers){0}, p->first[k], p->step[k], p->origin, error));
    return MOWNS_OK;
}

mowns_status read_vtk_legacy(dataset *d, const source *file, mowns_error *error)
{
    const char *text = (const char *)file->bytes;
    parser p = {.d = d, .origin = file->path, .rest = {text, text + file->size}, .step = {1, 1, 1}};
    const mowns_status status = parse(&p, error);
    free(p.values.at);
    free(p.nodes.at);
    free(p.ends.at);
    return status;
}
