/* The base flows that a process's jobs share. Reading a flow from a file, or solving for it, can
 * cost more than a march, and a sweep would do it twice for every wave. */
#ifndef MOWNS_STUDY_FLOWS_H
#define MOWNS_STUDY_FLOWS_H

#include "run.h"

typedef struct shared_flow shared_flow;

typedef struct flow_shelf {
    pthread_mutex_t lock;
    shared_flow *flows; /* the last used comes first */
} flow_shelf;

/* Has the case borrow the flow of its `baseflow` and `domain`, which is set up if it is new. Where
 * that fails the case is left to try for itself, and to say why it cannot. The shelf takes the case
 * over: give both back together. NULL is a valid loan. */
shared_flow *flows_lend(flow_shelf *shelf, mowns_case *borrower);
void flows_take_back(flow_shelf *shelf, shared_flow *loan, mowns_case *borrower);

void flows_clear(flow_shelf *shelf);

#endif
