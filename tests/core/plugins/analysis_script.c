/* Emits stations with u_max = scale (index + 1) and N = index (6 - index), and at one of them does
 * what the case tells it to. */
#include <mowns/analysis.h>

#include <math.h>
#include <signal.h>
#include <stdlib.h>

enum { NOTHING, DIVERGE, REFUSE, RESTART, INTERRUPT, KILL, NAN_FIELD, NAN_ENERGY, INFINITE_RATE };

static const mowns_param declared[] = {
    {"event", MOWNS_CHOICE, .fallback = "nothing",
     .choices = "nothing|diverge|refuse|restart|interrupt|kill|nan_field|nan_energy|infinite_rate"},
    {"at", MOWNS_INTEGER, .fallback = "4"},
    {"scale", MOWNS_REAL, .fallback = "1"},
    {"careless", MOWNS_BOOLEAN, .fallback = "false", .help = "Ignore a failure to emit"},
    {0},
};

typedef struct script {
    int event;
    size_t at;
    double scale;
    bool careless;
    mowns_complex *q;
    mowns_profile profile;
} script;

static mowns_status create(void *self, const mowns_params *params, mowns_run *run,
                           mowns_error *error)
{
    const mowns_grid *grid = mowns_run_problem(run)->grid;
    script *plan = self;
    *plan = (script){
        .event = mowns_param_choice(params, "event"),
        .at = (size_t)mowns_param_integer(params, "at"),
        .scale = mowns_param_real(params, "scale"),
        .careless = mowns_param_boolean(params, "careless"),
        .q = calloc(grid->ny * MOWNS_FIELDS, sizeof(mowns_complex)),
        .profile = {.ny = grid->ny, .y = grid->y, .points = calloc(grid->ny, sizeof(mowns_point))},
    };
    return plan->q && plan->profile.points ? MOWNS_OK : mowns_no_memory(error, "the script");
}

static void destroy(void *self)
{
    script *plan = self;
    free(plan->q);
    free(plan->profile.points);
}

static mowns_status act(script *plan, int event, mowns_record *record, mowns_error *error)
{
    if (event == DIVERGE || event == REFUSE)
        return mowns_fail(error, event == DIVERGE ? MOWNS_DIVERGED : MOWNS_BAD_INPUT,
                          "told to stop at station %zu", record->index);
    if (event == INTERRUPT || event == KILL)
        (void)raise(event == KILL ? SIGKILL : SIGINT);
    plan->q[plan->profile.ny * MOWNS_FIELDS - 1] = event == NAN_FIELD ? NAN : 0;
    record->energy = event == NAN_ENERGY ? NAN : 1;
    record->growth_rate = event == INFINITE_RATE ? INFINITY : NAN;
    return MOWNS_OK;
}

static mowns_status pass(script *plan, mowns_run *run, size_t count, double scale,
                         mowns_error *error)
{
    const mowns_problem *problem = mowns_run_problem(run);
    for (size_t i = 0; i < count; i++) {
        plan->profile.x = mowns_station_x(problem, i);
        MOWNS_TRY(problem->profile(problem->baseflow, &plan->profile, error));
        mowns_record record = {.size = sizeof record,
                               .index = i,
                               .x = plan->profile.x,
                               .reynolds = plan->profile.reynolds,
                               .u_max = scale * (double)(i + 1),
                               .n_factor = scale * (double)i * (6 - (double)i),
                               .q = plan->q,
                               .profile = &plan->profile};
        MOWNS_TRY(act(plan, i == plan->at ? plan->event : NOTHING, &record, error));
        const mowns_status status = mowns_emit(run, &record, error);
        if (status != MOWNS_OK && !plan->careless)
            return status;
        mowns_report_solves(run, 2);
    }
    return MOWNS_OK;
}

static mowns_status perform(void *self, mowns_run *run, mowns_error *error)
{
    script *plan = self;
    size_t forcings = 0;
    void *other = NULL;
    while (mowns_run_forcing(run, forcings, &other))
        forcings++;
    mowns_diagnose(run, "forcings", (double)forcings);
    mowns_note(run, "closure %s, projection %s", mowns_run_closure(run, &other)->name,
               mowns_run_projection(run, &other)->name);
    if (plan->event == RESTART) {
        mowns_warn(run, "starting again %s", "\xFF\xC3\xA9");
        MOWNS_TRY(pass(plan, run, plan->at, 100, error));
        MOWNS_TRY(mowns_restart(run, error));
        mowns_warn(run, "starting again %s", "\xFF\xC3\xA9");
        mowns_report_inlet_alpha(run, 0.25 - 0.5 * MOWNS_I);
    }
    return pass(plan, run, mowns_run_problem(run)->nx, plan->scale, error);
}

MOWNS_ANALYSIS(.name = "script", .summary = "Emits made-up stations", .params = declared,
               .state_size = sizeof(script), .create = create, .destroy = destroy, .run = perform);
