/* Calls every operation of the case's closure, projection and forcings, as a march would. Each
 * struct that it makes ends at a page that cannot be read, so a plugin that expects a longer struct
 * crashes. It uses only what release 0.1.0 declares. */
#define _DEFAULT_SOURCE /* MAP_ANONYMOUS */
#include <mowns/analysis.h>

#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { PROBLEM, STATION, TRIAL, INLET, WALL, INCIDENT, RECORD, SLOTS };

typedef struct caller {
    char *pages; /* two for each slot */
    size_t page;
    mowns_problem *problem;
    mowns_operators *operators;
    mowns_pencil *pencil;
    mowns_complex *q;
} caller;

static void *slot(const caller *c, size_t index, size_t size)
{
    return c->pages + (2 * index + 1) * c->page - size;
}

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)given;
    caller *c = self;
    c->page = (size_t)sysconf(_SC_PAGESIZE);
    c->pages = mmap(NULL, 2 * c->page * SLOTS, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    for (size_t i = 0; i < SLOTS; i++)
        if (c->pages == MAP_FAILED ||
            mprotect(slot(c, i, c->page), c->page, PROT_READ | PROT_WRITE) != 0)
            return mowns_no_memory(error, "the guarded pages");
    c->problem = slot(c, PROBLEM, sizeof *c->problem);
    *c->problem = *mowns_run_problem(run);
    c->q = calloc(c->problem->grid->ny * MOWNS_FIELDS, sizeof *c->q);
    if (!c->q)
        return mowns_no_memory(error, "the disturbance");
    MOWNS_TRY(mowns_pencil_create(c->problem->grid->ny, &c->pencil, error));
    return mowns_operators_create(c->problem, c->problem->grid, &c->operators, error);
}

static void destroy(void *self)
{
    caller *c = self;
    mowns_operators_destroy(c->operators);
    mowns_pencil_destroy(c->pencil);
    free(c->q);
    (void)munmap(c->pages, 2 * c->page * SLOTS);
}

/* Adds whatever the forcing gives to q, so that the results depend on it. */
static mowns_status force(caller *c, const mowns_forcing *forcing, void *self,
                          const mowns_station *at, mowns_error *error)
{
    mowns_inlet *inlet = slot(c, INLET, sizeof *inlet);
    mowns_wall_values *wall = slot(c, WALL, sizeof *wall);
    mowns_incident *waves = slot(c, INCIDENT, MOWNS_MOST_INCIDENT * sizeof *waves);
    size_t count = 0;
    *inlet = (mowns_inlet){.q = c->q, .alpha = NAN};
    *wall = (mowns_wall_values){0};
    if (forcing->inlet && at->index == 0)
        MOWNS_TRY(forcing->inlet(self, at, inlet, error));
    if (forcing->wall)
        MOWNS_TRY(forcing->wall(self, at, wall, error));
    if (forcing->incident)
        MOWNS_TRY(forcing->incident(self, at, waves, &count, error));
    c->q[MOWNS_FIELDS + MOWNS_V] += wall->value[MOWNS_V] + (count ? waves->slope[MOWNS_V] : 0.0);
    return MOWNS_OK;
}

static mowns_status visit(caller *c, mowns_run *run, mowns_station *at, mowns_error *error)
{
    void *self = NULL;
    const mowns_forcing *forcing = mowns_run_forcing(run, 0, &self);
    MOWNS_TRY(force(c, forcing, self, at, error));

    const mowns_closure *closure = mowns_run_closure(run, &self);
    MOWNS_TRY(closure->carrier(self, at, &at->carrier, error));
    mowns_trial *trial = slot(c, TRIAL, sizeof *trial);
    *trial = (mowns_trial){.carrier = at->carrier, .rayleigh = at->wavenumber, .q = c->q};
    if (closure->iterate)
        MOWNS_TRY(closure->iterate(self, at, trial, error));

    const mowns_projection *projection = mowns_run_projection(run, &self);
    size_t solves = 0;
    if (projection->prepare)
        MOWNS_TRY(projection->prepare(self, at, &solves, error));
    return projection->apply(self, at, 1, c->q, error);
}

static mowns_status analyse(void *self, mowns_run *run, mowns_error *error)
{
    caller *c = self;
    const mowns_problem *problem = c->problem;
    mowns_station *at = slot(c, STATION, sizeof *at);
    mowns_record *record = slot(c, RECORD, sizeof *record);
    const mowns_pencil_form form = {.omega = problem->omega};
    for (size_t index = 0; index < problem->nx; index++) {
        const double x = mowns_station_x(problem, index);
        MOWNS_TRY(mowns_operators_move(c->operators, x, MOWNS_NON_PARALLEL, error));
        mowns_operators_pencil(c->operators, &form, c->pencil);
        const mowns_profile *profile = mowns_operators_profile(c->operators);
        *at = (mowns_station){.problem = problem,
                              .index = index,
                              .x = x,
                              .dx = mowns_station_x(problem, 1) - problem->x_start,
                              .reynolds = profile->reynolds,
                              .omega = problem->omega,
                              .beta = problem->beta,
                              .edge = mowns_profile_edge(&problem->flow, profile),
                              .operators = c->operators,
                              .wavenumber = problem->omega / 0.4,
                              .pencil = c->pencil,
                              .form = &form,
                              .order = 2};
        MOWNS_TRY(visit(c, run, at, error));
        *record = (mowns_record){.size = sizeof *record,
                                 .index = index,
                                 .x = x,
                                 .reynolds = at->reynolds,
                                 .u_max = mowns_peak(problem->grid->ny, c->q, MOWNS_U),
                                 .energy = mowns_energy(c->operators, c->q),
                                 .carrier = at->carrier,
                                 .q = c->q,
                                 .profile = profile};
        MOWNS_TRY(mowns_emit(run, record, error));
    }
    return MOWNS_OK;
}

MOWNS_ANALYSIS(.name = "caller", .summary = "Calls the case's other plugins",
               .state_size = sizeof(caller), .create = create, .destroy = destroy, .run = analyse);
