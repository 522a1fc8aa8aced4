/* u = 1 - exp(-y / 2), with something to say. Each set-up adds a line to the file "flows". */
#include <mowns/baseflow.h>

#include <math.h>
#include <stdio.h>

static mowns_status create(void *self, const mowns_params *params, mowns_run *run,
                           mowns_error *error)
{
    *(double *)self = mowns_param_real(params, "speed");
    mowns_warn(run, "a warning about the flow");
    mowns_note(run, "a note on the flow");
    mowns_diagnose(run, "speed", *(double *)self);
    FILE *file = fopen("flows", "a");
    if (file)
        (void)fputs("one\n", file);
    return file && fclose(file) == 0 ? MOWNS_OK : mowns_fail(error, MOWNS_SYSTEM, "cannot count");
}

static mowns_status locate(const void *self, double reynolds, double *x_m, mowns_error *error)
{
    (void)self;
    (void)error;
    *x_m = reynolds * reynolds / 1e6;
    return MOWNS_OK;
}

static mowns_status set_inlet(void *self, double x_m, mowns_flow *flow, mowns_error *error)
{
    (void)error;
    *flow = (mowns_flow){.mach = 0.1, .prandtl = 0.72, .gamma = 1.4, .temperature_k = 300};
    flow->velocity_m_s = *(double *)self;
    flow->reynolds = sqrt(x_m * 1e6);
    flow->length_m = x_m / flow->reynolds;
    return MOWNS_OK;
}

static mowns_status fill(const void *self, mowns_profile *profile, mowns_error *error)
{
    (void)error;
    profile->reynolds = profile->x * *(const double *)self;
    for (size_t j = 0; j < profile->ny; j++)
        profile->points[j] = (mowns_point){.u.value = 1 - exp(-profile->y[j] / 2), .t.value = 1};
    return MOWNS_OK;
}

static const mowns_param declared[] = {{"speed", MOWNS_REAL, .fallback = "10"}, {0}};

MOWNS_BASEFLOW(.name = "counted", .summary = "Counts its set-ups", .params = declared,
               .state_size = sizeof(double), .create = create, .locate = locate,
               .set_inlet = set_inlet, .profile = fill);
