/* Reading a table's rows. */
#include "cells.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct reader {
    const char *cursor;
    size_t line, capacity;
    char separator;
    text_span text;
    cells row;
    size_t width, short_line, short_rows; /* between spaces: see check_width */
    size_t point_line, comma_line;        /* the first with each decimal mark */
    bool comma_is_decimal;                /* some comma cannot be one between thousands */
} reader;

/* Moves to the next line that is neither blank nor a comment. */
static bool advance(reader *r)
{
    while (text_line(&r->cursor, &r->text)) {
        r->line++;
        if (cells_is_comment(r->text))
            continue;
        cells_split(r->text, r->separator, &r->row);
        if (r->row.filled > 0)
            return true;
    }
    return false;
}

/* A title may look like a row, as "NACA 0012" does, but then a header follows it. */
static bool find_first_row(reader *r)
{
    while (advance(r)) {
        if (r->row.count < 2 || !cells_are_data(&r->row))
            continue;
        if (r->row.numbers == r->row.filled)
            return true;
        reader ahead = *r;
        if (!advance(&ahead))
            return true;
        const bool commented = memchr(r->cursor, '#', (size_t)(ahead.text.start - r->cursor));
        if (cells_are_data(&ahead.row) && !commented)
            return true;
    }
    return false;
}

/* Between spaces a missing cell would shift the others, so rows may only shorten as XFOIL's do in
 * the wake: once, and for the rest of the table. */
static mowns_status check_width(const table *t, reader *r, mowns_error *error)
{
    const size_t count = r->row.count;
    if (count > t->columns || (r->separator == ' ' && r->short_line && count != r->width))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: the row has %zu cells, but the table has %zu columns",
                          t->origin, count > t->columns ? r->line : r->short_line,
                          count > t->columns ? count : r->width, t->columns);
    if (r->separator == ' ' && count != r->width) {
        r->short_line = r->line;
        r->width = count;
    }
    r->short_rows += r->short_line > 0;
    return MOWNS_OK;
}

static void note_marks(reader *r, text_span number)
{
    const size_t length = (size_t)(number.end - number.start);
    const char *comma = memchr(number.start, ',', length);
    if (!r->point_line && memchr(number.start, '.', length))
        r->point_line = r->line;
    if (!comma)
        return;
    if (!r->comma_line)
        r->comma_line = r->line;
    const char *first = number.start + (*number.start == '-' || *number.start == '+');
    if (number.end - comma != 4 || comma - first > 3 || *first == '0' || first == comma)
        r->comma_is_decimal = true;
}

static mowns_status make_room(table *t, reader *r, mowns_error *error)
{
    if ((t->rows + 1) * t->columns > TABLE_MOST_CELLS)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %zu: a table may have at most %d cells",
                          t->origin, r->line, TABLE_MOST_CELLS);
    if (t->rows < r->capacity)
        return MOWNS_OK;
    r->capacity += r->capacity / 2 + 64;
    double *values = realloc(t->cells, r->capacity * t->columns * sizeof *values);
    if (values)
        t->cells = values;
    size_t *lines = realloc(t->line, r->capacity * sizeof *lines);
    if (lines)
        t->line = lines;
    char *initials = t->initials ? realloc(t->initials, r->capacity * t->columns) : NULL;
    const bool has_initials = initials || !t->initials;
    if (initials)
        t->initials = initials;
    return values && lines && has_initials ? MOWNS_OK : mowns_no_memory(error, t->origin);
}

/* Most tables hold no word, and so need no room for initials. */
static mowns_status keep_initials(table *t, const reader *r, mowns_error *error)
{
    if (!t->initials && r->row.numbers == r->row.filled)
        return MOWNS_OK;
    if (!t->initials)
        t->initials = calloc(r->capacity, t->columns);
    if (!t->initials)
        return mowns_no_memory(error, t->origin);
    for (size_t k = 0; k < t->columns; k++) {
        const bool filled = k < r->row.count && r->row.text[k].start < r->row.text[k].end;
        const int first = filled ? *r->row.text[k].start | 0x20 : 0;
        t->initials[t->rows * t->columns + k] = (char)(first >= 'a' && first <= 'z' ? first : 0);
    }
    return MOWNS_OK;
}

static bool is_garbled(text_span cell)
{
    for (const char *at = cell.start; at < cell.end && *cell.start != '#'; at++)
        if (*at >= '0' && *at <= '9')
            return true;
    return false;
}

