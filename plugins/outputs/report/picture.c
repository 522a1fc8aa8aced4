#include "picture.h"

#include "../common/fields.h"
#include "files/base64.h"
#include "page/page.h"
#include "profiles/thickness.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_COLUMNS = 1000 };
static const double layers_shown = 2.5; /* the picture's height over the boundary layer's */

enum { AMPLITUDE, PHASE, CHANGE, NUMBERS };

typedef struct column {
    double x, reynolds;
    double numbers[MOWNS_FIELDS][NUMBERS];
    int8_t shape[MOWNS_FIELDS][PICTURE_ROWS][2];
} column;

/* The layer's greatest thickness among a few stations, or 0 where none can be had. A base flow that
 * fails here fails in the analysis too, which reports it. */
static double layer_thickness(const mowns_problem *problem)
{
    enum { PROBES = 3 };
    const mowns_grid *grid = problem->grid;
    double thickness = 0.0;
    for (size_t k = 0; k < PROBES; k++) {
        mowns_profile probe = {.x = mowns_station_x(problem, spread_index(k, PROBES, problem->nx)),
                               .ny = grid->ny,
                               .y = grid->y,
                               .points = calloc(grid->ny, sizeof(mowns_point))};
        mowns_error ignored;
        if (probe.points && problem->profile(problem->baseflow, &probe, &ignored) == MOWNS_OK)
            thickness =
                fmax(thickness, thicknesses_of(&problem->flow, &probe, grid->weight).delta99);
        free(probe.points);
    }
    return thickness;
}

mowns_status picture_create(picture *self, const mowns_problem *problem, mowns_error *error)
{
    const mowns_grid *grid = problem->grid;
    const double thickness = layer_thickness(problem);
    const double top = thickness > 0.0 ? layers_shown * thickness : grid->y_max;
    size_t below = 2;
    while (below < grid->ny && grid->y[below - 1] < top)
        below++;
    self->grid = grid;
    self->rows = below < PICTURE_ROWS ? below : PICTURE_ROWS;
    for (size_t k = 0; k < self->rows; k++)
        self->nodes[k] = spread_index(k, self->rows, below);
    return sample_create(&self->columns, MOST_COLUMNS, sizeof(column), error);
}

void picture_destroy(picture *self)
{
    sample_destroy(&self->columns);
}

