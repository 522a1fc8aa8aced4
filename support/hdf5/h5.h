/* The arrays and single numbers of an HDF5 file. Links to other files are not followed. */
#ifndef SUPPORT_H5_H
#define SUPPORT_H5_H

#include <mowns/base.h>

enum { H5_MOST_ENTRIES = 4096, H5_PATH_SIZE = 256 };

/* A numeric dataset, or an attribute of the root. */
typedef struct h5_entry {
    char path[H5_PATH_SIZE];
    size_t rank, shape[2]; /* without dimensions of length one; the first two of them */
    bool is_complex;       /* a compound of r and i */
    bool is_attribute;
    double value; /* of a real entry of rank 0 */
} h5_entry;

typedef struct h5_file {
    const char *origin;
    int64_t id;
    size_t count;
    h5_entry *entries;
} h5_file;

bool h5_is_hdf5(const char *path);

/* `path` must outlive the file. Call h5_close afterwards, even on failure. */
mowns_status h5_open(const char *path, h5_file *file, mowns_error *error);
void h5_close(h5_file *file);

/* NULL if there is no such entry. */
const h5_entry *h5_find(const h5_file *file, const char *path);

/* A whole real dataset. */
mowns_status h5_read(const h5_file *file, const h5_entry *entry, double *values,
                     mowns_error *error);

/* One row of a complex dataset that must have two dimensions and `columns` columns. */
mowns_status h5_read_row(const h5_file *file, const h5_entry *entry, size_t row, size_t columns,
                         mowns_complex *values, mowns_error *error);

#endif
