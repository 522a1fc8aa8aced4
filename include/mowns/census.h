/* The discrete modes that matter in a domain, each followed along the wall. The one that grows most
 * is often damped at the inlet, or not yet discrete there, so the whole domain is searched. */
#ifndef MOWNS_CENSUS_H
#define MOWNS_CENSUS_H

#include <mowns/plugin.h>
#include <mowns/track.h>

enum { MOWNS_MOST_TRACKS = 32 };

typedef struct mowns_census mowns_census;

/* One mode. It may grow at its end. */
typedef struct mowns_census_entry {
    mowns_track *track;

    /* Its largest N-factor. On a domain of one station, and in the temporal problem, its largest
     * growth rate. Not positive if it never grows. */
    double growth;
    double grows_from, grows_to; /* the first and last x at which it grows, or NaN */
} mowns_census_entry;

/* An empty census. The problem must outlive it. The caller frees it with mowns_census_destroy,
 * which accepts NULL. */
MOWNS_API mowns_status mowns_census_create(const mowns_problem *problem, mowns_census **census,
                                           mowns_error *error);
MOWNS_API void mowns_census_destroy(mowns_census *census);

/* Adds every mode that grows, or nearly does, anywhere in the domain. One that never grows may
 * not be followed to its very ends. */
MOWNS_API mowns_status mowns_census_search(mowns_census *census, mowns_error *error);

/* Finds a mode as mowns_track_create does, and gives its entry, which may be an earlier one. */
MOWNS_API mowns_status mowns_census_add(mowns_census *census, const mowns_mode_request *request,
                                        size_t *index, mowns_error *error);

/* Borrowed. NULL past the last entry, and where no mode grows. Any thread. */
MOWNS_API const mowns_census_entry *mowns_census_at(const mowns_census *census, size_t index);
MOWNS_API const mowns_census_entry *mowns_census_most_amplified(const mowns_census *census);

/* A host extension: the searched census of the run's problem. It is made at the first call, and
 * serves all of the run's plugins on every grid. */
#define MOWNS_CENSUS "mowns.census/1"

typedef struct mowns_census_extension {
    mowns_status (*census)(mowns_run *run, const mowns_census **census, mowns_error *error);
} mowns_census_extension;

#endif
