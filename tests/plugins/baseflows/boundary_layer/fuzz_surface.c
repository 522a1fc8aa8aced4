/* Any bytes as boundary_layer's table, as far as the smooth edge. The first byte sets the options,
 * and what follows a form feed is the file of coordinates. */
#include "baseflows/boundary_layer/edge.h"
#include "baseflows/boundary_layer/reading/reading.h"
#include "fuzz.h"

#include <stdlib.h>
#include <string.h>

/* What the solver relies on. */
static void check(const surface *path)
{
    for (size_t i = 1; i < path->count; i++)
        if (!(path->rows[i].at[ROW_S] > path->rows[i - 1].at[ROW_S]) ||
            !(path->rows[i].at[ROW_SPEED] > 0.0))
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const unsigned choice = size ? bytes[0] : 0U;
    reading_options options = {.chord_m = 1.0,
                               .smoothing = 5e-4,
                               .first = FIRST_UNKNOWN,
                               .pressure_pa = choice & 1U ? 1e5 : NAN,
                               .units = UNITS_UNKNOWN,
                               .lower = choice & 2U,
                               .axisymmetric = choice & 4U};
    edge outer = {.path.stream = {.flow = {.mach = choice & 8U ? 3.0 : 0.1,
                                           .gamma = 1.4,
                                           .velocity_m_s = 35.0,
                                           .temperature_k = 300.0},
                                  .unit_reynolds = 1e6}};
    char *text = NULL;
    surface section = {0};
    mowns_error error;
    mowns_status status = text_decode(bytes, size, "table", &text, &error);
    char *second = status == MOWNS_OK ? strchr(text, '\f') : NULL;
    if (second) {
        *second = '\0';
        options.section = &section;
        status = section_parse(second + 1, "coordinates", &section, &error);
    }
    if (status == MOWNS_OK &&
        surface_parse(text, "table", &options, &outer.path, &error) == MOWNS_OK) {
        check(&outer.path);
        if (edge_fit(&outer, 5e-4, &error) == MOWNS_OK)
            (void)edge_at(&outer, outer.path.rows[1].at[ROW_S]);
    }
    free(text);
    free(section.rows);
    edge_free(&outer);
    return 0;
}
