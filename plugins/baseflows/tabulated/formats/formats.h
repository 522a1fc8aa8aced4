/* The readers, and the choice among them. */
#ifndef TABULATED_FORMATS_H
#define TABULATED_FORMATS_H

#include "bytes.h"

/* Reads the case's file, with its grid_file, in whatever formats they have. */
mowns_status formats_read(dataset *d, mowns_error *error);

/* The same for a file in memory, in a format that needs no library. */
mowns_status formats_parse(dataset *d, const source *file, mowns_error *error);

/* These two take the result of text_decode. */
reader read_table, read_tecplot;
reader read_plot3d, read_vtk_legacy;

/* Whether the file begins as Plot3D's do, and whether its length then fits a grid or a solution. */
bool plot3d_is_likely(const source *file);
bool plot3d_fits(const source *file, bool as_grid);

/* Each of these needs a library, so it lies in a module that only a file of its format loads. */
MOWNS_API reader mowns_read_hdf5, mowns_read_cgns, mowns_read_vtk_xml;

/* In the HDF5 module: whether a file has a link of this path. */
typedef bool hdf5_probe(const char *file, const char *link);
MOWNS_API hdf5_probe mowns_hdf5_has;

#endif
