/* A section's coordinates. Selig's layout has a title, then x and y from the upper trailing edge
 * round the nose. Lednicer's has a title, each side's number of points, then each side from the
 * nose.
 */
#include "steps.h"

#include <stdlib.h>

enum { FEWEST_POINTS = 10 };

static bool is_point(text_span line)
{
    size_t numbers = 0;
    for (const char *at = line.start; at < line.end;) {
        const text_span word = {at, at + strcspn(at, " \t,;|\"\n")};
        double value = 0.0;
        if (word.start < word.end && !text_number(word, &value))
            return false;
        numbers += word.start < word.end;
        at = word.end + 1;
    }
    return numbers >= 2;
}

/* A title may hold anything, and MSES puts the four edges of its domain on a line below it. */
static void blank_titles(char *text)
{
    const char *cursor = text;
    text_span line;
    while (text_line(&cursor, &line)) {
        size_t words = 0;
        for (const char *at = line.start; at < line.end; at++)
            words += *at > ' ' && (at == line.start || at[-1] <= ' ');
        if (is_point(line) && words != 4)
            return;
        memset(text + (line.start - text), ' ', (size_t)(line.end - line.start));
    }
}

/* Lednicer's counts are whole numbers, which no trailing edge has in both x and y. */
static bool is_counts(double upper, double lower)
{
    return upper >= 2.0 && lower >= 2.0 && upper == floor(upper) && lower == floor(lower);
}

static mowns_status take_points(const table *t, int x, int y, surface *section, mowns_error *error)
{
    const double upper = t->cells[x], lower = t->cells[y];
    const size_t first = is_counts(upper, lower);
    if (first && upper + lower != (double)(t->rows - 1))
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s, line %zu: the two sides should have %g and %g points, but %zu follow", t->origin,
            t->line[0], upper, lower, t->rows - 1);
    if (t->rows < FEWEST_POINTS || t->rows > READING_MOST_ROWS)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s has %zu points; expected from %d to %d",
                          t->origin, t->rows, FEWEST_POINTS, READING_MOST_ROWS);
    section->rows = calloc(t->rows, sizeof(row));
    if (!section->rows)
        return mowns_no_memory(error, t->origin);
    const double x_unit = text_unit_of(t->column[x].name).factor;
    const double y_unit = text_unit_of(t->column[y].name).factor;
    for (size_t i = first; i < t->rows; i++) {
        const double *cells = t->cells + i * t->columns;
        if (!(fabs(cells[x]) + fabs(cells[y]) < 1e30))
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %zu: expected two numbers, x and y",
                              t->origin, t->line[i]);
        row *point = &section->rows[section->count++];
        for (int value = 0; value < ROW_VALUES; value++)
            point->at[value] = NAN;
        point->at[ROW_X] = x_unit * cells[x];
        point->at[ROW_Y] = y_unit * cells[y];
        point->line = t->line[i];
    }
    return MOWNS_OK;
}

/* The columns that a header names x and y, or else the only two. */
static mowns_status read_points(char *text, const char *origin, table *t, surface *section,
                                mowns_error *error)
{
    if (table_from_text(text, origin, t, error) == MOWNS_OK) {
        const int x = table_find(t, "x|x/c"), y = table_find(t, "y|y/c|z|z/c");
        if (x != TABLE_ABSENT && y != TABLE_ABSENT)
            return take_points(t, x, y, section, error);
    }
    table_free(t);
    blank_titles(text);
    MOWNS_TRY(table_from_text(text, origin, t, error));
    if (t->columns != 2)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s has %zu columns; expected two, or a header that names x and y",
                          origin, t->columns);
    return take_points(t, 0, 1, section, error);
}

/* Coordinates that run from about 0 to about 1 are kept, since taps are placed by the same x. */
static void scale_to_chord(surface *section)
{
    const row_range x = range_of(section, ROW_X);
    if (fabs(x.low) < 0.01 && fabs(x.high - 1.0) < 0.01)
        return;
    const double start = fabs(x.low) < 0.01 * (x.high - x.low) ? 0.0 : x.low;
    scale_rows(section, ROW_X, 1.0 / (x.high - start), -start / (x.high - start));
    scale_rows(section, ROW_Y, 1.0 / (x.high - start), 0.0);
}

mowns_status section_parse(char *text, const char *origin, surface *section, mowns_error *error)
{
    table t;
    const mowns_status status = read_points(text, origin, &t, section, error);
    table_free(&t);
    MOWNS_TRY(status);
    MOWNS_TRY(trace_contour(section, origin, error));
    const row_range x = range_of(section, ROW_X);
    if (!find_nose(section) ||
        fmin(x_of(section, 0), x_of(section, section->count - 1)) < 0.5 * (x.low + x.high))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the points do not go round a section; expected both of its sides",
                          origin);
    if (enclosed_area(section) < 0.0)
        reverse_rows(section->rows, section->count);
    scale_to_chord(section);
    return MOWNS_OK;
}
