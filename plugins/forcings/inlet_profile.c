/* The inlet's disturbance from a table, or from a station of an earlier run. */
#include "inlet_profile.h"

#include "hdf5/h5.h"
#include "table/table.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const mowns_param params[] = {
    {.name = "file",
     .type = MOWNS_PATH,
     .required = true,
     .help = "A table of y with u_re, u_im and so on to p_im, or the fields.h5 of a run"},
    {.name = "x_m",
     .type = MOWNS_REAL,
     .unit = "m",
     .help = "The station of fields.h5 to take; without it, the one at the inlet"},
    {.name = "amplitude",
     .type = MOWNS_REAL,
     .range = "(0, inf)",
     .help = "Peak |u| at the inlet; without it, the file's"},
    {.name = "alpha",
     .type = MOWNS_COMPLEX,
     .unit = "1/delta0",
     .help = "The profile's wavenumber, if it is a single mode"},
    {0},
};

enum { STENCIL = 6 };

typedef struct inlet_profile {
    given_profile given;
    const char *file;
    mowns_run *run;
    double amplitude;
    mowns_complex alpha;
} inlet_profile;

mowns_status profile_allocate(given_profile *profile, size_t count, const char *file,
                              mowns_error *error)
{
    if (count < STENCIL || count > PROFILE_MOST_POINTS) {
        (void)mowns_fail(error, MOWNS_BAD_INPUT, "%s has %zu heights; expected from %d to %d", file,
                         count, STENCIL, PROFILE_MOST_POINTS);
        return MOWNS_BAD_INPUT;
    }
    *profile = (given_profile){count, calloc(count, sizeof(double)),
                               calloc(count * MOWNS_FIELDS, sizeof(mowns_complex))};
    return profile->y && profile->q ? MOWNS_OK : mowns_no_memory(error, file);
}

/* The column for the real or the imaginary part of a field: u_re, Re(u), u' (real) and the like. */
static int find_part(const table *t, int field, bool imaginary)
{
    static const char *const forms[2] = {"@re|@real|@r|re@|real@|@", "@im|@imag|@i|im@|imag@"};
    static const char *const marks[] = {"", "'", "hat"};
    char names[256] = "";
    size_t used = 0;
    for (size_t k = 0; k < sizeof marks / sizeof *marks; k++) {
        for (const char *at = forms[imaginary]; *at; at++)
            used += (size_t)snprintf(names + used, sizeof names - used, "%c%s",
                                     *at == '@' ? "uvwtp"[field] : *at, *at == '@' ? marks[k] : "");
        names[used++] = '|';
    }
    return table_find(t, names);
}

/* Adds that part, if the table has it. Uses y as its scratch. */
static mowns_status take_part(const table *t, int field, bool imaginary, given_profile *profile,
                              bool *used, mowns_error *error)
{
    const int column = find_part(t, field, imaginary);
    if (column == TABLE_ABSENT)
        return MOWNS_OK;
    if (text_unit_of(t->column[column].name).stated)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s: column \"%s\" must be in inlet units",
                          t->origin, t->column[column].name);
    MOWNS_TRY(table_take(t, column, profile->y, error));
    for (size_t j = 0; j < t->rows; j++)
        profile->q[(size_t)field * t->rows + j] += (imaginary ? MOWNS_I : 1.0) * profile->y[j];
    used[column] = true;
    return MOWNS_OK;
}

/* A boundary layer is about 5 delta0 thick, and its disturbances are as tall or taller. Heights in
 * the wrong unit would put the whole profile between two points of the grid, or the reverse. */
static mowns_status check_height(const given_profile *profile, double length_m, const char *file,
                                 mowns_run *run, mowns_error *error)
{
    const double top = profile->y[profile->count - 1];
    if (top < 1.0 || profile->y[1] > 20.0)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the heights rise from %.3g to %.3g delta0, which does not span and "
                          "resolve a boundary layer (delta0 is %.3g m). Name the column y_m if it "
                          "is in metres, y_mm if in millimetres, and y if in delta0",
                          file, profile->y[1], top, length_m);
    if (top < 4.0)
        mowns_warn(
            run,
            "inlet_profile: %s ends at y = %.3g delta0, inside the boundary layer (delta0 is "
            "%.3g m); name the column y_m or y_mm if it is not in delta0",
            file, top, length_m);
    return MOWNS_OK;
}

static mowns_status take_table(const table *t, mowns_run *run, given_profile *profile,
                               mowns_error *error)
{
    int y = 0;
    bool used[TABLE_MOST_COLUMNS] = {false};
    MOWNS_TRY(table_require(t, "y|y/delta0", "the height", &y, error));
    const char *height = t->column[y].name;
    MOWNS_TRY(text_check_unit(height, text_is_one_of(height, "y") ? TEXT_LENGTH : TEXT_NUMBER,
                              t->origin, error));
    MOWNS_TRY(profile_allocate(profile, t->rows, t->origin, error));
    for (int part = 0; part < 2 * MOWNS_FIELDS; part++)
        MOWNS_TRY(take_part(t, part / 2, part % 2, profile, used, error));
    if (!memchr(used, true, sizeof used))
        return table_require(t, "u_re|u_im|v_re|v_im|w_re|w_im|T_re|T_im|p_re|p_im",
                             "the disturbance", &y, error);
    for (size_t k = 0; k < t->columns; k++)
        if (!used[k] && k != (size_t)y && *t->column[k].name)
            mowns_warn(run,
                       "inlet_profile: column \"%s\" of %s is not used; expected y, u_re, u_im and "
                       "so on to p_im",
                       t->column[k].name, t->origin);
    MOWNS_TRY(table_take(t, y, profile->y, error));
    MOWNS_TRY(table_rising(t, y, 0, t->rows, error));
    if (fabs(profile->y[0]) > 1e-3 * (profile->y[1] - profile->y[0]))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s, line %zu: y is %g, but the first row must be the wall's, at 0",
                          t->origin, t->line[0], profile->y[0]);
    const double length_m = mowns_run_problem(run)->flow.length_m;
    for (size_t j = 0; text_unit_of(height).stated && j < t->rows; j++)
        profile->y[j] /= length_m;
    return check_height(profile, length_m, t->origin, run, error);
}

