/* HDF5: datasets of one shape in any group, or a group for each block. Coordinates may be vectors
 * instead, and the flow may be given at the cells. */
#include "formats.h"
#include "names.h"

#include "hdf5/h5.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ALIKE = 4 }; /* datasets of one name that are loaded, to see if they are the same */

/* The entries whose paths begin with `prefix`. */
typedef struct block {
    dataset *d;
    const h5_file *file;
    const char *prefix;
    size_t length;
} block;

typedef struct named {
    char path[ARRAY_NAME_SIZE], leaf[TEXT_NAME_SIZE];
} named;

static named name_of(const h5_entry *entry)
{
    named name;
    (void)snprintf(name.path, sizeof name.path, "/%s", entry->path);
    name_leaf(name.path, name.leaf);
    return name;
}

static bool is_array_of(const block *b, const h5_entry *entry)
{
    return (entry->rank > 0 || entry->is_broken) && !entry->is_attribute &&
           !strncmp(entry->path, b->prefix, b->length);
}

static bool plays(const block *b, const h5_entry *entry, int role)
{
    return is_array_of(b, entry) && name_could_be(b->d->asked, name_of(entry).path, role);
}

static double size_of(const h5_entry *entry)
{
    return (double)entry->shape[0] * (double)entry->shape[1] * (double)entry->shape[2];
}

static const h5_entry *largest(const block *b, int role, int other_role)
{
    const h5_entry *found = NULL;
    for (const h5_entry *at = b->file->entries; at < b->file->entries + b->file->count; at++)
        if ((plays(b, at, role) || plays(b, at, other_role)) &&
            (!found || size_of(at) > size_of(found)))
            found = at;
    return found;
}

/* Whether an entry has the model's shape, with `fewer` along each index. */
static bool has_shape(const h5_entry *entry, const h5_entry *model, size_t fewer)
{
    size_t rank = 0;
    for (size_t k = 0; k < model->rank && k < 3; k++)
        if (model->shape[k] - fewer > 1 && entry->shape[rank++] != model->shape[k] - fewer)
            return false;
    return rank == entry->rank;
}

/* The shape of the grid's nodes: the velocity's, unless the coordinates have one more each way. */
static h5_entry find_model(const block *b)
{
    const h5_entry *u = largest(b, U, RHO_U), *x = largest(b, X, X), *y = largest(b, Y, Z);
    h5_entry nodes = x ? *x : (h5_entry){.shape = {1, 1, 1}};
    if (x && y && x->rank == 1 && y->rank == 1 && (u ? u->rank == 2 : x->shape[0] != y->shape[0])) {
        const bool x_first = u && u->shape[0] + 1 == x->shape[0];
        nodes = (h5_entry){.rank = 2,
                           .shape = {(x_first ? x : y)->shape[0], (x_first ? y : x)->shape[0], 1}};
    }
    return !u || u->is_broken || (nodes.rank > 1 && has_shape(u, &nodes, 1)) ? nodes : *u;
}

/* If both indices are as long as a coordinate vector, x runs along the one over which u changes
 * less. */
static bool is_x_fast(const block *b, const zone *z)
{
    for (const array *a = z->array; a < z->array + z->arrays; a++) {
        if (!a->values ||
            !(name_could_be(b->d->asked, a->name, U) || name_could_be(b->d->asked, a->name, RHO_U)))
            continue;
        const size_t side = z->size[0] - a->at_cells, middle = side / 2 * side;
        const double along = a->values[middle + side - 1] - a->values[middle];
        const double across = a->values[side * side - side + side / 2] - a->values[side / 2];
        return along * along < across * across;
    }
    return true;
}

/* Repeats a coordinate vector over the other index. */
static void spread(const block *b, array *a, size_t length)
{
    const zone *z = dataset_last(b->d);
    const size_t fast = z->size[0];
    const bool is_fast = fast == z->size[1]
                             ? is_x_fast(b, z) == name_could_be(b->d->asked, a->name, X)
                             : length == fast;
    for (size_t k = z->points; k-- > 0;)
        a->values[k] = a->values[is_fast ? k % fast : k / fast];
}

static bool is_vector(const block *b, const h5_entry *entry, const h5_entry *model)
{
    return entry->rank == 1 && model->rank == 2 &&
           (plays(b, entry, X) || plays(b, entry, Y) || plays(b, entry, Z)) &&
           (entry->shape[0] == model->shape[0] || entry->shape[0] == model->shape[1]);
}

