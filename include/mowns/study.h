/* Studies: many runs of one case, compared in a table. The rules of mowns.h hold here too. */
#ifndef MOWNS_STUDY_H
#define MOWNS_STUDY_H

#include <mowns/mowns.h>

enum { MOWNS_MOST_RUNS = 100000, MOWNS_MOST_FACTORS = 32 };

/* A study in which every run's keys and values are valid. */
typedef struct mowns_study mowns_study;

/* `source` gives the study file. Its overrides change the case after the study's own `set`, and
 * their paths start where the study's do. `output` names the one output plugin for a case that
 * names none; with NULL such a case gets the usual ones. Destroy the study before the registry.
 * Destroying NULL does nothing. */
MOWNS_API mowns_status mowns_study_load(mowns_registry *registry, const mowns_source *source,
                                        const char *output, mowns_study **loaded,
                                        mowns_error *error);
MOWNS_API void mowns_study_destroy(mowns_study *loaded);

/* Processes that share a study's work. Each loads the study and runs it into the same folder. */
typedef struct mowns_team {
    void *context;
    int rank, size; /* rank 0 alone writes the study's own files, and gets the summary */

    /* 0, 1, 2 and so on, each to one caller in the whole team. Any thread may call it. */
    size_t (*take)(void *context);

    /* Waits for every process, and starts `take` from 0 again. If any process brings a failure,
     * all leave with the same one. */
    mowns_status (*meet)(void *context, mowns_status status, mowns_error *error);
} mowns_team;

/* Only `folder` is required. Callbacks come one at a time, on any of the study's threads.
 * This struct and mowns_team are frozen, because programs make them. */
typedef struct mowns_study_options {
    const char *folder;
    int threads;                /* runs at a time; 0 means one a core, or 1 in a team */
    const volatile int *cancel; /* as for a run */
    const mowns_team *team;

    void *context;
    void (*progress)(void *context, size_t done, size_t total);
    void (*message)(void *context, mowns_severity severity, const char *text);

    /* Writes report.html at `path`, from the text of summary.json and the curves, also as JSON.
     * The layout of the curves serves the program's own report, and may change. */
    mowns_status (*report)(void *context, const char *path, const char *summary, const char *curves,
                           mowns_error *error);
} mowns_study_options;

/* Checks every run as mowns_case_check does, does those that the folder does not hold yet, and
 * compares them. A run that diverges is a row of the table: the status is MOWNS_DIVERGED only if
 * every run does, or a reference. `summary`, if not NULL, receives the text of the study's
 * summary.json, or NULL where none was written. */
MOWNS_API mowns_status mowns_study_run(const mowns_study *loaded,
                                       const mowns_study_options *options, char **summary,
                                       mowns_error *error);

#endif
