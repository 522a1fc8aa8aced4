/* The two sides of a table that has an attachment line inside it. `nose` is the row of least x
 * where the table goes round one, and otherwise 0. */
#ifndef SIDES_H
#define SIDES_H

#include "surface.h"

#include <string.h>

/* The rows on either side of an attachment line. Those between are too near it to trust. */
typedef struct parting {
    size_t before, after;
} parting;

static inline double speed(const surface *path, size_t index)
{
    return path->rows[index].at[ROW_SPEED];
}

static inline void remove_rows(surface *path, size_t first, size_t count)
{
    path->count -= count;
    memmove(path->rows + first, path->rows + first + count, (path->count - first) * sizeof(row));
}

/* Each returns false if it finds no attachment line. After a success, the speed changes sign at the
 * line. */
bool part_by_sign(surface *path, size_t nose, parting *found);
bool part_by_dip(surface *path, size_t nose, parting *found);

bool upper_comes_first(const surface *path, size_t nose);
void keep_side(surface *path, parting at, bool first_side);

#endif
