/* The downstream march: at each station, solve, iterate the carrier, project, and check. With the
 * projection `none` it is PSE, and with the closure `none` it is OWNS. */
#include "march.h"

#include <math.h>
#include <string.h>

/* A closure that never gives its verdict is cut short here. */
enum { MOST_TRIALS = 2000 };

/* Only a plain step shows what the projection removes, so one comes this often at least. */
enum { PLAIN_EVERY = 16 };

static const mowns_param params[] = {
    {.name = "scheme",
     .type = MOWNS_CHOICE,
     .choices = "bdf1|bdf2",
     .fallback = "bdf2",
     .help = "The backward difference in x, of first or second order"},
    {.name = "pressure_gradient",
     .type = MOWNS_BOOLEAN,
     .fallback = "true",
     .help = "False drops the envelope's p_x from the x-momentum equation, as many PSE codes do"},
    {.name = "second_derivative",
     .type = MOWNS_BOOLEAN,
     .fallback = "false",
     .help = "True differences the envelope's viscous q_xx backwards, as the paper does. That is "
             "unstable at short steps"},
    {0}};

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    march *m = self;
    m->order = mowns_param_choice(given, "scheme") + 1;
    m->pressure_gradient = mowns_param_boolean(given, "pressure_gradient");
    m->second_derivative = mowns_param_boolean(given, "second_derivative");
    m->run = run;
    m->problem = mowns_run_problem(run);
    if (m->problem->x_end <= m->problem->x_start)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "a march needs an end: give domain.R_end or domain.x_end_m");
    if (m->problem->nx < 9)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "grid.nx is %zu, and a march needs at least 9 stations to check itself",
                          m->problem->nx);
    return MOWNS_OK;
}

static void destroy(void *self)
{
    march_release(self);
}

/* Takes up the base flow at x, on the way to station `index` by a step dx. */
static mowns_status arrive(march *m, size_t index, double x, double dx, mowns_error *error)
{
    mowns_station *at = &m->at;
    at->index = index;
    at->x = x;
    at->dx = dx;
    at->order = m->order;
    MOWNS_TRY(mowns_operators_move(m->operators, at->x, MOWNS_NON_PARALLEL, error));
    const mowns_profile *profile = mowns_operators_profile(m->operators);
    at->reynolds = profile->reynolds;
    at->beta = mowns_local_beta(m->problem, profile);
    at->edge = mowns_profile_edge(&m->problem->flow, profile);
    if (at->edge.u > 0.0)
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_DIVERGED, "the free stream does not run downstream");
}

/* The wavenumber about which q_xx is linearised moves with alpha1, and relaxes to the Rayleigh
 * quotient over a wavelength. It ignores a quotient that is the mean of widely spread waves, and
 * rests where the wall is forced, because a pencil that jumps there spoils the amplitude. */
static void follow_wavenumber(march *m)
{
    mowns_station *at = &m->at;
    progress *now = &m->now;
    mowns_complex change = mowns_alpha1(at) - now->alpha1;
    if (!at->wall_forced && isfinite(now->wave.spread)) {
        const double scale = cabs(at->wavenumber) + 10.0 / at->x;
        const double trust = 1.0 / (1.0 + pow(now->wave.spread / (0.3 * scale), 4));
        const double rate = fmin(1.0, at->dx * scale / (2.0 * MOWNS_PI));
        change += trust * rate * (now->wave.rayleigh - at->wavenumber);
    }
    at->wavenumber += change;
    now->wavenumber_slope = change / at->dx;
    now->alpha1 = mowns_alpha1(at);
}

static mowns_status usable_carrier(const march *m, mowns_error *error)
{
    if (isfinite(cabs(m->carrier.alpha0)))
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_DIVERGED, "the closure %s gave a carrier that is not finite",
                      m->closure->name);
}

static mowns_status first_carrier(march *m, mowns_error *error)
{
    const mowns_complex last = m->carrier.alpha0;
    MOWNS_TRY(m->closure->carrier(m->closure_self, &m->at, &m->carrier.alpha0, error));
    m->carrier.slope = m->at.index == 0 ? 0.0 : (m->carrier.alpha0 - last) / m->at.dx;
    march_assemble(m, 0.0);
    return usable_carrier(m, error);
}

