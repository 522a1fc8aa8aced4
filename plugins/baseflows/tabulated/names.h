/* The names that variables and conditions go by in the files of flow solvers. */
#ifndef TABULATED_NAMES_H
#define TABULATED_NAMES_H

#include "formats/dataset.h"

const char *role_key(int role);

/* The last part of a path in a file, which begins with '/'; or any other name whole. */
void name_leaf(const char *name, char leaf[TEXT_NAME_SIZE]);

/* Whether `fields` gives this very name or path. */
bool name_is_chosen(const settings *asked, const char *name);

/* Whether a variable of this name could be taken for the role, or for any. A reader need not load
 * the others. */
bool name_could_be(const settings *asked, const char *name, int role);
bool name_is_wanted(const settings *asked, const char *name);

/* Keeps a number that the file states, if its name is that of a condition. */
void name_condition(double stated[CONDITIONS], const char *name, double value);

/* Sets cast[role] to the array of the zone that plays it, or to NULL. */
mowns_status names_cast(const settings *asked, zone *z, array *cast[ROLES], mowns_error *error);

#endif
