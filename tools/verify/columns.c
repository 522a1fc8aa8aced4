#include "columns.h"

#include <stdlib.h>
#include <string.h>

mowns_status with_columns(const fixture *on, columns_action *action, mowns_error *error)
{
    const mowns_grid *grid = on->problem->grid;
    double *y = calloc(COLUMNS * grid->ny, sizeof *y);
    mowns_point *points = calloc(COLUMNS * grid->ny, sizeof *points);
    columns work = {0};
    for (size_t k = 0; k < COLUMNS && y && points; k++) {
        work.y[k] = memcpy(y + k * grid->ny, grid->y, grid->ny * sizeof *y);
        work.profile[k] =
            (mowns_profile){.ny = grid->ny, .y = work.y[k], .points = points + k * grid->ny};
    }
    const mowns_status status =
        y && points ? action(on, &work, error) : mowns_no_memory(error, "the profiles");
    free(y);
    free(points);
    return status;
}
