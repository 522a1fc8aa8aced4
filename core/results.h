/* The results folder. Files are written as NAME.incomplete and take their names together at the
 * end, so that the folder holds either one run's results or a summary that says it does not. */
#ifndef MOWNS_HOST_RESULTS_H
#define MOWNS_HOST_RESULTS_H

#include "json/document.h"

typedef struct staged_file {
    struct staged_file *next;
    const void *owner; /* NULL once dropped */
    const char *name;
    char path[];
} staged_file;

typedef struct results {
    const char *path; /* NULL until it is open */
    int folder;       /* open, and locked against other runs */
    bool made;        /* this run created it */
    json_t *earlier;  /* the names of the earlier run's files; NULL if there was no run */
    staged_file *files;
} results;

mowns_status results_open(results *folder, const char *path, mowns_error *error);

/* Removes what is still staged. */
void results_close(results *folder);

/* The path to write `name` to, which lasts until results_close. */
mowns_status results_stage(results *folder, const void *owner, const char *name, const char **path,
                           mowns_error *error);

/* Removes the files that `owner` staged. */
void results_drop(results *folder, const void *owner);

/* The names of the staged files that have been written, for the caller to release. */
json_t *results_names(const results *folder);

/* Gives the staged files their names, with `summary` as summary.json. It renames any file that is
 * in the way or is left over from the earlier run, and tells `note` before it writes the summary.
 */
typedef void results_note(void *context, const char *text);
mowns_status results_publish(results *folder, json_t *summary, results_note *note, void *context,
                             mowns_error *error);

#endif
