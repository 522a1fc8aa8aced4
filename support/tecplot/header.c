/* A zone's header: its settings, as KEY = VALUE, and its auxiliary data. */
#include "parser.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct header {
    tecplot_scanner *s;
    tecplot *file;
    tecplot_zone *zone;
    tecplot_layout *layout;
    bool elements; /* F=FEPOINT or FEBLOCK, whose default element is the quadrilateral */
} header;

void tecplot_read_constant(tecplot_scanner *s, tecplot *file)
{
    tecplot_constant found;
    (void)tecplot_next(s);
    tecplot_copy(s, found.name);
    (void)tecplot_next(s);
    if (text_number(text_trim(s->token), &found.value) && file->constants < TECPLOT_MOST_CONSTANTS)
        file->constant[file->constants++] = found;
    (void)tecplot_next(s);
}

static mowns_status read_count(const tecplot_scanner *s, size_t least, size_t *count,
                               mowns_error *error)
{
    double value = NAN;
    if (!text_number(text_trim(s->token), &value) || !(value >= (double)least) ||
        value != floor(value))
        return tecplot_refuse(s, "expected a count", error);
    *count = (size_t)fmin(value, TECPLOT_MOST_VALUES + 1.0);
    return MOWNS_OK;
}

static mowns_status read_type(header *h, mowns_error *error)
{
    static const char *const names[] = {
        [TECPLOT_ORDERED] = "ordered",
        [TECPLOT_SEGMENTS] = "felineseg|lineseg",
        [TECPLOT_TRIANGLES] = "fetriangle|triangle",
        [TECPLOT_QUADRILATERALS] = "fequadrilateral|quadrilateral",
        [TECPLOT_TETRAHEDRA] = "fetetrahedron|tetrahedron",
        [TECPLOT_BRICKS] = "febrick|brick",
        [TECPLOT_POLYGONS] = "fepolygon",
    };
    for (size_t k = 0; k < sizeof names / sizeof *names; k++)
        if (tecplot_is_word(h->s, names[k])) {
            h->zone->type = (tecplot_type)k;
            return MOWNS_OK;
        }
    return tecplot_refuse(h->s,
                          "this type of zone is not read; save a slice of it, as an ordered zone "
                          "or as segments, triangles, quadrilaterals or polygons",
                          error);
}

