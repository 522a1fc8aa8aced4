/* One line of a table, split into cells. Private to the table reader. */
#ifndef TABLE_CELLS_H
#define TABLE_CELLS_H

#include "table.h"

typedef struct cells {
    size_t count;           /* up to the last that is not empty; beyond the limit if too many */
    size_t filled, numbers; /* those that are not empty, and those that are numbers */
    text_span text[TABLE_MOST_COLUMNS];
    double value[TABLE_MOST_COLUMNS]; /* NaN if not a number */
} cells;

/* A space as the separator stands for any run of blanks, and CELLS_WIDE for two or more. */
enum { CELLS_WIDE = 1 };
void cells_split(text_span line, char separator, cells *row);

bool cells_are_data(const cells *row);
bool cells_is_comment(text_span line);

/* The separator that makes the most of the text's first lines into numbers. */
char cells_separator(const char *text);

/* Names the columns from the lines in t->title, given the first row. */
mowns_status table_name_columns(table *t, char separator, const cells *first, size_t line,
                                mowns_error *error);

#endif
