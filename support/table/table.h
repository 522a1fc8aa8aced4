/* A text table of named numeric columns, as users save it.
 *
 * Cells are separated by commas, semicolons, tabs, bars or spaces, and may be quoted. Titles may
 * stand above the header, which may begin with '#' and have a row of units below it. Blank rows and
 * comments (#, %, !, //) may stand anywhere. A cell that is not a finite number is an error only if
 * its column is taken. */
#ifndef TABLE_TABLE_H
#define TABLE_TABLE_H

#include "text/text.h"

enum { TABLE_MOST_COLUMNS = 256, TABLE_MOST_CELLS = 1 << 27, TABLE_ABSENT = -1 };

typedef struct table_column {
    char name[TEXT_NAME_SIZE]; /* with its unit; empty if the table has no header */
    size_t bad_line;           /* of its first cell that is not a finite number, or 0 */
    char bad_cell[TEXT_NAME_SIZE];
    size_t garbled_line; /* of its first cell that has digits but is no number, as (0.5) is; or 0 */
} table_column;

typedef struct table {
    char *origin; /* the file's name, for messages */
    char *title;  /* all the lines above the first row */
    size_t rows, columns;
    table_column *column;
    size_t *line;  /* of each row in the file, from 1 */
    double *cells; /* cells[row * columns + column] as written, or NaN */
    char
        *initials; /* likewise, the first letter of each word in lower case; NULL if none has one */
} table;

/* Each gives at least one row of two columns. Call table_free afterwards, even on failure. */
mowns_status table_read(const char *path, table *t, mowns_error *error);
mowns_status table_parse(const void *bytes, size_t size, const char *origin, table *t,
                         mowns_error *error);
mowns_status table_from_text(const char *text, const char *origin, table *t, mowns_error *error);
void table_free(table *t);

/* A table with no title, names or initials, and NaN in every cell, for a caller to fill. */
mowns_status table_create(size_t rows, size_t columns, const char *origin, table *t,
                          mowns_error *error);

/* The column that has the earliest of `names` ("x|x/c": see text_is_one_of), or TABLE_ABSENT. */
int table_find(const table *t, const char *names);

/* The same for a column that must be there. `what` is for the message: "the edge speed". */
mowns_status table_require(const table *t, const char *names, const char *what, int *column,
                           mowns_error *error);

/* True if two columns hold the same numbers. */
bool table_same(const table *t, int column, int other);

/* Copies a column's `rows` values, with its name's sign, and in SI if its name has a unit. Refuses
 * a cell that is not a finite number, a unit that is not known, and a name that two different
 * columns have. The caller checks what the unit measures, with text_check_unit. */
mowns_status table_take(const table *t, int column, double *values, mowns_error *error);

/* The same, but a blank, a word or NaN gives NaN, and any unit is accepted. */
mowns_status table_take_with_gaps(const table *t, int column, double *values, mowns_error *error);

/* The columns' names, quoted and with commas between them, for a message. With `skipped`, only
 * those for which it is false. */
typedef struct table_names {
    char text[768];
} table_names;
table_names table_list(const table *t, const bool *skipped);

/* Refuses a column that does not rise strictly over `count` rows from `first`. */
mowns_status table_rising(const table *t, int column, size_t first, size_t count,
                          mowns_error *error);

#endif
