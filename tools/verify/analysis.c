/* The analyses' suite. It listens to the stations as a host program would. */
#include "suite.h"

#include <math.h>

typedef struct listener {
    digest *log;
    size_t count;
    double last_x;
} listener;

typedef mowns_status on_station(void *context, const mowns_problem *problem,
                                const mowns_record *record, mowns_error *error);

static void forget(void *context)
{
    ((listener *)context)->count = 0;
}

static mowns_status listen_to(const fixture *on, on_station *hear, listener *heard,
                              mowns_error *error)
{
    mowns_run *run = on->run;
    run->options = (mowns_run_options){
        .threads = run->options.threads, .context = heard, .station = hear, .restart = forget};
    const mowns_status status = on->table->analysis.run(on->self, run, error);
    run->options.context = NULL;
    return status;
}

static mowns_status hear_all(const fixture *on, on_station *hear, mowns_error *error)
{
    listener heard = {.log = on->log};
    MOWNS_TRY(listen_to(on, hear, &heard, error));
    if (on->run->stopped != MOWNS_OK)
        return mowns_fail(error, on->run->stopped, "%s", on->run->stop.message);
    if (heard.count > 0)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_DIVERGED, "it ends without emitting a station");
}

static double defined(double value)
{
    return isnan(value) ? 0.0 : value;
}

static mowns_status log_record(void *context, const mowns_problem *problem,
                               const mowns_record *record, mowns_error *error)
{
    listener *heard = context;
    heard->count++;
    const double columns[] = {record->u_max,
                              record->p_wall,
                              record->energy,
                              defined(creal(record->alpha)),
                              defined(cimag(record->alpha)),
                              defined(record->growth_rate),
                              defined(record->n_factor)};
    MOWNS_TRY(digest_reals(heard->log, phrase_of("the station at x = %g", record->x),
                           sizeof columns / sizeof *columns, columns, error));
    return digest_complexes(heard->log, phrase_of("the disturbance at x = %g", record->x),
                            problem->grid->ny * MOWNS_FIELDS, record->q, error);
}

static mowns_status exercise(const fixture *on, mowns_error *error)
{
    return hear_all(on, log_record, error);
}

static mowns_status judge_place(void *context, const mowns_problem *problem,
                                const mowns_record *record, mowns_error *error)
{
    listener *heard = context;
    const double rounding = 1e-9 * fabs(problem->x_end);
    const mowns_profile *profile = record->profile;
    const char *fault = NULL;
    if (record->index != heard->count)
        fault = "index must count the stations from 0";
    else if (record->x < problem->x_start - rounding || record->x > problem->x_end + rounding)
        fault = "it lies outside the domain; x is in delta0, from the same origin as x_start";
    else if (heard->count > 0 && record->x <= heard->last_x)
        fault = "it is not downstream of the one before";
    else if (fabs(profile->x - record->x) > rounding || profile->ny != problem->grid->ny)
        fault = "its profile is not that of its own x, on the problem's grid";
    else if (fabs(profile->reynolds - record->reynolds) > 1e-9 * fabs(profile->reynolds))
        fault = "its reynolds is not its profile's";
    heard->last_x = record->x;
    heard->count++;
    if (!fault)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_DIVERGED, "the station with index %zu and x = %g: %s",
                      record->index, record->x, fault);
}

static mowns_status check_stations(const fixture *on, mowns_error *error)
{
    return hear_all(on, judge_place, error);
}

static mowns_status judge_columns(void *context, const mowns_problem *problem,
                                  const mowns_record *record, mowns_error *error)
{
    mowns_operators *operators = NULL;
    ((listener *)context)->count++;
    MOWNS_TRY(mowns_operators_create(problem, problem->grid, &operators, error));
    const mowns_status status = mowns_operators_move(operators, record->x, MOWNS_PARALLEL, error);
    const double energy = status == MOWNS_OK ? mowns_energy(operators, record->q) : (double)NAN;
    mowns_operators_destroy(operators);
    MOWNS_TRY(status);

    const struct {
        const char *name, *recipe;
        double given, wanted;
    } columns[] = {
        {"u_max", "mowns_peak(ny, q, MOWNS_U)", record->u_max,
         mowns_peak(problem->grid->ny, record->q, MOWNS_U)},
        {"p_wall", "cabs(q[MOWNS_P])", record->p_wall, cabs(record->q[MOWNS_P])},
        {"energy", "mowns_energy(operators, q)", record->energy, energy},
    };
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++)
        if (fabs(columns[i].given - columns[i].wanted) > 0.01 * columns[i].wanted)
            return mowns_fail(error, MOWNS_DIVERGED, "at x = %g, %s is %.6g, but %s is %.6g",
                              record->x, columns[i].name, columns[i].given, columns[i].recipe,
                              columns[i].wanted);
    return MOWNS_OK;
}

static mowns_status check_columns(const fixture *on, mowns_error *error)
{
    return hear_all(on, judge_columns, error);
}

static mowns_status refuse(void *context, const mowns_problem *problem, const mowns_record *record,
                           mowns_error *error)
{
    (void)context, (void)problem, (void)record;
    return mowns_fail(error, MOWNS_SYSTEM, "the disk is full");
}

static mowns_status check_stops(const fixture *on, mowns_error *error)
{
    if (listen_to(on, refuse, &(listener){0}, error) == MOWNS_SYSTEM)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_DIVERGED,
                      "it does not pass on a failure of mowns_emit, so neither Ctrl-C nor a full "
                      "disk would stop it; write MOWNS_TRY(mowns_emit(...))");
}

const suite *analysis_suite(void)
{
    static const check checks[] = {
        {"stations", "emits its stations in order, inside the domain",
         .on_fixture = check_stations},
        {"columns", "its amplitudes are those of its field", .on_fixture = check_columns},
        {"stops", "stops when a station cannot be written", .on_fixture = check_stops},
        {0},
    };
    static const suite whole = {exercise, checks};
    return &whole;
}
