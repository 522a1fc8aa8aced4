#include "profiles.h"

#include "../common/fields.h"
#include "page/page.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_NODES = 301, MOST_STATIONS = 12, BASE_FIELDS = 3 };

typedef struct profile {
    double x, reynolds, energy;
    mowns_complex q[MOWNS_FIELDS][MOST_NODES];
    double base[BASE_FIELDS][MOST_NODES];
} profile;

static const char *const base_names[BASE_FIELDS] = {"U", "W", "T"};

mowns_status profiles_create(profiles *self, const mowns_grid *grid, mowns_error *error)
{
    self->grid = grid;
    self->nodes = grid->ny < MOST_NODES ? grid->ny : MOST_NODES;
    self->peak = calloc(1, sizeof *self->peak);
    if (!self->peak)
        return mowns_no_memory(error, "the report");
    return sample_create(&self->stations, MOST_STATIONS, sizeof(profile), error);
}

void profiles_destroy(profiles *self)
{
    sample_destroy(&self->stations);
    free(self->peak);
}

void profiles_add(profiles *self, const mowns_record *record)
{
    profile *kept = sample_next(&self->stations);
    kept->x = record->x;
    kept->reynolds = record->reynolds;
    kept->energy = record->energy;
    for (size_t k = 0; k < self->nodes; k++) {
        const size_t j = spread_index(k, self->nodes, self->grid->ny);
        for (size_t field = 0; field < MOWNS_FIELDS; field++)
            kept->q[field][k] = record->q[MOWNS_FIELDS * j + field];
        const mowns_point *point = &record->profile->points[j];
        kept->base[0][k] = point->u.value;
        kept->base[1][k] = point->w.value;
        kept->base[2][k] = point->t.value;
    }
    if (self->stations.seen == 1 || kept->energy > self->peak->energy)
        *self->peak = *kept;
}

static void write_array(writer *out, const char *name, const double *values, size_t count)
{
    writer_printf(out, "\n\"%s\":[", name);
    for (size_t k = 0; k < count; k++) {
        writer_text(out, k > 0 ? "," : "");
        page_number(out, values[k]);
    }
    writer_text(out, "]");
}

static void write_station(const profile *kept, size_t nodes, writer *out)
{
    writer_text(out, "{\"x\":");
    page_number(out, kept->x);
    writer_text(out, ",\"R\":");
    page_number(out, kept->reynolds);
    for (size_t field = 0; field < MOWNS_FIELDS; field++) {
        double modulus[MOST_NODES];
        for (size_t k = 0; k < nodes; k++)
            modulus[k] = cabs(kept->q[field][k]);
        writer_text(out, field > 0 ? "," : ",\"modulus\":{");
        write_array(out, field_names[field], modulus, nodes);
    }
    for (size_t field = 0; field < BASE_FIELDS; field++) {
        writer_text(out, field > 0 ? "," : "},\"base\":{");
        write_array(out, base_names[field], kept->base[field], nodes);
    }
    writer_text(out, "}}");
}

void profiles_write(const profiles *self, writer *out)
{
    double y[MOST_NODES];
    for (size_t k = 0; k < self->nodes; k++)
        y[k] = self->grid->y[spread_index(k, self->nodes, self->grid->ny)];
    writer_text(out, "{");
    write_array(out, "y", y, self->nodes);
    writer_text(out, ",\"stations\":[");
    for (size_t i = 0; i < self->stations.count; i++) {
        write_station(sample_at(&self->stations, i), self->nodes, out);
        writer_text(out, ",");
    }
    if (self->stations.count > 0)
        write_station(self->peak, self->nodes, out);
    writer_text(out, "]}");
}
