/* Tecplot ASCII: one ordered zone of nodal values, in point or block packing. */
#include "mesh.h"

#include "table/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { HEADER_LINES = 200 };

typedef struct scanner {
    const char *at;
    size_t line;
    bool decimal_commas;
    text_span token; /* empty and unquoted at the end of the text */
    bool quoted;
} scanner;

typedef struct zone {
    size_t variables;
    char names[TABLE_MOST_COLUMNS][TEXT_NAME_SIZE];
    double size[3]; /* I, J and K, or 0 */
    bool packing_given, block;
} zone;

static bool separates(const scanner *s, const char *at)
{
    if (*at == ',')
        return !s->decimal_commas || at[1] < '0' || at[1] > '9';
    return (unsigned char)*at <= ' ' || *at == '=' || *at == ';';
}

static const char *token_end(const scanner *s)
{
    const char *at = s->at;
    for (int depth = 0; *at && *at != '\n'; at++) {
        if (s->quoted ? *at == '"' && at[-1] != '\\' : depth <= 0 && separates(s, at))
            break;
        depth += (*at == '(') - (*at == ')');
    }
    return at;
}

static bool next(scanner *s)
{
    while (*s->at && (separates(s, s->at) || *s->at == '#')) {
        s->line += *s->at == '\n';
        s->at += *s->at == '#' ? strcspn(s->at, "\n") : 1;
    }
    s->quoted = *s->at == '"';
    s->at += s->quoted;
    s->token = (text_span){s->at, token_end(s)};
    s->at = s->token.end + (s->quoted && *s->token.end == '"');
    return s->quoted || s->token.start < s->token.end;
}

static bool is_word(const scanner *s, const char *words)
{
    char word[TEXT_NAME_SIZE];
    text_copy(s->token, word);
    return text_is_one_of(word, words);
}

/* A value, or Fortran's COUNT*VALUE. */
static bool is_values(const scanner *s, double *value, double *count)
{
    const char *star = memchr(s->token.start, '*', (size_t)(s->token.end - s->token.start));
    *count = 1.0;
    if (!star)
        return text_number(s->token, value);
    return text_number((text_span){s->token.start, star}, count) && *count >= 1.0 &&
           *count <= TABLE_MOST_CELLS && text_number((text_span){star + 1, s->token.end}, value);
}

const char *tecplot_start(const char *text)
{
    text_span line;
    for (int k = 0; k < HEADER_LINES && text_line(&text, &line); k++) {
        scanner s = {.at = line.start};
        line = text_trim(line);
        if (line.start < line.end && (*line.start | 0x20) == 'v' && next(&s) &&
            is_word(&s, "variables") && strchr("=\"\n", s.at[strspn(s.at, " \t")]))
            return line.start;
    }
    return NULL;
}

static mowns_status refuse(const mesh *m, const scanner *s, const char *why, mowns_error *error)
{
    char token[TEXT_NAME_SIZE];
    text_copy(s->token, token);
    return mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %zu, at \"%s\": %s", m->asked->file,
                      s->line, token, why);
}

static mowns_status read_names(const mesh *m, scanner *s, zone *z, mowns_error *error)
{
    static const char records[] = "zone|title|filetype|datasetauxdata|varauxdata";
    double value = 0.0;
    while (next(s) && (s->quoted || !(is_word(s, records) || text_number(s->token, &value)))) {
        if (z->variables == TABLE_MOST_COLUMNS)
            return refuse(m, s, "a file may have at most 256 variables", error);
        text_copy(s->token, z->names[z->variables++]);
    }
    return MOWNS_OK;
}

/* Reads KEY = VALUE, or an auxiliary record. */
static mowns_status read_setting(mesh *m, scanner *s, zone *z, mowns_error *error)
{
    const bool auxiliary = is_word(s, "auxdata|datasetauxdata|varauxdata");
    if (is_word(s, "varauxdata"))
        (void)next(s);
    if (auxiliary)
        (void)next(s);
    char key[TEXT_NAME_SIZE], text[TEXT_NAME_SIZE];
    text_copy(s->token, key);
    (void)next(s);
    text_copy(s->token, text);
    double value = NAN;
    const bool numeric = text_number(text_trim(s->token), &value);
    if (auxiliary) {
        mesh_state(m, key, numeric ? value : (double)NAN);
    } else if (text_is_one_of(key, "i|j|k") && !key[1]) {
        if (!numeric || !(value >= 1.0) || value != floor(value))
            return refuse(m, s, "expected a count of points", error);
        z->size[(*key | 0x20) - 'i'] = value;
    } else if (text_is_one_of(key, "f|datapacking|zonetype")) {
        if (!is_word(s, "point|block|ordered"))
            return refuse(m, s, "expected an ordered zone; interpolate onto a structured grid",
                          error);
        z->block |= is_word(s, "block");
        z->packing_given |= !is_word(s, "ordered");
    } else if (text_is_one_of(key, "varsharelist|passivevarlist") ||
               (text_is_one_of(key, "varlocation") && strpbrk(text, "Cc"))) {
        return refuse(m, s, "every variable must be given, and at the nodes", error);
    }
    return MOWNS_OK;
}