static bool is_worth_loading(const block *b, const named *name)
{
    const zone *z = dataset_last(b->d);
    size_t alike = 0;
    for (const array *a = z->array; a < z->array + z->arrays; a++)
        alike += a->values && !strcmp(strrchr(a->name, '/'), strrchr(name->path, '/'));
    return name_is_chosen(b->d->asked, name->path) ||
           (alike < MOST_ALIKE && name_is_wanted(b->d->asked, name->path));
}

static mowns_status add_entry(const block *b, const h5_entry *entry, const h5_entry *model,
                              mowns_error *error)
{
    const named name = name_of(entry);
    const char *origin = b->file->origin;
    const bool at_cells = model->rank > 1 && has_shape(entry, model, 1) && !entry->is_broken;
    const bool vector = is_vector(b, entry, model);
    array *a = NULL;
    MOWNS_TRY(dataset_add_array(b->d, name.path, at_cells, is_worth_loading(b, &name), &a, origin,
                                error));
    if (entry->is_broken) {
        (void)h5_read(b->file, entry, NULL, error);
        if (!a->values)
            remark(b->d->told, true, "%s. Any variable that it led to is left out", error->message);
        return array_spoil(a, error);
    }
    if (!a->values)
        return MOWNS_OK;
    if (!at_cells && !vector && !has_shape(entry, model, 0)) {
        (void)mowns_fail(error, MOWNS_BAD_INPUT,
                         "%s: \"%s\" is %zu by %zu, but the grid is %zu by %zu; each variable must "
                         "be given at the grid's nodes, or at its cells",
                         origin, entry->path, entry->shape[0], entry->shape[1], model->shape[0],
                         model->shape[1]);
        return array_spoil(a, error);
    }
    if (h5_read(b->file, entry, a->values, error) != MOWNS_OK)
        return array_spoil(a, error);
    if (vector)
        spread(b, a, entry->shape[0]);
    return MOWNS_OK;
}

static mowns_status add_block(const block *b, mowns_error *error)
{
    const h5_entry model = find_model(b);
    if (model.rank > 3)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: \"%s\" has %zu dimensions longer than 1; expected one plane",
                          b->file->origin, model.path, model.rank);
    double size[] = {1.0, 1.0, 1.0};
    for (size_t k = 0; k < model.rank; k++)
        size[k] = (double)model.shape[model.rank - 1 - k];
    MOWNS_TRY(dataset_add_grid(b->d, size, b->file->origin, error));
    for (int vectors = 0; vectors < 2; vectors++) /* spread needs the velocity */
        for (const h5_entry *at = b->file->entries; at < b->file->entries + b->file->count; at++)
            if (is_array_of(b, at) && is_vector(b, at, &model) == vectors)
                MOWNS_TRY(add_entry(b, at, &model, error));
    return MOWNS_OK;
}

/* The group of an entry, if the entry is an x that no other x in the group comes before, and the
 * group has a velocity or is part of a grid. */
static bool find_block(const block *whole, const h5_entry *entry, block *found)
{
    const char *slash = strrchr(entry->path, '/');
    if (!slash || !plays(whole, entry, X))
        return false;
    *found = (block){whole->d, whole->file, entry->path, (size_t)(slash + 1 - entry->path)};
    return largest(found, X, X) == entry && (whole->d->is_grid || largest(found, U, RHO_U));
}

static mowns_status take(dataset *d, const h5_file *file, mowns_error *error)
{
    const block whole = {d, file, "", 0};
    block part;
    size_t blocks = 0;
    bool chosen = false; /* `fields` picks one group by its path */
    for (const h5_entry *at = file->entries; at < file->entries + file->count; at++) {
        const named name = name_of(at);
        if (at->rank == 0)
            name_condition(d->stated, at->is_attribute ? at->path : name.leaf, at->value);
        blocks += find_block(&whole, at, &part);
        chosen |= strchr(at->path, '/') && name_is_chosen(d->asked, name.path);
    }
    if (blocks < 2 || chosen)
        return add_block(&whole, error);
    for (const h5_entry *at = file->entries; at < file->entries + file->count; at++)
        if (find_block(&whole, at, &part))
            MOWNS_TRY(add_block(&part, error));
    return MOWNS_OK;
}

mowns_status mowns_read_hdf5(dataset *d, const source *file, mowns_error *error)
{
    h5_file opened;
    mowns_status status = h5_open(file->path, &opened, error);
    if (status == MOWNS_OK)
        status = take(d, &opened, error);
    h5_close(&opened);
    return status;
}

bool mowns_hdf5_has(const char *file, const char *link)
{
    return h5_has(file, link);
}
