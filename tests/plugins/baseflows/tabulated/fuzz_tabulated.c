/* The readers of text: tables, Tecplot and CSV solutions, and all that is done with what they read.
 */
#include "fuzz.h"
#include "solution.h"
#include "table/table.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char origin[] = "input";

/* A refusal is of bad input, and names the file. */
static bool accepted(mowns_status status, const mowns_error *error)
{
    if (status != MOWNS_OK && (status != MOWNS_BAD_INPUT || !strstr(error->message, origin)))
        abort();
    return status == MOWNS_OK;
}

static void as_table(const uint8_t *bytes, size_t size)
{
    table t;
    mowns_error error;
    if (accepted(table_parse(bytes, size, origin, &t, &error), &error)) {
        double *values = calloc(t.rows, sizeof *values);
        for (int k = 0; values && k < (int)t.columns; k++)
            if (accepted(table_take(&t, k, values, &error), &error))
                (void)accepted(table_rising(&t, k, 0, t.rows, &error), &error);
        free(values);
    }
    table_free(&t);
}

static void as_solution(const char *text, bool axisymmetric)
{
    const settings asked = {.file = origin,
                            .given = {2.0, 200.0, 1e6, NAN, NAN, NAN, NAN, NAN},
                            .units = UNITS_UNKNOWN,
                            .axisymmetric = axisymmetric,
                            .x_first_m = NAN,
                            .outer_height = 3.0};
    mesh m = mesh_start(&asked);
    solution flow = {0};
    mowns_error error;
    if (accepted(mesh_parse(&m, text, &error), &error) &&
        accepted(solution_build(&m, &flow, &error), &error)) {
        section cut;
        interpolant_cut(&flow.flow, 0.5 * (flow.stations[0].wall.s + flow.stations[1].wall.s),
                        &cut);
        (void)balance_of(&flow, &cut);
        (void)section_edge(&cut);
    }
    solution_free(&flow);
    mesh_free(&m);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = NULL;
    mowns_error error;
    as_table(bytes, size);
    if (accepted(text_decode(bytes, size, origin, &text, &error), &error))
        as_solution(text, size % 2);
    free(text);
    return 0;
}
