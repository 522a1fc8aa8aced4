/* The numbers that the report plots along the wall. */
#ifndef OUTPUTS_CURVES_H
#define OUTPUTS_CURVES_H

#include "files/writer.h"
#include "sample.h"

#include <mowns/problem.h>
#include <mowns/record.h>

typedef struct curves {
    const mowns_problem *problem;
    sample rows;
    double n_max, n_max_reynolds; /* over every station, sampled or not */
} curves;

mowns_status curves_create(curves *self, const mowns_problem *problem, mowns_error *error);
void curves_destroy(curves *self);
void curves_add(curves *self, const mowns_record *record);

/* As JSON: an array for each column of stations.csv and each measure of the base flow, and the
 * largest N-factor. */
void curves_write(const curves *self, writer *out);

#endif
