/* Wall-normal profiles of the disturbance and the base flow, at a few stations. */
#ifndef OUTPUTS_PROFILES_H
#define OUTPUTS_PROFILES_H

#include "files/writer.h"
#include "sample.h"

#include <mowns/grid.h>
#include <mowns/record.h>

typedef struct profiles {
    const mowns_grid *grid;
    size_t nodes;
    sample stations;
    struct profile *peak; /* where the energy is largest */
} profiles;

mowns_status profiles_create(profiles *self, const mowns_grid *grid, mowns_error *error);
void profiles_destroy(profiles *self);
void profiles_add(profiles *self, const mowns_record *record);

/* As JSON: y, and the stations, of which the last is the peak and may repeat another. */
void profiles_write(const profiles *self, writer *out);

#endif
