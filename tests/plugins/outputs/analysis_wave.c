/* An analysis that emits a field known in closed form. With s = x - x_start, field f from 0, and
 * h = 2 + f:
 *
 *     q = (1 + f) exp(i f) (y / h) exp(-y / h + i y / 4) exp(i (k s + chirp s^2 / 2) + growth s)
 *         + ripple exp(-y / 20 + i ripple_wavenumber s)
 *
 * known_wave.py states it again for the tests. */
#include <mowns/analysis.h>

#include <math.h>
#include <stdlib.h>

static const mowns_param params[] = {
    {.name = "k", .type = MOWNS_REAL, .fallback = "0.1", .help = "Wavenumber at the inlet"},
    {.name = "chirp", .type = MOWNS_REAL, .fallback = "0", .help = "Its slope in x"},
    {.name = "growth", .type = MOWNS_REAL, .fallback = "0", .help = "Growth rate"},
    {.name = "carried", .type = MOWNS_REAL, .fallback = "1", .help = "Carrier over wavenumber"},
    {.name = "ripple", .type = MOWNS_REAL, .fallback = "0", .help = "A second wave's amplitude"},
    {.name = "ripple_wavenumber", .type = MOWNS_REAL, .fallback = "0", .help = "Its wavenumber"},
    {.name = "quiet", .type = MOWNS_INTEGER, .fallback = "0", .help = "Stations with no field"},
    {.name = "fail_at", .type = MOWNS_INTEGER, .fallback = "-1", .help = "The station that fails"},
    {.name = "omega", .type = MOWNS_COMPLEX, .help = "Station n has n + 1 times this frequency"},
    {.name = "say", .type = MOWNS_TEXT, .help = "The text of a warning, a note and the failure"},
    {.name = NULL},
};

typedef struct wave {
    double k, chirp, growth, carried, ripple, ripple_wavenumber;
    mowns_complex omega;
    int64_t quiet, fail_at;
    const char *say;
} wave;

static mowns_status create(void *state, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)run;
    (void)error;
    *(wave *)state = (wave){.k = mowns_param_real(given, "k"),
                            .chirp = mowns_param_real(given, "chirp"),
                            .growth = mowns_param_real(given, "growth"),
                            .carried = mowns_param_real(given, "carried"),
                            .ripple = mowns_param_real(given, "ripple"),
                            .ripple_wavenumber = mowns_param_real(given, "ripple_wavenumber"),
                            .omega = mowns_param_complex(given, "omega"),
                            .quiet = mowns_param_integer(given, "quiet"),
                            .fail_at = mowns_param_integer(given, "fail_at"),
                            .say = mowns_param_text(given, "say")};
    return MOWNS_OK;
}

static void fill_shape(const mowns_grid *grid, mowns_complex *shape)
{
    for (size_t j = 0; j < grid->ny; j++)
        for (size_t field = 0; field < MOWNS_FIELDS; field++) {
            const double f = (double)field;
            const double height = grid->y[j] / (2.0 + f);
            shape[MOWNS_FIELDS * j + field] =
                (1.0 + f) * height * cexp(-height + MOWNS_I * (f + grid->y[j] / 4.0));
        }
}

static void fill_wave(const wave *self, const mowns_grid *grid, const mowns_complex *shape,
                      double s, mowns_complex *q)
{
    const mowns_complex along =
        cexp(self->growth * s + MOWNS_I * (self->k * s + self->chirp * s * s / 2.0));
    const mowns_complex ripple = self->ripple * cexp(MOWNS_I * self->ripple_wavenumber * s);
    for (size_t j = 0; j < grid->ny; j++) {
        const mowns_complex second = ripple * exp(-grid->y[j] / 20.0);
        for (size_t i = MOWNS_FIELDS * j; i < MOWNS_FIELDS * (j + 1); i++)
            q[i] = shape[i] * along + second;
    }
}

/* Each number differs from the rest, so that a column cannot pass for another. */
static void fill_numbers(const wave *self, double s, mowns_record *record)
{
    const double wavenumber = self->k + self->chirp * s;
    record->u_max = exp(self->growth * s);
    record->p_wall = record->u_max / 3.0;
    record->energy = 7.0 * record->u_max * record->u_max;
    record->layer_energy = 5.0 * record->u_max * record->u_max;
    record->alpha = wavenumber - MOWNS_I * self->growth;
    record->carrier = self->carried * record->alpha;
    record->growth_rate = 1.25 * self->growth;
    record->n_factor = 1.25 * self->growth * s;
}

/* `q` holds two disturbances. The base flow is the inlet's throughout, to save time. */
static mowns_status emit_all(const wave *self, mowns_run *run, mowns_profile *profile,
                             mowns_complex *q, mowns_error *error)
{
    const mowns_problem *problem = mowns_run_problem(run);
    mowns_complex *shape = q + MOWNS_FIELDS * problem->grid->ny;
    fill_shape(problem->grid, shape);
    MOWNS_TRY(problem->profile(problem->baseflow, profile, error));
    for (size_t n = 0; n < problem->nx; n++) {
        if ((int64_t)n == self->fail_at)
            return mowns_fail(error, MOWNS_DIVERGED, "%s", self->say ? self->say : "told to fail");
        const double x = mowns_station_x(problem, n);
        const mowns_complex omega = (double)(n + 1) * self->omega;
        mowns_record record = {.size = sizeof record,
                               .index = n,
                               .x = x,
                               .reynolds = sqrt(problem->flow.reynolds * x),
                               .alpha = (double)NAN,
                               .carrier = (double)NAN,
                               .growth_rate = (double)NAN,
                               .n_factor = (double)NAN,
                               .q = q,
                               .profile = profile,
                               .omega = isnan(creal(omega)) ? NULL : &omega};
        if ((int64_t)n >= self->quiet) {
            fill_wave(self, problem->grid, shape, x - problem->x_start, q);
            fill_numbers(self, x - problem->x_start, &record);
        }
        MOWNS_TRY(mowns_emit(run, &record, error));
    }
    return MOWNS_OK;
}

static mowns_status run_wave(void *state, mowns_run *run, mowns_error *error)
{
    const wave *self = state;
    if (self->say) {
        mowns_warn(run, "warning %s", self->say);
        mowns_note(run, "note %s", self->say);
    }
    const mowns_problem *problem = mowns_run_problem(run);
    const size_t ny = problem->grid->ny;
    mowns_profile profile = {.x = problem->x_start,
                             .ny = ny,
                             .y = problem->grid->y,
                             .points = calloc(ny, sizeof(mowns_point))};
    mowns_complex *q = calloc(2 * ny * MOWNS_FIELDS, sizeof *q);
    const mowns_status status = profile.points && q ? emit_all(self, run, &profile, q, error)
                                                    : mowns_no_memory(error, "the wave");
    free(profile.points);
    free(q);
    return status;
}

MOWNS_ANALYSIS(.name = "wave", .summary = "A field in closed form, for testing outputs",
               .params = params, .state_size = sizeof(wave), .create = create, .run = run_wave);
