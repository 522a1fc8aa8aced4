/* A table with a row for each point, in any order. */
#include "formats.h"
#include "names.h"

#include "table/table.h"

static mowns_status take_column(dataset *d, const table *t, size_t k, mowns_error *error)
{
    const table_column *column = &t->column[k];
    array *a = NULL;
    MOWNS_TRY(dataset_add_array(d, column->name, false, name_is_wanted(d->asked, column->name), &a,
                                t->origin, error));
    if (a->values && column->bad_line) {
        (void)table_take(t, (int)k, a->values, error);
        return array_spoil(a, error);
    }
    for (size_t row = 0; a->values && row < t->rows; row++)
        a->values[row] = t->cells[row * t->columns + k];
    return MOWNS_OK;
}

static mowns_status take(dataset *d, table *t, mowns_error *error)
{
    MOWNS_TRY(dataset_add_zone(d, (double)t->rows, t->origin, error));
    for (size_t k = 0; k < t->columns; k++)
        MOWNS_TRY(take_column(d, t, k, error));
    dataset_last(d)->line = t->line;
    t->line = NULL;
    return MOWNS_OK;
}

mowns_status read_table(dataset *d, const source *file, mowns_error *error)
{
    table t;
    mowns_status status = table_from_text((const char *)file->bytes, file->path, &t, error);
    if (status == MOWNS_OK)
        status = take(d, &t, error);
    table_free(&t);
    return status;
}
