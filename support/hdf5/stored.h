/* Reads only values that a file really holds. */
#ifndef SUPPORT_HDF5_STORED_H
#define SUPPORT_HDF5_STORED_H

#include "library.h"

/* Reads all of a real dataset, between h5_enter and h5_leave. A message goes on from the dataset's
 * name: "was never written". */
mowns_status h5_read_stored(hid_t set, double *values, mowns_error *error);

#endif
