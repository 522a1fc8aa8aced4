#include "station.h"

#include "check.h"

#include <stdlib.h>

void inlet_open(inlet *self, const mowns_problem *problem, double finer, double taller,
                mowns_terms terms)
{
    const mowns_grid *grid = problem->grid;
    const size_t ny = 1 + (size_t)lround(finer * (double)(grid->ny - 1));
    mowns_error error;
    *self = (inlet){.problem = *problem, .length = ny * MOWNS_FIELDS};
    assert_false(mowns_grid_create(ny, taller * grid->y_max, grid->y_half, &self->grid, &error));
    self->problem.grid = self->grid;
    assert_false(mowns_operators_create(&self->problem, self->grid, &self->operators, &error));
    assert_false(mowns_operators_move(self->operators, problem->x_start, terms, &error));
    assert_false(mowns_pencil_create(ny, &self->pencil, &error));
    self->spectrum = inlet_vector(self);
}

void inlet_close(inlet *self)
{
    free(self->spectrum);
    mowns_pencil_destroy(self->pencil);
    mowns_operators_destroy(self->operators);
    mowns_grid_destroy(self->grid);
}

void inlet_linearise(inlet *self, mowns_complex wavenumber)
{
    self->form = (mowns_pencil_form){.omega = self->problem.omega, .wavenumber = wavenumber};
    mowns_operators_pencil(self->operators, &self->form, self->pencil);
}

void inlet_spectrum(inlet *self)
{
    mowns_error error;
    assert_false(mowns_dense_eigenvalues(self->pencil, 0.1, self->spectrum, &self->count, &error));
}

mowns_complex inlet_nearest(const inlet *self, mowns_complex target)
{
    mowns_complex nearest = INFINITY;
    for (size_t i = 0; i < self->count; i++)
        if (cabs(self->spectrum[i] - target) < cabs(nearest - target))
            nearest = self->spectrum[i];
    return nearest;
}

mowns_complex *inlet_vector(const inlet *self)
{
    mowns_complex *q = calloc(self->length, sizeof *q);
    assert_non_null(q);
    return q;
}

double inlet_norm(const inlet *self, const mowns_complex *q)
{
    double norm = 0.0;
    for (size_t i = 0; i < self->length; i++)
        norm = hypot(norm, cabs(q[i]));
    return norm;
}