/* Solves the step until the closure is content with its carrier. */
static mowns_status solve_and_iterate(march *m, mowns_error *error)
{
    for (int iteration = 0;; iteration++) {
        MOWNS_TRY(march_solve(m, &m->wave, error));
        m->now.solves++;
        if (!m->closure->iterate)
            return MOWNS_OK;

        const wavenumbers wave = march_wavenumbers(m);
        mowns_trial trial = {.iteration = iteration,
                             .carrier = m->carrier.alpha0,
                             .rayleigh = wave.rayleigh,
                             .spread = wave.spread,
                             .q = m->wave.q};
        MOWNS_TRY(m->closure->iterate(m->closure_self, &m->at, &trial, error));
        if (trial.verdict == MOWNS_SETTLED)
            return MOWNS_OK;
        if (trial.verdict != MOWNS_AGAIN || iteration == MOST_TRIALS) {
            march_doubt(m, &m->now.found.closure, m->now.found.closure.size + 1.0, 0.0);
            return MOWNS_OK;
        }
        m->carrier.alpha0 = trial.next_carrier;
        MOWNS_TRY(usable_carrier(m, error));
    }
}

/* The inlet is written as the forcings gave it. What marches on is its projection. */
static mowns_status leave_inlet(march *m, mowns_error *error)
{
    mowns_station *at = &m->at;
    m->now = (progress){.alpha1 = mowns_alpha1(at),
                        .calm = SIZE_MAX / 2,
                        .wave = {.rayleigh = m->inlet.alpha, .spread = NAN},
                        .lowest = INFINITY,
                        .found = {.highest = -INFINITY, .least_share = 1.0}};
    at->wavenumber = isnan(creal(m->inlet.alpha)) ? m->now.alpha1 : m->inlet.alpha;
    at->wall_forced = false;
    m->wave.steps = 0;
    m->twin.steps = 0;

    MOWNS_TRY(first_carrier(m, error));
    MOWNS_TRY(march_prepare_projection(m, error));
    memcpy(m->wave.q, m->inlet.q, m->length * sizeof *m->inlet.q);
    MOWNS_TRY(march_project(m, 1, m->wave.q, error));
    memcpy(m->twin.q, m->wave.q, m->length * sizeof *m->inlet.q);
    march_track_amplitude(m);
    MOWNS_TRY(march_emit(m, m->inlet.q, error));
    return march_audit_inlet(m, error);
}

/* Solve, iterate, project. What the projection removes stands for the steps since the last such.
 * The first steps from a rough inlet may resonate with an upstream wave, which it should remove. */
static mowns_status plain_step(march *m, size_t tracks, mowns_error *error)
{
    MOWNS_TRY(solve_and_iterate(m, error));
    if (tracks == 2)
        MOWNS_TRY(march_solve(m, &m->twin, error));
    if (m->closure->iterate)
        MOWNS_TRY(march_prepare_projection(m, error));

    const double before = mowns_energy(m->operators, m->wave.q);
    MOWNS_TRY(march_project(m, tracks, m->wave.q, error));
    if (before > 0.0 && !m->at.wall_forced && (m->inlet.modal || m->at.index > 2))
        m->now.found.removed += 0.5 * (double)(m->now.unweighed + 1) *
                                log(mowns_energy(m->operators, m->wave.q) / before);
    m->now.unweighed = 0;
    return MOWNS_OK;
}

/* A carrier that needs no iteration lets most steps share the projection's solves. */
static mowns_status step(march *m, size_t tracks, mowns_error *error)
{
    progress *now = &m->now;
    mowns_wall_values wall;
    MOWNS_TRY(forcings_wall(m->run, &m->at, &wall, error));
    now->calm = wall.active ? 0 : now->calm + 1;
    m->at.wall_forced = now->calm <= 10;
    follow_wavenumber(m);

    MOWNS_TRY(first_carrier(m, error));
    march_shift(m, &m->wave);
    if (tracks == 2)
        march_shift(m, &m->twin);

    bool fused = false;
    if (!m->closure->iterate) {
        MOWNS_TRY(march_prepare_projection(m, error));
        if (m->at.index > PLAIN_EVERY && now->calm > 2 * PLAIN_EVERY &&
            m->at.index % PLAIN_EVERY != 1)
            MOWNS_TRY(march_fused_step(m, tracks, &fused, error));
    }
    if (fused) {
        now->unweighed++;
        now->solves++;
    } else {
        MOWNS_TRY(plain_step(m, tracks, error));
    }
    now->solves += m->projection_solves;
    now->wave = march_wavenumbers(m);
    return MOWNS_OK;
}

