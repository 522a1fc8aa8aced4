/* Tables of mowns_param, and the checking of values against them. */
#ifndef MOWNS_HOST_DECLARATION_H
#define MOWNS_HOST_DECLARATION_H

#include "json/document.h"

#include <mowns/params.h>

struct mowns_params {
    const mowns_param *table;
    json_t *values; /* an object from values_validate */
};

typedef struct interval {
    double low, high;
    bool low_open, high_open;
} interval;

/* False if it is not an interval. NULL is the whole line. */
bool interval_parse(const char *text, interval *range);

/* The choice after the one at `choice` in "a|b|c", or NULL, and a choice's length. */
const char *choice_next(const char *choice);
size_t choice_length(const char *choice);

/* Where `name` stands among the choices, or -1. Either may be NULL. */
int choice_index(const char *choices, const char *name);

/* Whether it is letters, digits and underscores, as the name of a plugin or a parameter must be. */
bool name_is_plain(const char *name);

/* NULL if the table has no such entry. */
const mowns_param *declaration_find(const mowns_param *table, const char *name);

/* "a number in (0, 1]", "one of bdf2, bdf1" */
phrase declaration_expects(const mowns_param *param);

/* The default, for the caller to release. NULL where there is none. */
json_t *declaration_default(const mowns_param *param);

/* Refuses a table that contradicts itself. */
mowns_status declaration_check(const mowns_param *table, mowns_error *error);

/* The value in its plain form (60.0 as the integer 60, one item as a list of one), for the caller
 * to release. NULL if the parameter does not take it. */
json_t *value_accept(const mowns_param *param, json_t *value);

/* Adds the accepted members of `given`, and the defaults, to `values`. A key that `values` has
 * already is passed over. `where` is the object's place in the case, as "forcings.0". */
void values_validate(const mowns_param *table, json_t *given, const char *where, json_t *values,
                     mistakes *found);

#endif
