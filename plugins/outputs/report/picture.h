/* The data for the picture of the disturbance field.
 *
 * Stations may lie wavelengths apart, so the field itself cannot be interpolated between them. Each
 * field is split as  q(x, y) = amplitude(x) shape(x, y) exp(i phase(x)),  with a phase that counts
 * whole turns. All three vary slowly, and the page puts the wave together at every pixel. */
#ifndef OUTPUTS_PICTURE_H
#define OUTPUTS_PICTURE_H

#include "files/writer.h"
#include "sample.h"

#include <mowns/problem.h>
#include <mowns/record.h>

enum { PICTURE_ROWS = 96 };

/* One field at the latest station. */
typedef struct picture_wave {
    double phase;
    double change;                    /* how far the shape has moved since the inlet, in radians */
    mowns_complex unit[PICTURE_ROWS]; /* q over its norm, or zero */
} picture_wave;

typedef struct picture {
    const mowns_grid *grid;
    size_t rows, nodes[PICTURE_ROWS];
    double x, wavenumber; /* at the latest station */
    picture_wave waves[MOWNS_FIELDS];
    sample columns;
} picture;

mowns_status picture_create(picture *self, const mowns_problem *problem, mowns_error *error);
void picture_destroy(picture *self);
void picture_add(picture *self, const mowns_record *record);

/* As JSON: y, x, R, and for each field its amplitude, phase, change and shape. A shape is base64 of
 * signed bytes, [column][row][re, im], in which 127 stands for 1. */
void picture_write(const picture *self, writer *out);

#endif
