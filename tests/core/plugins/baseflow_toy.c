/* u = 1 - exp(-y / 2) in a stream of 10 m/s with a million Reynolds numbers to the metre. */
#include <mowns/baseflow.h>

#include <math.h>

static const double unit_reynolds = 1e6;

typedef struct toy {
    double speed, reynolds;
} toy;

static mowns_status create(void *self, const mowns_params *params, mowns_run *run,
                           mowns_error *error)
{
    if (mowns_run_problem(run))
        return mowns_fail(error, MOWNS_SYSTEM, "a base flow was shown a problem");
    ((toy *)self)->speed = mowns_param_real(params, "speed");
    return MOWNS_OK;
}

static mowns_status locate(const void *self, double reynolds, double *x_m, mowns_error *error)
{
    (void)self;
    (void)error;
    *x_m = reynolds * reynolds / unit_reynolds;
    return MOWNS_OK;
}

static mowns_status set_inlet(void *self, double x_m, mowns_flow *flow, mowns_error *error)
{
    (void)error;
    toy *stream = self;
    stream->reynolds = sqrt(x_m * unit_reynolds);
    *flow = (mowns_flow){.mach = 0.1,
                         .reynolds = stream->reynolds,
                         .prandtl = 0.72,
                         .gamma = 1.4,
                         .sutherland = 0.4,
                         .length_m = stream->reynolds / unit_reynolds,
                         .velocity_m_s = stream->speed,
                         .temperature_k = 300};
    return MOWNS_OK;
}

static mowns_status fill(const void *self, mowns_profile *profile, mowns_error *error)
{
    (void)error;
    profile->reynolds = sqrt(profile->x * ((const toy *)self)->reynolds);
    for (size_t j = 0; j < profile->ny; j++) {
        const double defect = exp(-profile->y[j] / 2);
        profile->points[j].u = (mowns_jet){.value = 1 - defect, .y = defect / 2, .yy = -defect / 4};
        profile->points[j].t.value = 1;
        profile->points[j].p.value = 1 / (1.4 * 0.1 * 0.1);
    }
    return MOWNS_OK;
}

static const mowns_param declared[] = {
    {"speed", MOWNS_REAL, .fallback = "10", .unit = "m/s", .help = "The stream's speed"},
    {0},
};

MOWNS_BASEFLOW(.name = "toy", .summary = "An exponential profile", .params = declared,
               .state_size = sizeof(toy), .create = create, .locate = locate,
               .set_inlet = set_inlet, .profile = fill);