static mowns_status create(void *state, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    inlet_profile *self = state;
    *self = (inlet_profile){.file = mowns_param_text(given, "file"),
                            .run = run,
                            .amplitude = mowns_param_real(given, "amplitude"),
                            .alpha = mowns_param_complex(given, "alpha")};
    const double x_m = mowns_param_real(given, "x_m");
    if (h5_is_hdf5(self->file))
        return profile_from_fields(self->file, x_m, run, &self->given, error);
    if (!isnan(x_m))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "x_m chooses a station of a fields.h5, but %s is not HDF5", self->file);
    table t;
    mowns_status status = table_read(self->file, &t, error);
    if (status == MOWNS_OK)
        status = take_table(&t, run, &self->given, error);
    table_free(&t);
    return status;
}

static void destroy(void *state)
{
    inlet_profile *self = state;
    free(self->given.y);
    free(self->given.q);
}

/* Lagrange's polynomial through the six heights around y, of which `above` is the next one up. */
static void interpolate(const given_profile *given, size_t above, double y, double factor,
                        mowns_complex q[MOWNS_FIELDS])
{
    size_t first = above < STENCIL / 2 ? 0 : above - STENCIL / 2;
    first = first + STENCIL > given->count ? given->count - STENCIL : first;
    for (size_t k = first; k < first + STENCIL; k++) {
        double weight = factor;
        for (size_t other = first; other < first + STENCIL; other++)
            weight *= other == k ? 1.0 : (y - given->y[other]) / (given->y[k] - given->y[other]);
        for (size_t field = 0; field < MOWNS_FIELDS; field++)
            q[field] += weight * given->q[field * given->count + k];
    }
}

/* The share of its peak that the disturbance has kept from height y up. */
static double left_above(const given_profile *given, double y)
{
    double peak = 0.0, left = 0.0;
    for (size_t k = 0; k < given->count * MOWNS_FIELDS; k++) {
        peak = fmax(peak, cabs(given->q[k]));
        left = given->y[k % given->count] >= y ? fmax(left, cabs(given->q[k])) : left;
    }
    return left / peak;
}

/* On a taller grid the profile fades to zero over the last fifth of its height. */
static mowns_status fill_inlet(void *state, const mowns_station *at, mowns_inlet *inlet,
                               mowns_error *error)
{
    const inlet_profile *self = state;
    const given_profile *given = &self->given;
    const mowns_grid *grid = at->problem->grid;
    const double top = given->y[given->count - 1];
    const bool fades = grid->y_max > (1.0 + 1e-6) * top;
    for (size_t j = 0, above = 0; j < grid->ny && (!fades || grid->y[j] < top); j++) {
        while (above + 1 < given->count && given->y[above] < grid->y[j])
            above++;
        const double t = fades ? fmin(5.0 * (1.0 - grid->y[j] / top), 1.0) : 1.0;
        interpolate(given, above, grid->y[j], t * t * (3.0 - 2.0 * t), inlet->q + MOWNS_FIELDS * j);
    }
    const double lost = left_above(given, fades ? 0.8 * top : (1.0 + 1e-6) * grid->y_max);
    if (isnan(lost))
        return mowns_fail(
            error, MOWNS_BAD_INPUT,
            "the profile taken from %s holds no disturbance: it is zero at every height",
            self->file);
    if (lost > 0.05)
        mowns_warn(self->run,
                   "inlet_profile: the disturbance is cut off where it still has %.0f %% of its "
                   "peak, because %s ends at y = %.4g and the grid at %.4g. Set grid.y_max to "
                   "match, and name the column y_m if it is in metres",
                   100.0 * lost, self->file, top, grid->y_max);
    inlet->alpha = self->alpha;
    if (isnan(self->amplitude))
        return MOWNS_OK;
    const double peak = mowns_peak(grid->ny, inlet->q, MOWNS_U);
    if (!(peak > 0.0))
        return mowns_fail(error, MOWNS_BAD_INPUT, "amplitude sets the peak of u, but %s has no u",
                          self->file);
    for (size_t k = 0; k < grid->ny * MOWNS_FIELDS; k++)
        inlet->q[k] *= self->amplitude / peak;
    return MOWNS_OK;
}

MOWNS_FORCING(.name = "inlet_profile",
              .summary = "The inlet's disturbance from a table, or from an earlier run's fields.h5",
              .params = params, .state_size = sizeof(inlet_profile), .create = create,
              .destroy = destroy, .inlet = fill_inlet);
