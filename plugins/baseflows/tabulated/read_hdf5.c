/* HDF5: datasets of one shape in any group. Coordinates may be vectors instead. */
#include "mesh.h"

#include "hdf5/h5.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct listing {
    const char *names[H5_MOST_ENTRIES];
    char paths[H5_MOST_ENTRIES][H5_PATH_SIZE + 1];
} listing;

/* Repeats a coordinate vector over the other index. If both indices are as long as it is, x is
 * taken to run along the one over which u changes less. */
static void spread(mesh *m, int role, size_t length, bool x_is_fast)
{
    const size_t slow = m->points / m->fast;
    const bool is_fast = slow == m->fast ? x_is_fast == (role == X) : length == m->fast;
    for (size_t k = m->points; k-- > 0;)
        m->of[role][k] = m->of[role][is_fast ? k % m->fast : k / m->fast];
}

static bool changes_less_along_rows(const mesh *m, const double *u)
{
    const size_t middle = m->points / m->fast / 2 * m->fast;
    const double along = u[middle + m->fast - 1] - u[middle];
    const double across = u[m->points - m->fast + m->fast / 2] - u[m->fast / 2];
    return along * along < across * across;
}

static mowns_status read_role(mesh *m, const h5_file *file, const h5_entry *entry,
                              const h5_entry *model, int role, mowns_error *error)
{
    const bool whole = entry->rank == 2 && !memcmp(entry->shape, model->shape, sizeof entry->shape);
    const bool vector = role <= Z && entry->rank == 1 &&
                        (entry->shape[0] == model->shape[0] || entry->shape[0] == model->shape[1]);
    if (!whole && !vector)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: \"%s\" is %zu by %zu, but \"%s\" is %zu by %zu; all variables must "
                          "be given at the grid's nodes",
                          file->origin, entry->path, entry->shape[0], entry->shape[1], model->path,
                          model->shape[0], model->shape[1]);
    MOWNS_TRY(h5_read(file, entry, m->of[role], error));
    if (vector)
        spread(m, role, entry->shape[0],
               changes_less_along_rows(m, m->of[U] ? m->of[U] : m->of[RHO_U]));
    return mesh_to_si(m, role, error);
}

static mowns_status take(mesh *m, const h5_file *file, listing *list, mowns_error *error)
{
    for (size_t k = 0; k < file->count; k++) {
        const h5_entry *entry = &file->entries[k];
        const char *slash = entry->is_attribute ? NULL : strrchr(entry->path, '/');
        if (entry->rank == 0)
            mesh_state(m, slash ? slash + 1 : entry->path, entry->value);
        else if (!entry->is_attribute)
            (void)snprintf(list->paths[k], sizeof list->paths[k], "/%s", entry->path);
        list->names[k] = list->paths[k];
    }
    int index[ROLES];
    MOWNS_TRY(mesh_cast(m, list->names, file->count, index, error));
    const h5_entry *model = &file->entries[index[index[U] < 0 ? RHO_U : U]];
    if (model->rank != 2)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: \"%s\" has %zu dimensions longer than 1; expected one plane of a "
                          "structured grid",
                          file->origin, model->path, model->rank);
    m->fast = model->shape[1];
    const bool huge = model->shape[0] > MESH_MOST_POINTS || m->fast > MESH_MOST_POINTS;
    MOWNS_TRY(mesh_allocate(m, huge ? SIZE_MAX : model->shape[0] * m->fast, index, error));
    for (int role = ROLES; role-- > 0;)
        if (m->of[role])
            MOWNS_TRY(read_role(m, file, &file->entries[index[role]], model, role, error));
    return MOWNS_OK;
}

mowns_status read_hdf5(mesh *m, mowns_error *error)
{
    listing *list = calloc(1, sizeof *list);
    if (!list)
        return mowns_no_memory(error, m->asked->file);
    h5_file file;
    mowns_status status = h5_open(m->asked->file, &file, error);
    if (status == MOWNS_OK)
        status = take(m, &file, list, error);
    h5_close(&file);
    free(list);
    return status;
}
