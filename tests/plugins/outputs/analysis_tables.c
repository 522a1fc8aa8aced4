/* An analysis that emits a table and no station. Row n holds n, 2 `cell` / (n + 1), and the label
 * that is `label` after n's own; row 1 leaves the last two undefined. */
#include <mowns/analysis.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const mowns_param params[] = {
    {.name = "table", .type = MOWNS_TEXT, .fallback = "probe", .help = "The table's name"},
    {.name = "column", .type = MOWNS_TEXT, .fallback = "value", .help = "Its second column's"},
    {.name = "labels", .type = MOWNS_TEXT, .fallback = "even|odd", .help = "Its third's labels"},
    {.name = "later_column", .type = MOWNS_TEXT, .help = "`column` after the first emission"},
    {.name = "cell", .type = MOWNS_REAL, .fallback = "1", .help = "Half the first value"},
    {.name = "label", .type = MOWNS_REAL, .fallback = "0", .help = "Added to each label's number"},
    {.name = "rows", .type = MOWNS_INTEGER, .fallback = "2", .help = "Rows to an emission"},
    {.name = "emissions", .type = MOWNS_INTEGER, .fallback = "2", .help = "Their number"},
    {.name = "others", .type = MOWNS_INTEGER, .fallback = "0", .help = "Tables before a restart"},
    {.name = NULL},
};

typedef struct tables {
    const mowns_params *given;
} tables;

static mowns_status create(void *state, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)run, (void)error;
    ((tables *)state)->given = given;
    return MOWNS_OK;
}

static mowns_status emit(const mowns_params *given, const char *name, size_t emission,
                         mowns_run *run, mowns_error *error)
{
    const bool renamed = emission > 0 && mowns_param_given(given, "later_column");
    const mowns_column columns[] = {
        {.name = "n"},
        {.name = mowns_param_text(given, renamed ? "later_column" : "column")},
        {.name = "parity", .labels = mowns_param_text(given, "labels")}};
    const size_t count = (size_t)mowns_param_integer(given, "rows");
    double *cells = calloc(3 * count + 1, sizeof *cells);
    if (!cells)
        return mowns_no_memory(error, "the table");
    const double cell = mowns_param_real(given, "cell"), label = mowns_param_real(given, "label");
    for (size_t i = 0, n = emission * count; i < count; i++, n++) {
        cells[3 * i] = (double)n;
        cells[3 * i + 1] = n == 1 ? NAN : 2.0 * cell / (double)(n + 1);
        cells[3 * i + 2] = n == 1 ? NAN : (double)(n % 2) + label;
    }
    const mowns_rows rows = {.size = sizeof rows,
                             .table = name,
                             .column_count = 3,
                             .row_count = count,
                             .columns = columns,
                             .cells = cells};
    const mowns_status status = mowns_emit_rows(run, &rows, error);
    free(cells);
    return status;
}

static mowns_status run_tables(void *state, mowns_run *run, mowns_error *error)
{
    const mowns_params *given = ((tables *)state)->given;
    for (int i = 0; i < mowns_param_integer(given, "others"); i++) {
        char name[32];
        (void)snprintf(name, sizeof name, "other%d", i);
        MOWNS_TRY(emit(given, i == 0 ? mowns_param_text(given, "table") : name, 0, run, error));
    }
    MOWNS_TRY(mowns_restart(run, error));
    for (size_t i = 0; i < (size_t)mowns_param_integer(given, "emissions"); i++)
        MOWNS_TRY(emit(given, mowns_param_text(given, "table"), i, run, error));
    return MOWNS_OK;
}

MOWNS_ANALYSIS(.name = "tables", .summary = "A table in closed form, for testing outputs",
               .params = params, .state_size = sizeof(tables), .create = create, .run = run_tables);
