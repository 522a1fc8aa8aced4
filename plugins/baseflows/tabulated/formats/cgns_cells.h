/* The cells of an unstructured CGNS zone. */
#ifndef TABULATED_CGNS_CELLS_H
#define TABULATED_CGNS_CELLS_H

#include "cgns_tree.h"

/* Adds the elements of the base's cell dimension to the dataset's last zone, in the order of their
 * numbers, which is that of values at the cells. */
mowns_status cgns_add_cells(dataset *d, const cgns_node *from, int dimension, mowns_error *error);

#endif
