/* The inlet's equations on a grid of the test's choosing. Failures fail the test. */
#ifndef MOWNS_TESTS_MODES_STATION_H
#define MOWNS_TESTS_MODES_STATION_H

#include <mowns/dense.h>
#include <mowns/eigen.h>

/* It points into itself, so it stays where inlet_open filled it. */
typedef struct inlet {
    mowns_problem problem; /* with this grid */
    mowns_grid *grid;
    mowns_operators *operators;
    mowns_pencil_form form;
    mowns_pencil *pencil;
    size_t length;
    size_t count; /* of the spectrum, once inlet_spectrum has filled it */
    mowns_complex *spectrum;
} inlet;

/* The problem's grid with `finer` times the cells and `taller` times the height. */
void inlet_open(inlet *self, const mowns_problem *problem, double finer, double taller,
                mowns_terms terms);
void inlet_close(inlet *self);

void inlet_linearise(inlet *self, mowns_complex wavenumber);
void inlet_spectrum(inlet *self);
mowns_complex inlet_nearest(const inlet *self, mowns_complex target);

/* A zero disturbance, for the caller to free. */
mowns_complex *inlet_vector(const inlet *self);
double inlet_norm(const inlet *self, const mowns_complex *q);

#endif
