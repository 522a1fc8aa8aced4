/* The Tecplot parser, and every array that it promises. */
#include "fuzz.h"
#include "tecplot/tecplot.h"

#include <stdlib.h>
#include <string.h>

static void check_zone(const tecplot *file, const tecplot_zone *zone)
{
    volatile double last = 0.0;
    for (const tecplot_array *array = zone->variable; array < zone->variable + file->variables;
         array++)
        if (array->values)
            last = array->values[(array->at_cells ? zone->cells : zone->points) - 1];
    (void)last;
    const bool polygons = zone->type == TECPLOT_POLYGONS;
    for (size_t k = 0; k < zone->corners * (polygons ? zone->faces : zone->cells); k++)
        if (zone->nodes[k] >= (polygons && k % 4 > 1 ? zone->cells + 1 : zone->points))
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = NULL;
    mowns_error error;
    tecplot file = {0};
    mowns_status status = text_decode(bytes, size, "input", &text, &error);
    if (status == MOWNS_OK)
        status = tecplot_parse(text, "input", &file, &error);
    if (status != MOWNS_OK && !strstr(error.message, "input"))
        abort();
    for (size_t k = 0; k < file.zones && status == MOWNS_OK; k++)
        check_zone(&file, &file.zone[k]);
    tecplot_free(&file);
    free(text);
    return 0;
}
