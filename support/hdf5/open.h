/* Opens HDF5 files for reading, also where file locks do not work, as on many clusters. Call these
 * between h5_enter and h5_leave. */
#ifndef SUPPORT_HDF5_OPEN_H
#define SUPPORT_HDF5_OPEN_H

#include "library.h"

mowns_status h5_open_to_read(const char *path, hid_t *id, mowns_error *error);

/* A list of access properties with which external links open their files in the same way. */
hid_t h5_link_access(void);

#endif
