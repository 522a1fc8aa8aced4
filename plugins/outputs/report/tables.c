#include "tables.h"

#include "page/page.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_CELLS = 140000 };

static mowns_status equip(held_table *table, size_t width, mowns_error *error)
{
    *table = (held_table){.width = width, .capacity = MOST_CELLS / width, .stride = 1};
    table->emission = calloc(table->capacity, sizeof *table->emission);
    table->cells = malloc(MOST_CELLS * sizeof *table->cells);
    return table->emission && table->cells ? MOWNS_OK : mowns_no_memory(error, "the report");
}

static void keep(held_table *table, size_t emission, const double *row)
{
    memmove(table->cells + table->count * table->width, row, table->width * sizeof *row);
    table->emission[table->count++] = emission;
}

static void thin(held_table *table)
{
    const size_t before = table->count;
    table->stride *= 2;
    table->count = 0;
    for (size_t i = 0; i < before; i++)
        if (table->emission[i] % table->stride == 0)
            keep(table, table->emission[i], table->cells + i * table->width);
}

mowns_status tables_add(tables *self, const mowns_rows *rows, mowns_error *error)
{
    size_t index = 0;
    MOWNS_TRY(catalogue_find(&self->known, rows, &index, error));
    held_table *table = &self->held[index];
    if (!table->cells)
        MOWNS_TRY(equip(table, rows->column_count, error));
    const size_t emission = table->emissions++;
    table->rows_seen += rows->row_count;

    /* An emission that is too long by itself is cut short. */
    while (table->count > 0 && emission % table->stride == 0 &&
           table->count + rows->row_count > table->capacity)
        thin(table);
    const size_t wanted = emission % table->stride == 0 ? rows->row_count : 0;
    for (size_t i = 0; i < wanted && table->count < table->capacity; i++)
        keep(table, emission, rows->cells + i * table->width);
    return MOWNS_OK;
}

void tables_destroy(tables *self)
{
    for (size_t i = 0; i < self->known.count; i++) {
        free(self->held[i].emission);
        free(self->held[i].cells);
    }
    catalogue_destroy(&self->known);
}

void tables_write(const tables *self, writer *out)
{
    writer_text(out, "[");
    for (size_t i = 0; i < self->known.count; i++) {
        const catalogue_entry *entry = &self->known.entries[i];
        const held_table *table = &self->held[i];
        writer_printf(out, "%s{\"name\":\"%s\",\"columns\":\"%s\",\"length\":%zu,\"cells\":[",
                      i > 0 ? ",\n" : "", entry->name, entry->columns, table->rows_seen);
        for (size_t k = 0; k < table->count * table->width; k++) {
            writer_text(out, k > 0 ? "," : "");
            page_number(out, table->cells[k]);
        }
        writer_text(out, "]}");
    }
    writer_text(out, "]");
}
