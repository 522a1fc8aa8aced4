#include "stored.h"

#include "h5.h"
#include "open.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool has_all_chunks(hid_t set, hid_t creation, hid_t space)
{
    hsize_t shape[H5S_MAX_RANK], chunk[H5S_MAX_RANK], needed = 1, found = 0;
    const int rank = H5Sget_simple_extent_dims(space, shape, NULL);
    if (H5Pget_chunk(creation, H5S_MAX_RANK, chunk) != rank)
        return false;
    for (int k = 0; k < rank; k++)
        needed *= (shape[k] + chunk[k] - 1) / chunk[k];
    return H5Dget_num_chunks(set, space, &found) >= 0 && found >= needed;
}

/* A writer that chose a fill value other than zero means it, wherever nothing else is written. */
static bool is_written(hid_t set, hid_t creation, hid_t space)
{
    double fill = 0.0;
    if (H5Pget_fill_value(creation, H5T_NATIVE_DOUBLE, &fill) >= 0 && fill != 0.0)
        return true;
    if (H5Pget_layout(creation) == H5D_CHUNKED)
        return has_all_chunks(set, creation, space);
    return H5Pget_external_count(creation) > 0 || H5Dget_storage_size(set) > 0;
}

/* Reads the part `from` of a dataset that is not virtual to the part `to` of the values. */
static mowns_status read_part(hid_t set, hid_t from, hid_t to, double *values, mowns_error *error)
{
    const hid_t creation = H5Dget_create_plist(set), space = H5Dget_space(set);
    const bool is_virtual = H5Pget_layout(creation) == H5D_VIRTUAL;
    const bool written = creation < 0 || is_written(set, creation, space);
    const bool whole = from == H5S_ALL || H5Sget_select_type(from) == H5S_SEL_ALL;
    const bool read = written && !is_virtual && (whole || H5Sselect_copy(space, from) >= 0) &&
                      H5Dread(set, H5T_NATIVE_DOUBLE, to, space, H5P_DEFAULT, values) >= 0;
    (void)H5Sclose(space);
    (void)H5Pclose(creation);
    if (read)
        return MOWNS_OK;
    if (is_virtual)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "is itself virtual; copy the values with h5repack");
    if (!written)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "was created, but not all of it was ever written");
    return mowns_fail(error, MOWNS_BAD_INPUT,
                      "cannot be read as real numbers; it may be damaged, or compressed with a "
                      "filter that this HDF5 lacks");
}

/* Looks where HDF5 would: at an absolute name, under HDF5_VDS_PREFIX, beside the file that holds
 * the virtual dataset, and in the working folder. */
static mowns_status open_source(hid_t set, const char *name, hid_t *file, mowns_error *error)
{
    if (!strcmp(name, ".")) {
        *file = H5Iget_file_id(set);
        return MOWNS_OK;
    }
    char folder[PATH_MAX] = "", path[2 * PATH_MAX];
    (void)H5Fget_name(set, folder, sizeof folder);
    char *slash = strrchr(folder, '/');
    *(slash ? slash + 1 : folder) = '\0';
    const char *prefix = getenv("HDF5_VDS_PREFIX"),
               *plain = *name == '/' ? strrchr(name, '/') + 1 : name;
    const char *const places[][3] = {{"", "", *name == '/' ? name : ""},
                                     {prefix ? prefix : "", "/", prefix ? plain : ""},
                                     {folder, "", plain},
                                     {"", "", plain}};
    for (size_t k = 0; k < sizeof places / sizeof *places; k++) {
        (void)snprintf(path, sizeof path, "%s%s%s", places[k][0], places[k][1], places[k][2]);
        if (h5_is_hdf5(path))
            return h5_open_to_read(path, file, error);
    }
    return mowns_fail(error, MOWNS_BAD_INPUT, "cannot be found");
}

static mowns_status read_source(hid_t set, hid_t creation, size_t k, double *values,
                                mowns_error *error)
{
    char file_name[PATH_MAX] = "", set_name[H5_PATH_SIZE] = "";
    (void)H5Pget_virtual_filename(creation, k, file_name, sizeof file_name - 1);
    (void)H5Pget_virtual_dsetname(creation, k, set_name, sizeof set_name - 1);
    hid_t file = H5I_INVALID_HID;
    mowns_status status = open_source(set, file_name, &file, error);
    const hid_t source = H5Dopen2(file, set_name, H5P_DEFAULT), to = H5Dget_space(set);
    const hid_t from = H5Pget_virtual_srcspace(creation, k),
                part = H5Pget_virtual_vspace(creation, k);
    if (status == MOWNS_OK && (source < 0 || from < 0 || H5Sselect_copy(to, part) < 0))
        status = mowns_fail(error, MOWNS_BAD_INPUT, "cannot be found");
    if (status == MOWNS_OK)
        status = read_part(source, from, to, values, error);
    (void)H5Sclose(part);
    (void)H5Sclose(from);
    (void)H5Sclose(to);
    (void)H5Dclose(source);
    (void)H5Fclose(file);
    if (status != MOWNS_OK)
        (void)mowns_fail(error, status, "is a virtual dataset, and its source \"%s\" in %s %s",
                         set_name, file_name, error->message);
    return status;
}

/* HDF5 gives the fill value for a source that it cannot open, so the sources are read one by one.
 */
static mowns_status read_virtual(hid_t set, hid_t creation, double *values, mowns_error *error)
{
    const hid_t space = H5Dget_space(set);
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    (void)H5Sclose(space);
    for (hssize_t k = 0; k < count; k++)
        values[k] = NAN;
    size_t sources = 0;
    (void)H5Pget_virtual_count(creation, &sources);
    for (size_t k = 0; k < sources; k++)
        MOWNS_TRY(read_source(set, creation, k, values, error));
    for (hssize_t k = 0; k < count; k++)
        if (isnan(values[k]))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "is a virtual dataset whose sources leave part of it without values");
    return MOWNS_OK;
}

mowns_status h5_read_stored(hid_t set, double *values, mowns_error *error)
{
    const hid_t creation = H5Dget_create_plist(set);
    const mowns_status status = H5Pget_layout(creation) == H5D_VIRTUAL
                                    ? read_virtual(set, creation, values, error)
                                    : read_part(set, H5S_ALL, H5S_ALL, values, error);
    (void)H5Pclose(creation);
    return status;
}