static mowns_status read_packing(header *h, mowns_error *error)
{
    if (!tecplot_is_word(h->s, "point|block|fepoint|feblock"))
        return tecplot_refuse(h->s, "expected POINT or BLOCK", error);
    h->layout->packing = tecplot_is_word(h->s, "point|fepoint") ? PACKING_POINT : PACKING_BLOCK;
    h->elements = tecplot_is_word(h->s, "fepoint|feblock");
    return MOWNS_OK;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

static size_t take_integer(text_span *list)
{
    size_t value = 0;
    for (; list->start < list->end && is_digit(*list->start); list->start++)
        value = value > TECPLOT_MOST_ZONES ? value : 10 * value + (size_t)(*list->start - '0');
    return value;
}

static bool skip(text_span *list, const char *marks)
{
    while (list->start < list->end && strchr(marks, *list->start))
        list->start++;
    return list->start < list->end;
}

/* One item of a list such as ([1-3,5]=2, [4]), (NODAL, CELLCENTERED) or (1, 2, FECONNECT). */
typedef struct item {
    bool chosen[TECPLOT_MOST_VARIABLES], has_set;
    size_t number; /* or 0 */
    char initial;  /* of its word, in lower case; or 0 */
} item;

static bool take_set(text_span *list, size_t variables, item *found)
{
    while (skip(list, "[, \t\n\\") && *list->start != ']') {
        const size_t first = take_integer(list);
        size_t last = first;
        if (skip(list, " ") && *list->start == '-' && skip(list, "- "))
            last = take_integer(list);
        if (first < 1 || last < first || last > variables)
            return false;
        for (size_t k = first; k <= last; k++)
            found->chosen[k - 1] = true;
    }
    found->has_set = true;
    (void)skip(list, "]= \t\n\\");
    return true;
}

static bool take_item(text_span *list, size_t variables, item *found)
{
    *found = (item){0};
    const char *start = list->start;
    if (*start == '[' && !take_set(list, variables, found))
        return false;
    found->number = take_integer(list);
    for (; list->start < list->end && is_letter(*list->start); list->start++)
        if (!found->initial)
            found->initial = (char)(*list->start | 0x20);
    return list->start > start;
}

typedef enum list_kind { LOCATIONS, PASSIVE, SHARED, DUPLICATED } list_kind;

static bool apply_item(const header *h, list_kind kind, size_t position, item *found)
{
    const size_t earlier = h->file->zones - 1;
    const size_t from = kind == SHARED && found->number ? found->number : earlier;
    if (kind == DUPLICATED && found->initial == 'f')
        return (h->layout->nodes_from = earlier) > 0;
    if (!found->has_set) {
        const size_t k = kind == LOCATIONS ? position : found->number - 1;
        if (k >= h->file->variables)
            return false;
        found->chosen[k] = true;
    }
    if (kind >= SHARED && (from < 1 || from > earlier))
        return false;
    for (size_t k = 0; k < h->file->variables; k++) {
        if (!found->chosen[k])
            continue;
        if (kind >= SHARED)
            h->zone->variable[k] = h->file->zone[from - 1].variable[k];
        if (kind == LOCATIONS && !h->layout->absent[k])
            h->zone->variable[k].at_cells = found->initial == 'c';
        h->layout->absent[k] |= kind != LOCATIONS;
    }
    return true;
}

static mowns_status read_list(const header *h, list_kind kind, mowns_error *error)
{
    text_span list = h->s->token;
    for (size_t position = 0; skip(&list, "(), \t\n\\"); position++) {
        item found;
        if (!take_item(&list, h->file->variables, &found) || !apply_item(h, kind, position, &found))
            return tecplot_refuse(h->s, "the list names a variable or a zone that is not there",
                                  error);
    }
    return MOWNS_OK;
}

/* The scanner is at the value. Keys that only concern plotting are passed over. */
static mowns_status read_setting(header *h, const tecplot_scanner *key, mowns_error *error)
{
    tecplot_zone *zone = h->zone;
    const struct {
        const char *keys;
        size_t *count, least;
    } counts[] = {{"i", &zone->size[0], 1},
                  {"j", &zone->size[1], 1},
                  {"k", &zone->size[2], 1},
                  {"n|nodes", &zone->points, 1},
                  {"e|elements", &zone->cells, 0},
                  {"faces", &zone->faces, 0},
                  {"connectivitysharezone", &h->layout->nodes_from, 0}};
    for (size_t k = 0; k < sizeof counts / sizeof *counts; k++)
        if (tecplot_is_word(key, counts[k].keys))
            return read_count(h->s, counts[k].least, counts[k].count, error);
    static const char *const lists[] = {"varlocation", "passivevarlist", "varsharelist", "d"};
    for (int kind = LOCATIONS; kind <= DUPLICATED; kind++)
        if (tecplot_is_word(key, lists[kind]))
            return read_list(h, (list_kind)kind, error);
    if (tecplot_is_word(key, "zonetype|et"))
        return read_type(h, error);
    if (tecplot_is_word(key, "f|datapacking"))
        return read_packing(h, error);
    if (tecplot_is_word(key, "nv"))
        return tecplot_refuse(key, "points that a variable numbers are not read", error);
    if (tecplot_is_word(key, "t"))
        tecplot_copy(h->s, zone->title);
    if (tecplot_is_word(key, "solutiontime"))
        (void)text_number(text_trim(h->s->token), &zone->time);
    if (tecplot_is_word(key, "faceneighborconnections|numconnectedboundaryfaces"))
        h->layout->more_numbers |= !tecplot_is_word(h->s, "0");
    return MOWNS_OK;
}

static size_t capped_product(size_t a, size_t b)
{
    return (size_t)fmin((double)a * (double)b, TECPLOT_MOST_VALUES + 1.0);
}

/* Leaves an ordered zone that states no size with no points. */
static mowns_status settle_sizes(const header *h, mowns_error *error)
{
    static const size_t corners[] = {0, 2, 3, 4, 4, 8, 4};
    tecplot_zone *zone = h->zone;
    if (h->elements && zone->type == TECPLOT_ORDERED)
        zone->type = TECPLOT_QUADRILATERALS;
    zone->corners = corners[zone->type];
    if (zone->type != TECPLOT_ORDERED) {
        /* The oldest files give the counts as I and J. */
        zone->points = zone->points ? zone->points : zone->size[0];
        zone->cells = zone->cells ? zone->cells : zone->size[1];
        memset(zone->size, 0, sizeof zone->size);
        if (!zone->points || !zone->cells || (zone->type == TECPLOT_POLYGONS && !zone->faces))
            return tecplot_refuse(h->s,
                                  "a finite-element zone must state its NODES and ELEMENTS, and "
                                  "one of polygons its FACES",
                                  error);
        return MOWNS_OK;
    }
    if (zone->cells)
        return tecplot_refuse(h->s, "the zone has ELEMENTS, but states no ZONETYPE", error);
    zone->size[0] = zone->size[0] ? zone->size[0] : zone->points;
    zone->points = zone->size[0] || zone->size[1] || zone->size[2];
    zone->cells = 1;
    for (int k = 0; k < 3; k++) {
        zone->size[k] += !zone->size[k];
        zone->points = capped_product(zone->points, zone->size[k]);
        zone->cells = capped_product(zone->cells, zone->size[k] - (zone->size[k] > 1));
    }
    return MOWNS_OK;
}

mowns_status tecplot_read_header(tecplot_scanner *s, tecplot *file, tecplot_layout *layout,
                                 mowns_error *error)
{
    header h = {s, file, &file->zone[file->zones - 1], layout, false};
    *layout = (tecplot_layout){0};
    double value = 0.0;
    size_t count = 0;
    while (!s->ended && !tecplot_is_values(s, &value, &count) && !tecplot_is_record(s)) {
        if (!s->quoted && tecplot_is_word(s, "auxdata")) {
            tecplot_read_constant(s, file);
            continue;
        }
        const tecplot_scanner key = *s;
        if (tecplot_is_key(&key) && tecplot_next(s))
            MOWNS_TRY(read_setting(&h, &key, error));
        else if (!key.quoted && tecplot_is_word(&key, "i|j|k|f|n|e") && tecplot_next(s))
            MOWNS_TRY(read_setting(&h, &key, error)); /* written without its '=' */
        (void)tecplot_next(s);
    }
    return settle_sizes(&h, error);
}
