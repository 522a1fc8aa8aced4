#include "h5.h"

#include "library.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lists an entry, and closes its type and space. NULL if it is not numeric, or the list is full. */
static h5_entry *add_entry(h5_file *file, const char *path, hid_t type, hid_t space)
{
    const H5T_class_t class = H5Tget_class(type);
    const bool is_complex = class == H5T_COMPOUND && H5Tget_member_index(type, "r") >= 0 &&
                            H5Tget_member_index(type, "i") >= 0;
    hsize_t shape[H5S_MAX_RANK];
    const int rank = H5Sget_simple_extent_dims(space, shape, NULL);
    const bool empty = H5Sget_simple_extent_npoints(space) <= 0;
    (void)H5Tclose(type);
    (void)H5Sclose(space);
    if ((class != H5T_FLOAT && class != H5T_INTEGER && !is_complex) || rank < 0 || empty ||
        strlen(path) >= H5_PATH_SIZE || file->count > H5_MOST_ENTRIES)
        return NULL;
    h5_entry *entry = &file->entries[file->count++];
    *entry = (h5_entry){.shape = {1, 1}, .is_complex = is_complex, .value = NAN};
    (void)snprintf(entry->path, sizeof entry->path, "%s", path);
    for (int k = 0; k < rank; k++)
        if (shape[k] > 1 && entry->rank++ < 2)
            entry->shape[entry->rank - 1] = (size_t)shape[k];
    return entry;
}

static herr_t visit_link(hid_t root, const char *path, const H5L_info_t *link, void *file)
{
    const hid_t set = link->type == H5L_TYPE_HARD ? H5Dopen2(root, path, H5P_DEFAULT) : -1;
    if (set < 0)
        return 0;
    h5_entry *entry = add_entry(file, path, H5Dget_type(set), H5Dget_space(set));
    if (entry && entry->rank == 0)
        (void)H5Dread(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, &entry->value);
    (void)H5Dclose(set);
    return 0;
}

static herr_t visit_attribute(hid_t root, const char *name, const H5A_info_t *about, void *file)
{
    (void)about;
    const hid_t attribute = H5Aopen(root, name, H5P_DEFAULT);
    h5_entry *entry = add_entry(file, name, H5Aget_type(attribute), H5Aget_space(attribute));
    if (entry)
        entry->is_attribute = true;
    if (entry && entry->rank == 0)
        (void)H5Aread(attribute, H5T_NATIVE_DOUBLE, &entry->value);
    (void)H5Aclose(attribute);
    return 0;
}

bool h5_is_hdf5(const char *path)
{
    const h5_reporter before = h5_enter();
    const bool is = H5Fis_hdf5(path) > 0;
    h5_leave(before);
    return is;
}

mowns_status h5_open(const char *path, h5_file *file, mowns_error *error)
{
    *file = (h5_file){.origin = path, .entries = calloc(H5_MOST_ENTRIES + 1, sizeof(h5_entry))};
    if (!file->entries)
        return mowns_no_memory(error, path);
    const h5_reporter before = h5_enter();
    const hid_t id = file->id = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    const bool listed =
        id >= 0 && H5Lvisit(id, H5_INDEX_NAME, H5_ITER_INC, visit_link, file) >= 0 &&
        H5Aiterate2(id, H5_INDEX_NAME, H5_ITER_INC, NULL, visit_attribute, file) >= 0;
    h5_leave(before);
    if (!listed)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "HDF5 cannot open %s: it is damaged, cut short, or still being written",
                          path);
    if (file->count > H5_MOST_ENTRIES)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s has more than the limit of %d datasets and attributes", path,
                          H5_MOST_ENTRIES);
    return MOWNS_OK;
}

void h5_close(h5_file *file)
{
    if (file->id > 0) {
        const h5_reporter before = h5_enter();
        (void)H5Fclose(file->id);
        h5_leave(before);
    }
    free(file->entries);
    *file = (h5_file){0};
}

const h5_entry *h5_find(const h5_file *file, const char *path)
{
    for (size_t k = 0; k < file->count; k++)
        if (!strcmp(file->entries[k].path, path))
            return &file->entries[k];
    return NULL;
}

mowns_status h5_read(const h5_file *file, const h5_entry *entry, double *values, mowns_error *error)
{
    const h5_reporter before = h5_enter();
    const hid_t set = entry->is_attribute ? -1 : H5Dopen2(file->id, entry->path, H5P_DEFAULT);
    const herr_t read = H5Dread(set, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values);
    (void)H5Dclose(set);
    h5_leave(before);
    if (read < 0)
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "%s: cannot read \"%s\" as real numbers; it may be damaged, or compressed "
            "with a filter that this HDF5 lacks",
            file->origin, entry->path);
    return MOWNS_OK;
}

mowns_status h5_read_row(const h5_file *file, const h5_entry *entry, size_t row, size_t columns,
                         mowns_complex *values, mowns_error *error)
{
    const hsize_t start[] = {row, 0}, count[] = {1, columns};
    hsize_t shape[H5S_MAX_RANK];
    const h5_reporter before = h5_enter();
    const hid_t type = h5_complex_type();
    const hid_t set = H5Dopen2(file->id, entry->path, H5P_DEFAULT);
    const hid_t stored = H5Dget_space(set), wanted = H5Screate_simple(2, count, NULL);
    const bool read = entry->is_complex && H5Sget_simple_extent_dims(stored, shape, NULL) == 2 &&
                      row < shape[0] && shape[1] == columns &&
                      H5Sselect_hyperslab(stored, H5S_SELECT_SET, start, NULL, count, NULL) >= 0 &&
                      H5Dread(set, type, wanted, stored, H5P_DEFAULT, values) >= 0;
    (void)H5Sclose(wanted);
    (void)H5Sclose(stored);
    (void)H5Dclose(set);
    (void)H5Tclose(type);
    h5_leave(before);
    if (!read)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: cannot read row %zu of \"%s\" as %zu complex numbers", file->origin,
                          row, entry->path, columns);
    return MOWNS_OK;
}