/* Leaves the scanner before the first value. */
static mowns_status read_header(mesh *m, scanner *s, zone *z, mowns_error *error)
{
    (void)next(s);
    MOWNS_TRY(read_names(m, s, z, error));
    double value = 0.0, count = 0.0;
    while (s->quoted || !is_values(s, &value, &count)) {
        if (!s->quoted && !is_word(s, "zone"))
            MOWNS_TRY(read_setting(m, s, z, error));
        if (!next(s))
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s has a Tecplot header but no values",
                              m->asked->file);
    }
    s->at = s->token.start;
    s->decimal_commas = !strchr(s->at, '.');
    return MOWNS_OK;
}

/* The number of values from the scanner on, up to the end of line `last`. */
static size_t count_values(scanner s, size_t last)
{
    size_t total = 0;
    double value = 0.0, count = 0.0;
    while (next(&s) && s.line <= last)
        total += is_values(&s, &value, &count) ? (size_t)count : 1;
    return total;
}

static mowns_status read_values(mesh *m, scanner *s, const zone *z, double *const *into,
                                mowns_error *error)
{
    const size_t total = m->points * z->variables;
    double value = 0.0, count = 0.0;
    for (size_t k = 0, left = 0; k < total; k++, left--) {
        if (left == 0 && !next(s))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s ends at line %zu after %zu values, but %zu points of %zu "
                              "variables need %zu",
                              m->asked->file, s->line, k, m->points, z->variables, total);
        if (left == 0 && !is_values(s, &value, &count))
            return refuse(m, s, "expected a number", error);
        left = left ? left : (size_t)count;
        const size_t point = z->block ? k % m->points : k / z->variables;
        double *values = into[z->block ? k / m->points : k % z->variables];
        if (!values)
            continue;
        if (!isfinite(value))
            return refuse(m, s, "expected a finite number", error);
        values[point] = value;
        if (values == m->of[X])
            m->line[point] = s->line;
    }
    if (next(s) && is_values(s, &value, &count))
        return refuse(m, s, "there are more values than the zone has points for", error);
    for (bool more = true; more; more = next(s))
        if (!s->quoted && is_word(s, "zone"))
            return refuse(m, s, "expected a single zone; join the zones, or save one", error);
    return MOWNS_OK;
}

/* A zone that does not give two sizes is a list of points, as a table is. */
static mowns_status size_zone(mesh *m, const scanner *s, const zone *z, const int index[ROLES],
                              mowns_error *error)
{
    double points = 1.0;
    size_t dimensions = 0;
    for (int k = 3; k-- > 0;)
        if (z->size[k] > 1.0) {
            points *= z->size[k];
            m->fast = dimensions++ ? (size_t)fmin(z->size[k], MESH_MOST_POINTS) : 0;
        }
    if (dimensions == 3)
        return refuse(m, s, "the zone has three dimensions; save one plane of it", error);
    const size_t count = dimensions ? (size_t)fmin(points, 1e15)
                                    : 1 + (count_values(*s, SIZE_MAX) - 1) / z->variables;
    if (count > strlen(s->at))
        return refuse(m, s, "the file is too short for the points that its zone states", error);
    MOWNS_TRY(mesh_allocate(m, count, index, error));
    m->line = calloc(count, sizeof *m->line);
    return m->line ? MOWNS_OK : mowns_no_memory(error, m->asked->file);
}

mowns_status read_tecplot(mesh *m, const char *text, const char *start, mowns_error *error)
{
    scanner s = {.at = start, .line = 1};
    for (; text < s.at; text++)
        s.line += *text == '\n';
    zone z = {0};
    MOWNS_TRY(read_header(m, &s, &z, error));
    if (z.variables == 0)
        return refuse(m, &s, "the header names no variables", error);
    /* Old versions of Tecplot default to points, and new ones to blocks. */
    if (!z.packing_given)
        z.block = count_values(s, s.line) != z.variables;

    const char *names[TABLE_MOST_COLUMNS];
    double *into[TABLE_MOST_COLUMNS] = {0};
    int index[ROLES];
    for (size_t k = 0; k < z.variables; k++)
        names[k] = z.names[k];
    MOWNS_TRY(mesh_cast(m, names, z.variables, index, error));
    MOWNS_TRY(size_zone(m, &s, &z, index, error));
    for (int role = 0; role < ROLES; role++)
        if (m->of[role])
            into[index[role]] = m->of[role];
    MOWNS_TRY(read_values(m, &s, &z, into, error));
    for (int role = 0; role < ROLES; role++)
        if (m->of[role])
            MOWNS_TRY(mesh_to_si(m, role, error));
    return m->fast ? MOWNS_OK : mesh_find_rows(m, error);
}
