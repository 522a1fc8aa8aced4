/* An output plugin receives the stations one at a time, so that memory need not grow with their
 * number. The core calls create, begin, station for each, finish and destroy. When an analysis
 * starts again the core destroys the instance, with no finish, and creates another. */
#ifndef MOWNS_OUTPUT_H
#define MOWNS_OUTPUT_H

#include <mowns/plugin.h>
#include <mowns/record.h>

/* How the run ended. Borrowed for the length of the call. */
typedef struct mowns_outcome {
    mowns_status status;
    const char *summary_json; /* the text of summary.json: message, warnings, the case as run */
} mowns_outcome;

typedef struct mowns_output {
    MOWNS_PLUGIN_MEMBERS;

    /* Optional: opens the files. */
    mowns_status (*begin)(void *self, mowns_run *run, mowns_error *error);

    /* The record is borrowed for the length of the call. At most problem->nx arrive. */
    mowns_status (*station)(void *self, const mowns_record *record, mowns_error *error);

    /* Optional: completes and closes the files. It is called after a failed analysis too, which may
     * have emitted no station. */
    mowns_status (*finish)(void *self, const mowns_outcome *outcome, mowns_error *error);

    /* Optional: more rows of one of the analysis's tables, borrowed for the length of the call. */
    mowns_status (*rows)(void *self, const mowns_rows *rows, mowns_error *error);
} mowns_output;

#define MOWNS_OUTPUT(...) MOWNS_PLUGIN_ENTRY(mowns_output, MOWNS_KIND_OUTPUT, __VA_ARGS__)

/* Where to write the result file `name`, such as "stations.csv". The path is a temporary one in the
 * results folder, and lasts as long as the run. The core gives the file its name once finish has
 * succeeded, and removes it otherwise. */
MOWNS_API mowns_status mowns_output_path(mowns_run *run, const char *name, const char **path,
                                         mowns_error *error);

#endif
