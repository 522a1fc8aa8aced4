/* The process's one lock on the HDF5 library, many builds of which are not thread-safe. A study
 * runs cases on several threads, so a plugin or a host program must hold this lock around its own
 * calls to HDF5. The lock is not recursive, and taking it does not load HDF5. */
#ifndef MOWNS_HDF5_LOCK_H
#define MOWNS_HDF5_LOCK_H

#include <mowns/base.h>

MOWNS_API void mowns_hdf5_lock(void);
MOWNS_API void mowns_hdf5_unlock(void);

#endif
