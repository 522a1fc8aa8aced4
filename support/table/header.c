/* Which of the lines above the first row names the columns. */
#include "cells.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINES_SEARCHED = 12 };

static text_span without_mark(text_span line)
{
    if (!cells_is_comment(line))
        return line;
    line = text_trim(line);
    while (line.start < line.end && strchr("#%!/", *line.start))
        line.start++;
    return line;
}

/* Between spaces, "x [m]" is one name. */
static void join_units(cells *row)
{
    size_t kept = 0;
    bool open = false;
    for (size_t k = 0; k < row->count; k++) {
        const text_span cell = row->text[k];
        const bool opens = cell.start < cell.end && strchr("[(", *cell.start);
        if (kept > 0 && (open || opens || *cell.start == '%'))
            row->text[kept - 1].end = cell.end;
        else
            row->text[kept++] = cell;
        open = (open || opens) && cell.start < cell.end && !strchr("])", cell.end[-1]);
    }
    row->count = kept;
}

static bool is_unit(text_span cell)
{
    return text_unit_alone(cell).known || strchr("[(", *cell.start);
}

static bool all_units(const cells *row)
{
    for (size_t k = 0; k < row->count; k++)
        if (!is_unit(row->text[k]))
            return false;
    return true;
}

/* XFOIL's DUMP names more columns than it fills. */
static bool is_xfoil_dump(const cells *row)
{
    return row->count > 4 && !strncmp(row->text[3].start, "Ue/Vinf", 7);
}

/* Splits a line into names, as the rows are split or in any other way that gives one a column. */
static bool split_names(text_span line, char separator, size_t columns, cells *names)
{
    const char ways[] = {separator, ',', CELLS_WIDE, ' '};
    for (size_t k = 0; k < sizeof ways; k++) {
        cells_split(line, ways[k], names);
        if (names->count > TABLE_MOST_COLUMNS || 2 * names->numbers >= names->filled)
            continue;
        if (ways[k] == ' ' && !all_units(names))
            join_units(names);
        const bool may_be_longer = k == 0 && (separator != ' ' || is_xfoil_dump(names));
        if (names->count == columns || (may_be_longer && names->count > columns))
            return true;
    }
    return false;
}

static text_span last_line(text_span *text)
{
    text_span line = {text->end, text->end};
    while (line.start > text->start && line.start[-1] != '\n')
        line.start--;
    text->end = line.start - (line.start > text->start);
    return line;
}

static void join_name(text_span label, text_span unit, char name[TEXT_NAME_SIZE])
{
    char whole[2 * TEXT_NAME_SIZE + 4], first[TEXT_NAME_SIZE], second[TEXT_NAME_SIZE];
    text_copy(label, first);
    text_copy(unit, second);
    const bool bare = *second && !strchr("[(", *second);
    const int length = snprintf(whole, sizeof whole, bare ? "%s [%s]" : "%s %s", first, second);
    text_copy(text_trim((text_span){whole, whole + length}), name);
}

static bool has_letter(text_span line)
{
    for (const char *at = line.start; at < line.end; at++)
        if (((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z') || *at == '[')
            return true;
    return false;
}

/* A row of units may stop short of the last columns. A % that begins it is a unit, unless the rest
 * has a cell for every column. */
static bool split_units(text_span line, char separator, size_t columns, cells *units)
{
    const text_span rest = without_mark(line);
    cells_split(rest, separator, units);
    if (rest.start > line.start && *text_trim(line).start == '%' && units->filled > 0 &&
        (units->count < columns || units->text[0].start == units->text[0].end))
        cells_split(line, separator, units);
    if (units->count > TABLE_MOST_COLUMNS || !all_units(units))
        return false;
    /* A remark in brackets, or a rule of dashes, is no row of units. */
    for (size_t k = 0; k < units->count; k++) {
        const text_unit unit = text_unit_alone(units->text[k]);
        if (unit.stated && unit.known)
            return true;
    }
    return false;
}

mowns_status table_name_columns(table *t, char separator, const cells *first, size_t line,
                                mowns_error *error)
{
    cells names, units = {0};
    text_span above = {t->title, t->title + strlen(t->title)}, misfit = {0};
    bool found = false, gaps_marked = false; /* separators show which columns have no unit */
    for (size_t tried = 0; !found && tried < LINES_SEARCHED && above.start < above.end;) {
        const text_span whole = last_line(&above), candidate = without_mark(whole);
        if (!units.count && split_units(whole, separator, first->count, &names)) {
            units = names;
            gaps_marked = separator != ' ' &&
                          memchr(whole.start, separator, (size_t)(whole.end - whole.start));
            continue;
        }
        if (!has_letter(candidate))
            continue;
        tried++;
        found = split_names(candidate, separator, first->count, &names);
        if (!found && !misfit.start)
            misfit = text_trim(candidate);
        if (found && !units.count && all_units(&names)) {
            units = names;
            gaps_marked = true;
            found = false;
        }
    }
    if (!found && misfit.start) {
        char shown[TEXT_NAME_SIZE];
        text_copy(misfit, shown);
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s, line %zu: the row has %zu cells, but the header \"%s\" does not have "
            "as many names. Quote names that hold spaces, and use semicolons between "
            "numbers that have decimal commas",
            t->origin, line, first->count, shown);
    }
    if (found && units.count && units.count != names.count && !gaps_marked)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the row of units above line %zu has %zu cells for %zu columns; "
                          "write - for a column that has no unit",
                          t->origin, line, units.count, names.count);
    t->columns = found ? names.count : first->count;
    t->column = calloc(TABLE_MOST_COLUMNS, sizeof *t->column);
    if (!t->column)
        return mowns_no_memory(error, t->origin);
    for (size_t k = 0; found && k < t->columns; k++)
        join_name(names.text[k], k < units.count ? units.text[k] : (text_span){t->title, t->title},
                  t->column[k].name);
    return MOWNS_OK;
}
