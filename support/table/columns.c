/* Finding a table's columns, and checking those that are taken. */
#include "table.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

int table_find(const table *t, const char *names)
{
    while (*names) {
        const text_span span = {names, names + strcspn(names, "|")};
        char name[TEXT_NAME_SIZE];
        text_copy(span, name);
        for (size_t k = 0; k < t->columns; k++)
            if (text_is_one_of(t->column[k].name, name))
                return (int)k;
        names = *span.end ? span.end + 1 : span.end;
    }
    return TABLE_ABSENT;
}

table_names table_list(const table *t, const bool *skipped)
{
    table_names list = {""};
    for (size_t k = 0, used = 0; k < t->columns && used + 2 * TEXT_NAME_SIZE < sizeof list; k++)
        if (*t->column[k].name && !(skipped && skipped[k]))
            used += (size_t)snprintf(list.text + used, sizeof list - used, "%s\"%s\"",
                                     used ? ", " : "", t->column[k].name);
    return list;
}

mowns_status table_require(const table *t, const char *names, const char *what, int *column,
                           mowns_error *error)
{
    *column = table_find(t, names);
    if (*column != TABLE_ABSENT)
        return MOWNS_OK;
    const table_names found = table_list(t, NULL);
    return mowns_fail(
        error, MOWNS_BAD_INPUT,
        "%s: no column gives %s; expected one named %s, but the header above line %zu "
        "%s%s",
        t->origin, what, names, t->line[0], *found.text ? "has " : "is missing", found.text);
}

bool table_same(const table *t, int column, int other)
{
    for (size_t row = 0; row < t->rows && column != other; row++) {
        const double *at = t->cells + row * t->columns;
        if (at[column] != at[other] && !(isnan(at[column]) && isnan(at[other])))
            return false;
    }
    return true;
}

mowns_status table_take_with_gaps(const table *t, int column, double *values, mowns_error *error)
{
    const table_column *c = &t->column[column];
    for (size_t k = 0; k < t->columns; k++)
        if (*c->name && !strcmp(c->name, t->column[k].name) && !table_same(t, column, (int)k))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: two columns are named \"%s\", and their values differ",
                              t->origin, c->name);
    if (c->garbled_line)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: column \"%s\" holds digits that are not a plain number",
                          t->origin, c->garbled_line, c->name);
    const text_unit unit = text_unit_of(c->name);
    for (size_t row = 0; row < t->rows; row++) {
        const double cell = t->cells[row * t->columns + (size_t)column];
        values[row] = isfinite(cell) ? unit.factor * cell + unit.offset : (double)NAN;
    }
    return MOWNS_OK;
}

mowns_status table_take(const table *t, int column, double *values, mowns_error *error)
{
    const table_column *c = &t->column[column];
    if (c->bad_line && !*c->bad_cell)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %zu: column \"%s\" has no value",
                          t->origin, c->bad_line, c->name);
    if (c->bad_line)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: column \"%s\" holds \"%s\"; expected a finite number",
                          t->origin, c->bad_line, c->name, c->bad_cell);
    const text_unit unit = text_unit_of(c->name);
    if (unit.stated && !unit.known)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the unit of column \"%s\" is not known; give it in SI units",
                          t->origin, c->name);
    return table_take_with_gaps(t, column, values, error);
}

mowns_status table_rising(const table *t, int column, size_t first, size_t count,
                          mowns_error *error)
{
    for (size_t row = first + 1; row < first + count; row++) {
        const double now = t->cells[row * t->columns + (size_t)column];
        const double before = t->cells[(row - 1) * t->columns + (size_t)column];
        if (!(now > before))
            return mowns_fail(
                error, MOWNS_BAD_INPUT,
                "%s, line %zu: column \"%s\" %s, from %.9g to %.9g; it must rise from "
                "row to row",
                t->origin, t->line[row], t->column[column].name,
                now == before ? "stands still" : "doubles back", before, now);
    }
    return MOWNS_OK;
}