static double squared(mowns_complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Scales `values` so that the largest modulus is 1, and returns what it was. The first division
 * keeps the squares in range. */
static double scale_to_one(mowns_complex *values, size_t count)
{
    double bound = 0.0;
    for (size_t k = 0; k < count; k++) {
        const double size = fabs(creal(values[k])) + fabs(cimag(values[k]));
        bound = size > bound ? size : bound;
    }
    if (bound == 0.0)
        return 0.0;
    double largest = 0.0;
    for (size_t k = 0; k < count; k++) {
        values[k] /= bound;
        largest = squared(values[k]) > largest ? squared(values[k]) : largest;
    }
    largest = sqrt(largest);
    for (size_t k = 0; k < count; k++)
        values[k] /= largest;
    return bound * largest;
}

/* Moves `wave` on to the station whose field is `values`, of largest modulus 1 or 0. The march
 * resolves the field once the carrier is taken out, so what is left of the step in phase is less
 * than half a turn:
 *
 *     phase step = carried + arg( <before, now> exp(-i carried) ),  carried = integral of alpha0 dx
 *     change of shape = arccos |<before, now>|
 */
static void follow(picture_wave *wave, const mowns_complex *values, size_t rows, double carried)
{
    double norm = 0.0;
    for (size_t k = 0; k < rows; k++)
        norm += squared(values[k]);
    const double scale = norm > 0.0 ? 1.0 / sqrt(norm) : 0.0;
    mowns_complex overlap = 0.0;
    for (size_t k = 0; k < rows; k++) {
        overlap += conj(wave->unit[k]) * (scale * values[k]);
        wave->unit[k] = scale * values[k];
    }
    wave->phase += carried;
    if (overlap != 0.0) {
        wave->phase += remainder(carg(overlap) - carried, 2.0 * MOWNS_PI);
        wave->change += acos(fmin(cabs(overlap), 1.0));
    }
}

static int8_t to_byte(double fraction)
{
    return (int8_t)(127.0 * fraction + copysign(0.5, fraction));
}

/* An analysis that has no carrier relates its stations by alpha. */
static double carrying_wavenumber(const mowns_record *record, double before)
{
    if (isfinite(creal(record->carrier)))
        return creal(record->carrier);
    return isfinite(creal(record->alpha)) ? creal(record->alpha) : before;
}

void picture_add(picture *self, const mowns_record *record)
{
    const double wavenumber = carrying_wavenumber(record, self->wavenumber);
    const double step = self->columns.seen > 0 ? record->x - self->x : 0.0;
    const double carried = 0.5 * (self->wavenumber + wavenumber) * step;
    self->x = record->x;
    self->wavenumber = wavenumber;

    column *kept = sample_next(&self->columns);
    kept->x = record->x;
    kept->reynolds = record->reynolds;
    for (size_t field = 0; field < MOWNS_FIELDS; field++) {
        mowns_complex values[PICTURE_ROWS];
        for (size_t k = 0; k < self->rows; k++)
            values[k] = record->q[MOWNS_FIELDS * self->nodes[k] + field];
        picture_wave *wave = &self->waves[field];
        kept->numbers[field][AMPLITUDE] = scale_to_one(values, self->rows);
        follow(wave, values, self->rows, carried);
        kept->numbers[field][PHASE] = wave->phase;
        kept->numbers[field][CHANGE] = wave->change;
        const mowns_complex unwind = cexp(-MOWNS_I * wave->phase);
        for (size_t k = 0; k < self->rows; k++) {
            kept->shape[field][k][0] = to_byte(creal(values[k] * unwind));
            kept->shape[field][k][1] = to_byte(cimag(values[k] * unwind));
        }
    }
}

/* The array of the double that lies `offset` bytes into each column. */
static void write_along(const picture *self, const char *name, size_t offset, writer *out)
{
    writer_printf(out, "\n\"%s\":[", name);
    for (size_t i = 0; i < self->columns.count; i++) {
        const void *value = (const char *)sample_at(&self->columns, i) + offset;
        writer_text(out, i > 0 ? "," : "");
        page_number(out, *(const double *)value);
    }
    writer_text(out, "],");
}

static void write_field(const picture *self, size_t field, writer *out)
{
    static const char *const names[NUMBERS] = {"amplitude", "phase", "change"};
    writer_printf(out, "\"%s\":{", field_names[field]);
    for (size_t n = 0; n < NUMBERS; n++)
        write_along(self, names[n],
                    offsetof(column, numbers) + sizeof(double) * (field * NUMBERS + n), out);
    writer_text(out, "\n\"shape\":\"");
    base64 stream = {.out = out};
    for (size_t i = 0; i < self->columns.count; i++) {
        const column *kept = sample_at(&self->columns, i);
        base64_add(&stream, kept->shape[field], 2 * self->rows);
    }
    base64_end(&stream);
    writer_text(out, "\"}");
}

void picture_write(const picture *self, writer *out)
{
    writer_printf(out, "{\"stride\":%zu,\"y\":[", self->columns.stride);
    for (size_t k = 0; k < self->rows; k++) {
        writer_text(out, k > 0 ? "," : "");
        page_number(out, self->grid->y[self->nodes[k]]);
    }
    writer_text(out, "],");
    write_along(self, "x", offsetof(column, x), out);
    write_along(self, "R", offsetof(column, reynolds), out);
    for (size_t field = 0; field < MOWNS_FIELDS; field++) {
        writer_text(out, field > 0 ? "," : "\"fields\":{");
        write_field(self, field, out);
    }
    writer_text(out, "}}");
}
