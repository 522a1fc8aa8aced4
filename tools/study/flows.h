/* The base flows that a process's jobs share. Reading a flow from a file, or solving for it, can
 * cost more than a march, and a sweep would do it twice for every wave. */
#ifndef MOWNS_STUDY_FLOWS_H
#define MOWNS_STUDY_FLOWS_H

#include "run.h"

typedef struct shared_flow shared_flow;

typedef struct flow_cache {
    pthread_mutex_t lock;
    shared_flow *flows; /* the last used comes first */
} flow_cache;

/* Lends the case the flow of its `baseflow` and `domain`, which is set up on first use. If that
 * fails, the case sets the flow up itself and reports the error. Return the flow and the case
 * together; the cache then owns the case. The returned flow may be NULL. */
shared_flow *flows_lend(flow_cache *cache, mowns_case *borrower);
void flows_take_back(flow_cache *cache, shared_flow *loan, mowns_case *borrower);

void flows_clear(flow_cache *cache);

#endif
