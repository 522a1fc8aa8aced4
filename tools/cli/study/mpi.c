/* A study's team over MPI. Every rank works. On rank 0 a further thread hands out the tickets,
 * which needs no one-sided operation, and so is as prompt on any network.
 *
 * MPI's own waiting spins, and would take a core from the runs, so all waiting here is in naps. A
 * failure of MPI ends the job, as is its default. */
#include "modules.h"

#include <mpi.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

enum { ASK, ANSWER, SHORTEST_NAP_NS = 20000, LONGEST_NAP_NS = 1000000 };

typedef struct ranks {
    int rank;
    pthread_mutex_t lock; /* over MPI, and the counter */
    uint64_t meetings;    /* that this rank has left */
    uint64_t counter_round, counter;
    pthread_t server;
    bool serving;
    atomic_bool leaving;
} ranks;

/* Each nap is longer than the last. */
static void nap(long *nanoseconds)
{
    (void)nanosleep(&(struct timespec){.tv_nsec = *nanoseconds}, NULL);
    *nanoseconds = *nanoseconds < LONGEST_NAP_NS / 2 ? 2 * *nanoseconds : LONGEST_NAP_NS;
}

static bool is_complete(MPI_Request request)
{
    int complete = 0;
    MPI_Request_get_status(request, &complete, MPI_STATUS_IGNORE);
    return complete;
}

/* Another rank may leave a meeting before rank 0 does, so each request names its round. */
static uint64_t next_ticket(ranks *self, uint64_t round)
{
    if (round > self->counter_round) {
        self->counter_round = round;
        self->counter = 0;
    }
    return self->counter++;
}

static bool answer_one(ranks *self)
{
    int asked = 0;
    MPI_Status from;
    (void)pthread_mutex_lock(&self->lock);

    /* A probe may miss a message that it has only just taken in, so probe again. */
    for (int look = 0; look < 2 && !asked; look++)
        MPI_Iprobe(MPI_ANY_SOURCE, ASK, MPI_COMM_WORLD, &asked, &from);
    if (asked) {
        uint64_t round = 0;
        MPI_Recv(&round, 1, MPI_UINT64_T, from.MPI_SOURCE, ASK, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
        const uint64_t ticket = next_ticket(self, round);
        MPI_Send(&ticket, 1, MPI_UINT64_T, from.MPI_SOURCE, ANSWER, MPI_COMM_WORLD);
    }
    (void)pthread_mutex_unlock(&self->lock);
    return asked;
}

static void *serve(void *context)
{
    ranks *self = context;
    long length = SHORTEST_NAP_NS;
    while (!self->leaving) {
        if (answer_one(self))
            length = SHORTEST_NAP_NS;
        else
            nap(&length);
    }
    return NULL;
}

static size_t take(void *context)
{
    ranks *self = context;
    uint64_t ticket = 0;
    (void)pthread_mutex_lock(&self->lock);
    if (self->rank == 0) {
        ticket = next_ticket(self, self->meetings);
    } else {
        MPI_Request request;
        MPI_Irecv(&ticket, 1, MPI_UINT64_T, 0, ANSWER, MPI_COMM_WORLD, &request);
        MPI_Send(&self->meetings, 1, MPI_UINT64_T, 0, ASK, MPI_COMM_WORLD);
        for (long length = SHORTEST_NAP_NS; !is_complete(request);)
            nap(&length);
        MPI_Wait(&request, MPI_STATUS_IGNORE);
    }
    (void)pthread_mutex_unlock(&self->lock);
    return (size_t)ticket;
}

/* Every rank gets the largest status, and the message of the lowest rank that had it. */
static mowns_status meet(void *context, mowns_status status, mowns_error *error)
{
    ranks *self = context;
    struct {
        int status, rank;
    } worst = {(int)status, self->rank};
    MPI_Request request;
    (void)pthread_mutex_lock(&self->lock);
    MPI_Iallreduce(MPI_IN_PLACE, &worst, 1, MPI_2INT, MPI_MAXLOC, MPI_COMM_WORLD, &request);
    for (long length = SHORTEST_NAP_NS; !is_complete(request);) {
        (void)pthread_mutex_unlock(&self->lock); /* others may still be asking for work */
        nap(&length);
        (void)pthread_mutex_lock(&self->lock);
    }
    MPI_Wait(&request, MPI_STATUS_IGNORE);
    if (worst.status != MOWNS_OK)
        MPI_Bcast(error->message, sizeof error->message, MPI_CHAR, worst.rank, MPI_COMM_WORLD);
    self->meetings++;
    (void)pthread_mutex_unlock(&self->lock);
    return (mowns_status)worst.status;
}

static void leave(mowns_team *team)
{
    ranks *self = team->context;
    self->leaving = true;
    if (self->serving)
        (void)pthread_join(self->server, NULL);
    MPI_Finalize();
    (void)pthread_mutex_destroy(&self->lock);
    free(self);
}

static mowns_status join(mowns_team *team, mowns_error *error)
{
    ranks *self = calloc(1, sizeof *self);
    if (!self || pthread_mutex_init(&self->lock, NULL) != 0) {
        free(self);
        return mowns_no_memory(error, "MPI");
    }
    int threading = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &self->rank);
    *team = (mowns_team){.context = self, .rank = self->rank, .take = take, .meet = meet};
    MPI_Comm_size(MPI_COMM_WORLD, &team->size);

    mowns_status status = MOWNS_OK;
    if (threading < MPI_THREAD_SERIALIZED) {
        status = mowns_fail(error, MOWNS_SYSTEM, "this MPI library does not allow threads");
    } else if (self->rank == 0) {
        self->serving = pthread_create(&self->server, NULL, serve, self) == 0;
        if (!self->serving)
            status = mowns_fail(error, MOWNS_SYSTEM, "cannot start a thread to hand out the runs");
    }
    status = meet(self, status, error);
    if (status != MOWNS_OK)
        leave(team);
    return status;
}

MOWNS_API const mpi_module mowns_study_mpi;
const mpi_module mowns_study_mpi = {join, leave};
