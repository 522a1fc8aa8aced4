/* A plugin declares each parameter once. Validation, defaults, `mowns plugin show` and the schema
 * all come from that table. */
#ifndef MOWNS_PARAMS_H
#define MOWNS_PARAMS_H

#include <mowns/base.h>

typedef enum mowns_param_type {
    MOWNS_REAL,
    MOWNS_INTEGER,
    MOWNS_BOOLEAN,
    MOWNS_TEXT,
    MOWNS_CHOICE,       /* one of `choices` */
    MOWNS_CHOICE_LIST,  /* one or more of `choices`, each at most once */
    MOWNS_COMPLEX,      /* a number or [re, im], or one of `choices` if there are any */
    MOWNS_COMPLEX_LIST, /* one or more complex numbers */
    MOWNS_PATH,         /* a file to read; mowns_param_text gives its absolute path */
    MOWNS_NAMES,        /* an object that gives a text to some of `choices` */
} mowns_param_type;

/* A table of these ends with an entry that has no name. */
typedef struct mowns_param {
    const char *name;
    mowns_param_type type;
    bool required;
    const char *fallback; /* the default as a user would give it to --set: "0.72", "bdf2" */
    const char *range;    /* an interval such as "(0, 1]" or "[2, inf)"; NULL for any number */
    const char *choices;  /* names with '|' between them: "bdf2|bdf1" */
    const char *unit;
    const char *help;
} mowns_param;

/* Validated values, defaults filled in. They, and all that they lend, last as long as the run. Any
 * thread may read them. */
typedef struct mowns_params mowns_params;

/* False for a parameter that was left out and has no default. */
MOWNS_API bool mowns_param_given(const mowns_params *params, const char *name);

/* Without a value of that type these give NaN, 0, false, NULL, -1 and NaN. */
MOWNS_API double mowns_param_real(const mowns_params *params, const char *name);
MOWNS_API int64_t mowns_param_integer(const mowns_params *params, const char *name);
MOWNS_API bool mowns_param_boolean(const mowns_params *params, const char *name);
MOWNS_API const char *mowns_param_text(const mowns_params *params, const char *name);
MOWNS_API int mowns_param_choice(const mowns_params *params, const char *name); /* from 0 */
MOWNS_API mowns_complex mowns_param_complex(const mowns_params *params, const char *name);

/* The text that a MOWNS_NAMES parameter gives to one of its choices, or NULL. */
MOWNS_API const char *mowns_param_text_for(const mowns_params *params, const char *name,
                                           const char *choice);

/* Lists. */
MOWNS_API size_t mowns_param_count(const mowns_params *params, const char *name);
MOWNS_API int mowns_param_choice_at(const mowns_params *params, const char *name, size_t index);
MOWNS_API mowns_complex mowns_param_complex_at(const mowns_params *params, const char *name,
                                               size_t index);

#endif
