#include "cells.h"

#include <math.h>
#include <string.h>

enum { SAMPLE_ROWS = 50 };

static bool blank(char c)
{
    return (unsigned char)c <= ' ';
}

/* Numbers that fill their Fortran fields run together: 0.12345-10.54321. */
static bool second_number_at(const char *at, const char *end)
{
    if (*at != '-' || at[-1] < '0' || at[-1] > '9')
        return false;
    at += 1 + strspn(at + 1, "0123456789");
    return at < end && *at == '.';
}

static bool ends_cell(const char *start, const char *at, const char *end, char separator)
{
    if (separator == CELLS_WIDE)
        return *at == '\t' || (*at == ' ' && at + 1 < end && blank(at[1]));
    if (separator == ' ')
        return blank(*at) || (at > start && second_number_at(at, end));
    return *at == separator;
}

/* The cell at the start of *rest, which moves past it. */
static text_span next_cell(text_span *rest, char separator)
{
    const bool spaced = separator == ' ' || separator == CELLS_WIDE;
    const char *start = rest->start, *end = rest->end;
    while (start < end && blank(*start) && (spaced || *start != separator))
        start++;
    const char *close = NULL;
    if (start < end && (*start == '"' || *start == '\''))
        close = memchr(start + 1, *start, (size_t)(end - start - 1));
    const char *at = close ? close + 1 : start;
    while (at < end && !ends_cell(start, at, end, separator))
        at++;
    rest->start = at < end && !spaced ? at + 1 : at;
    const text_span cell = text_trim((text_span){start, at});
    return close && cell.end == close + 1 ? text_trim((text_span){start + 1, close}) : cell;
}

void cells_split(text_span line, char separator, cells *row)
{
    row->count = row->filled = row->numbers = 0;
    for (size_t k = 0; line.start < line.end; k++) {
        const text_span cell = next_cell(&line, separator);
        double value = NAN;
        if (cell.start < cell.end) {
            row->count = k + 1;
            row->filled++;
            if (text_number(cell, &value))
                row->numbers++;
        }
        if (k < TABLE_MOST_COLUMNS) {
            row->text[k] = cell;
            row->value[k] = value;
        }
    }
}

bool cells_are_data(const cells *row)
{
    return row->numbers > 0 && 2 * row->numbers >= row->filled;
}

/* #N/A, #DIV/0!, #NAME? and their translations; or ####, which stands for too wide a number. */
static bool is_spreadsheet_error(const char *cell)
{
    const char *end = cell + 1 + strspn(cell + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    if (end > cell + 3 && (*end == '!' || *end == '?'))
        return true;
    if (!strncmp(cell, "#N/", 3) || (end == cell + 3 && !strncmp(cell, "#NV", 3)))
        return true;
    end = cell + strspn(cell, "#");
    return end > cell + 2 && *end && strchr(",;\t", *end);
}

bool cells_is_comment(text_span line)
{
    line = text_trim(line);
    if (line.start < line.end && *line.start == '#')
        return !is_spreadsheet_error(line.start);
    return line.start < line.end && (strchr("%!", *line.start) || !strncmp(line.start, "//", 2));
}

char cells_separator(const char *text)
{
    static const char separators[] = ";\t|, ";
    size_t score[sizeof separators] = {0}, best = 0;
    text_span line;
    cells row;
    for (size_t rows = 0; rows < SAMPLE_ROWS && text_line(&text, &line);) {
        bool counted = false;
        for (size_t k = 0; separators[k] && !cells_is_comment(line); k++) {
            cells_split(line, separators[k], &row);
            if (row.count < 2 || !cells_are_data(&row))
                continue;
            /* Scores a separator: each cell that it makes a number counts for it, and each
             * unreadable cell against it. */
            score[k] += row.numbers == row.filled ? 2 : 1;
            counted = true;
        }
        rows += counted;
    }
    /* Spaces split whatever tabs do, so they must win by more than a title line or two could give
     * them. */
    score[sizeof separators - 2] -= score[sizeof separators - 2] / 4;
    for (size_t k = 1; separators[k]; k++)
        if (score[k] > score[best])
            best = k;
    return separators[best];
}
