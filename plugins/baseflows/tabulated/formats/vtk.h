/* What VTK's legacy and XML formats share: the kinds of cell, and arrays of several components. */
#ifndef TABULATED_VTK_H
#define TABULATED_VTK_H

#include "bytes.h"

enum { VTK_VERTEX = 1, VTK_LINE = 3, VTK_STRIP = 6, VTK_POLYGON = 7, VTK_POLYHEDRON = 42 };

/* Numbers as the file lists them. Whoever holds it frees `at`. */
typedef struct numbers {
    double *at;
    size_t count;
} numbers;

/* Cell k ends before nodes[ends[k]]. It has the kind types[k], or `type` if there are none. */
mowns_status vtk_add_cells(dataset *d, numbers nodes, numbers ends, numbers types, int type,
                           const char *origin, mowns_error *error);

/* The components become NAME:0, NAME:1 and so on, as ParaView names them. */
bool vtk_is_wanted(const dataset *d, const char *name, size_t components);

/* With no values, this only lists the name. */
mowns_status vtk_add_array(dataset *d, const char *name, bool at_cells, size_t components,
                           numbers values, const char *origin, mowns_error *error);
mowns_status vtk_add_points(dataset *d, numbers values, const char *origin, mowns_error *error);

/* One coordinate of a rectilinear grid: its values, or with none, `first` and equal steps. */
mowns_status vtk_add_axis(dataset *d, int axis, numbers values, double first, double step,
                          const char *origin, mowns_error *error);

#endif
