/* The analysis's tables. Of a long one the page holds the rows of every stride-th emission, so that
 * rows which came together stay together. Start with zeros. */
#ifndef OUTPUTS_TABLES_H
#define OUTPUTS_TABLES_H

#include "../common/catalogue.h"
#include "files/writer.h"

typedef struct held_table {
    size_t width, capacity, count;
    size_t emissions, stride, rows_seen;
    size_t *emission; /* of each row */
    double *cells;
} held_table;

typedef struct tables {
    catalogue known;
    held_table held[MOWNS_MOST_TABLES];
} tables;

mowns_status tables_add(tables *self, const mowns_rows *rows, mowns_error *error);
void tables_destroy(tables *self);

/* As JSON: for each table its name, its columns as the catalogue spells them, how many rows it has
 * in all, and the cells held. */
void tables_write(const tables *self, writer *out);

#endif