static mowns_status add_row(table *t, reader *r, mowns_error *error)
{
    MOWNS_TRY(check_width(t, r, error));
    MOWNS_TRY(make_room(t, r, error));
    MOWNS_TRY(keep_initials(t, r, error));
    for (size_t k = 0; k < t->columns; k++) {
        const double value = k < r->row.count ? r->row.value[k] : (double)NAN;
        t->cells[t->rows * t->columns + k] = value;
        if (isfinite(value)) {
            note_marks(r, r->row.text[k]);
            continue;
        }
        if (!t->column[k].garbled_line && k < r->row.count && is_garbled(r->row.text[k]))
            t->column[k].garbled_line = r->line;
        if (!t->column[k].bad_line) {
            t->column[k].bad_line = r->line;
            if (k < r->row.count)
                text_copy(r->row.text[k], t->column[k].bad_cell);
        }
    }
    t->line[t->rows++] = r->line;
    return MOWNS_OK;
}

static mowns_status check_whole(const table *t, const reader *r, mowns_error *error)
{
    if (r->short_rows == 1)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: the last row has only %zu cells; is the file cut short?",
                          t->origin, r->short_line, r->width);
    if (r->comma_line && (r->point_line || !r->comma_is_decimal))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: a comma in a number may be a decimal mark or may separate "
                          "thousands; write the numbers with decimal points alone",
                          t->origin, r->comma_line);
    return MOWNS_OK;
}

/* Separators count the blank cells at the end of a row too. One more may end every row. */
static bool is_full_width(const reader *r)
{
    size_t count = 1;
    for (const char *at = r->text.start; at < r->text.end; at++)
        count += *at == r->separator;
    return r->row.count == r->width ||
           (r->separator != ' ' && (count == r->width || count == r->width + 1));
}

/* Words may follow the last row, but not stand between rows. */
static mowns_status read_rows(table *t, reader *r, mowns_error *error)
{
    size_t words_line = 0;
    char words[TEXT_NAME_SIZE];
    r->width = r->row.count;
    do {
        if (r->row.numbers == 0 || (!cells_are_data(&r->row) && !is_full_width(r))) {
            if (!words_line)
                text_copy(text_trim(r->text), words);
            words_line = words_line ? words_line : r->line;
        } else if (words_line) {
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s, line %zu: expected a row of numbers, found \"%s\"", t->origin,
                              words_line, words);
        } else {
            MOWNS_TRY(add_row(t, r, error));
        }
    } while (advance(r));
    return check_whole(t, r, error);
}

mowns_status table_from_text(const char *text, const char *origin, table *t, mowns_error *error)
{
    reader r = {.cursor = text, .separator = cells_separator(text)};
    *t = (table){.origin = strdup(origin)};
    if (!find_first_row(&r))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s holds no table: expected a header, then rows of two or more numbers",
                          origin);
    if (r.row.count > TABLE_MOST_COLUMNS)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: a table may have at most %d columns", origin, r.line,
                          TABLE_MOST_COLUMNS);
    t->title = strndup(text, (size_t)(r.text.start - text));
    if (!t->origin || !t->title)
        return mowns_no_memory(error, origin);
    MOWNS_TRY(table_name_columns(t, r.separator, &r.row, r.line, error));
    return read_rows(t, &r, error);
}

mowns_status table_parse(const void *bytes, size_t size, const char *origin, table *t,
                         mowns_error *error)
{
    char *text = NULL;
    *t = (table){0};
    MOWNS_TRY(text_decode(bytes, size, origin, &text, error));
    const mowns_status status = table_from_text(text, origin, t, error);
    free(text);
    return status;
}

mowns_status table_read(const char *path, table *t, mowns_error *error)
{
    char *text = NULL;
    *t = (table){0};
    MOWNS_TRY(text_read(path, &text, error));
    const mowns_status status = table_from_text(text, path, t, error);
    free(text);
    return status;
}

mowns_status table_create(size_t rows, size_t columns, const char *origin, table *t,
                          mowns_error *error)
{
    *t = (table){0};
    if (rows == 0 || columns == 0 || columns > TABLE_MOST_COLUMNS ||
        rows > TABLE_MOST_CELLS / columns)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: a table may have from 1 to %d columns, and from 1 to %d cells",
                          origin, TABLE_MOST_COLUMNS, TABLE_MOST_CELLS);
    *t = (table){.origin = strdup(origin),
                 .title = strdup(""),
                 .rows = rows,
                 .columns = columns,
                 .column = calloc(columns, sizeof *t->column),
                 .line = calloc(rows, sizeof *t->line),
                 .cells = calloc(rows * columns, sizeof *t->cells),
                 .initials = calloc(rows, columns)};
    if (!t->origin || !t->title || !t->column || !t->line || !t->cells || !t->initials)
        return mowns_no_memory(error, origin);
    for (size_t k = 0; k < rows * columns; k++)
        t->cells[k] = NAN;
    return MOWNS_OK;
}

void table_free(table *t)
{
    free(t->origin);
    free(t->title);
    free(t->column);
    free(t->line);
    free(t->cells);
    free(t->initials);
    *t = (table){0};
}
