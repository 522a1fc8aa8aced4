/* One station of an earlier run's fields.h5, brought from that run's inlet units to this one's. */
#include "inlet_profile.h"

#include "hdf5/h5.h"

#include <math.h>
#include <stdlib.h>

static const char *const field_names[MOWNS_FIELDS] = {"u", "v", "w", "T", "p"};

static double stated(const h5_file *file, const char *name)
{
    const h5_entry *entry = h5_find(file, name);
    return entry ? entry->value : (double)NAN;
}

static mowns_status find_list(const h5_file *file, const char *name, const h5_entry **entry,
                              mowns_error *error)
{
    *entry = h5_find(file, name);
    if (*entry && (*entry)->rank <= 1 && (*entry)->shape[0] <= 100 * PROFILE_MOST_POINTS)
        return MOWNS_OK;
    (void)mowns_fail(error, MOWNS_BAD_INPUT,
                     "%s has no list \"%s\"; expected the fields.h5 of a run", file->origin, name);
    return MOWNS_BAD_INPUT;
}

/* `x` is in metres. */
static mowns_status pick(const h5_file *file, const double *x, size_t count, double x_m,
                         mowns_run *run, size_t *row, mowns_error *error)
{
    const mowns_problem *problem = mowns_run_problem(run);
    const double wanted = isnan(x_m) ? problem->x_start * problem->flow.length_m : x_m;
    const double step = count > 1 ? (x[count - 1] - x[0]) / (double)(count - 1) : 0.0;
    for (size_t k = 0; k < count; k++)
        *row = fabs(x[k] - wanted) < fabs(x[*row] - wanted) ? k : *row;
    const double off = fabs(x[*row] - wanted);
    if (!(off <= 0.51 * step + 1e-4 * fabs(wanted)))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s has stations from x = %.6g to %.6g m, and none at %.6g m%s",
                          file->origin, x[0], x[count - 1], wanted,
                          isnan(x_m) ? "; move the inlet, or choose a station with x_m" : "");
    if (isnan(x_m) && off > 0.005 * fabs(wanted))
        mowns_warn(run,
                   "inlet_profile: the station of %s nearest the inlet is at x = %.9g m, %.2g %% "
                   "away; start the domain there",
                   file->origin, x[*row], 100.0 * off / fabs(wanted));
    else
        mowns_note(run, "the inlet's disturbance is that at x = %.6g m in %s", x[*row],
                   file->origin);
    mowns_diagnose(run, "inlet_profile_x_m", x[*row]);
    return MOWNS_OK;
}

static mowns_status find_row(const h5_file *file, double x_m, mowns_run *run, size_t *row,
                             mowns_error *error)
{
    const h5_entry *entry = NULL;
    MOWNS_TRY(find_list(file, "x", &entry, error));
    double *x = calloc(entry->shape[0], sizeof *x);
    if (!x)
        return mowns_no_memory(error, file->origin);
    mowns_status status = h5_read(file, entry, x, error);
    const double length = stated(file, "length_m");
    for (size_t k = 0; k < entry->shape[0]; k++)
        x[k] *= length;
    if (status == MOWNS_OK)
        status = pick(file, x, entry->shape[0], x_m, run, row, error);
    free(x);
    return status;
}

/* Each argument is the earlier run's scale over this one's. */
static void compare_waves(const h5_file *file, mowns_run *run, double length, double speed)
{
    const mowns_problem *problem = mowns_run_problem(run);
    const double omega = stated(file, "omega") * speed / length;
    const double beta = stated(file, "beta") / length;
    const double hertz = problem->flow.velocity_m_s / (2.0 * MOWNS_PI * problem->flow.length_m);
    if (fabs(omega - problem->omega) > 1e-3 * fabs(problem->omega))
        mowns_warn(run,
                   "inlet_profile: %s is of a wave of %.6g Hz, but this case has %.6g Hz. The "
                   "frequency that omega stands for depends on the inlet's place, and that of "
                   "frequency_hz does not; give frequency_hz in both cases",
                   file->origin, omega * hertz, problem->omega * hertz);
    if (problem->flow.radius == 0.0 && fabs(beta - problem->beta) > 1e-3 * fabs(problem->beta))
        mowns_warn(run,
                   "inlet_profile: %s is of a wave with beta = %.6g in this case's units, but the "
                   "case has %.6g. The wavelength that beta stands for depends on the inlet's "
                   "place; give wavelength_z_m in both cases",
                   file->origin, beta, problem->beta);
}

/* The unit of pressure is rho Ue^2 = R mu Ue / delta0. */
static mowns_status take(const h5_file *file, double x_m, mowns_run *run, given_profile *profile,
                         mowns_error *error)
{
    const mowns_flow *flow = &mowns_run_problem(run)->flow;
    const double length = stated(file, "length_m") / flow->length_m;
    const double speed = stated(file, "velocity_m_s") / flow->velocity_m_s;
    const double heat = stated(file, "temperature_k") / flow->temperature_k;
    const double pressure = stated(file, "reynolds") / flow->reynolds *
                            mowns_sutherland(flow->sutherland, heat).value * speed / length;
    if (!(length > 0.0 && speed > 0.0 && pressure > 0.0) || stated(file, "format") != 1.0)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s lacks the scales of format 1; expected the fields.h5 of a run",
                          file->origin);
    const double units[MOWNS_FIELDS] = {speed, speed, speed, heat, pressure};
    size_t row = 0;
    const h5_entry *y = NULL;
    MOWNS_TRY(find_row(file, x_m, run, &row, error));
    MOWNS_TRY(find_list(file, "y", &y, error));
    MOWNS_TRY(profile_allocate(profile, y->shape[0], file->origin, error));
    MOWNS_TRY(h5_read(file, y, profile->y, error));
    for (size_t j = 0; j < profile->count; j++) {
        profile->y[j] *= length;
        if (j > 0 && !(profile->y[j] > profile->y[j - 1]))
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s: y[%zu] does not rise", file->origin, j);
    }
    for (size_t field = 0; field < MOWNS_FIELDS; field++) {
        const h5_entry *entry = h5_find(file, field_names[field]);
        if (!entry)
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s has no field \"%s\"", file->origin,
                              field_names[field]);
        mowns_complex *q = profile->q + field * profile->count;
        MOWNS_TRY(h5_read_row(file, entry, row, profile->count, q, error));
        for (size_t j = 0; j < profile->count; j++) {
            q[j] *= units[field];
            if (!isfinite(cabs(q[j])))
                return mowns_fail(error, MOWNS_BAD_INPUT, "%s: %s[%zu, %zu] is not finite",
                                  file->origin, field_names[field], row, j);
        }
    }
    compare_waves(file, run, length, speed);
    return MOWNS_OK;
}

mowns_status profile_from_fields(const char *file, double x_m, mowns_run *run,
                                 given_profile *profile, mowns_error *error)
{
    h5_file opened;
    mowns_status status = h5_open(file, &opened, error);
    if (status == MOWNS_OK)
        status = take(&opened, x_m, run, profile, error);
    h5_close(&opened);
    return status;
}
