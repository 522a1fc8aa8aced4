/* An HDF5 file driver that writes through a writer, and never tells the library of a failure.
 *
 * Once a write has failed, HDF5 cannot close the file, and it crashes when it tries again at exit.
 * With this driver the library always closes cleanly, and the writer holds the true cause. */
#ifndef SUPPORT_HDF5_DRIVER_H
#define SUPPORT_HDF5_DRIVER_H

#include "files/writer.h"

#include <hdf5.h>

/* Negative on failure. The caller ends it with H5FDunregister, after closing the file. */
hid_t driver_register(void);

/* Starts an HDF5 file in `out`, which must stay open until H5Fclose. Negative on failure. */
hid_t driver_create_file(hid_t driver, writer *out);

#endif