/* BDF2 needs two earlier values, and one whole step of BDF1 would be the march's largest error. So
 * steps of 1/4, 1/4 and 1/2 reach station 1, each with the inlet as its older value. They count as
 * one step. */
static mowns_status start(march *m, mowns_error *error)
{
    static const double ends[] = {0.0, 0.25, 0.5, 1.0};
    for (size_t k = 1; k < sizeof ends / sizeof ends[0]; k++) {
        const double x = m->problem->x_start + ends[k] * m->dx;
        MOWNS_TRY(arrive(m, 1, x, (ends[k] - ends[k - 1]) * m->dx, error));
        m->now.solves = 0;
        MOWNS_TRY(step(m, 1, error));
        memcpy(m->wave.earlier[0], m->twin.q, m->length * sizeof *m->twin.q);
    }
    return MOWNS_OK;
}

/* The twin branches off at station 2, and then steps to every second station. */
static mowns_status advance(march *m, size_t index, mowns_error *error)
{
    const bool with_twin = index > 2 && index % 2 == 0;
    MOWNS_TRY(arrive(m, index, mowns_station_x(m->problem, index), m->dx, error));
    MOWNS_TRY(step(m, with_twin ? 2 : 1, error));
    if (with_twin)
        march_check_step(m);
    if (index == 2) {
        march_shift(m, &m->twin);
        memcpy(m->twin.q, m->wave.q, m->length * sizeof *m->twin.q);
    }
    return MOWNS_OK;
}

static mowns_status march_once(march *m, mowns_error *error)
{
    MOWNS_TRY(arrive(m, 0, m->problem->x_start, m->dx, error));
    MOWNS_TRY(leave_inlet(m, error));
    for (size_t index = 1; index < m->problem->nx && !m->now.start_again; index++) {
        MOWNS_TRY(index == 1 ? start(m, error) : advance(m, index, error));
        march_track_amplitude(m);
        march_check_start(m);
        march_check_remains(m);
        MOWNS_TRY(march_audit(m, error));
        MOWNS_TRY(march_emit(m, m->wave.q, error));
    }
    return MOWNS_OK;
}

/* A repair of the projection that comes too late for the stations so far starts the march again. */
static mowns_status march_until_sound(march *m, mowns_error *error)
{
    MOWNS_TRY(arrive(m, 0, m->problem->x_start, m->dx, error));
    m->at.wavenumber = mowns_alpha1(&m->at);
    MOWNS_TRY(forcings_inlet(m->run, &m->at, &m->inlet, error));
    for (;;) {
        const mowns_status status = march_once(m, error);
        mowns_report_solves(m->run, m->now.solves);
        if (status != MOWNS_OK || !m->now.start_again)
            return status;
        MOWNS_TRY(mowns_restart(m->run, error));
    }
}

static mowns_status run(void *self, mowns_run *context, mowns_error *error)
{
    (void)context;
    march *m = self;
    MOWNS_TRY(march_equip(m, error));
    if (!m->pressure_gradient)
        mowns_note(m->run, "without the envelope's pressure gradient, the amplitude converges to a "
                           "value that may be several per cent off, and more with a fixed carrier");
    const mowns_status status = march_until_sound(m, error);
    march_confess(m, status == MOWNS_DIVERGED);
    march_report_accuracy(m);
    if (status != MOWNS_DIVERGED)
        return status;
    return mowns_fail(error, status, "at station %zu (R = %.1f): %s", m->at.index, m->at.reynolds,
                      error->message);
}

static const void *extension(const char *name)
{
    return strcmp(name, MOWNS_ACCURACY) == 0 ? name : NULL;
}

MOWNS_ANALYSIS(.name = "march", .summary = "March downstream: M-OWNS, OWNS or PSE",
               .params = params, .state_size = sizeof(march), .create = create, .destroy = destroy,
               .extension = extension, .run = run);
