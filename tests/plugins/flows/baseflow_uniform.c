/* A uniform stream that slides along the wall, with a flat plate's scales. */
#include <math.h>
#include <mowns/baseflow.h>

static const double UNIT_REYNOLDS = 1e6;

static const mowns_param params[] = {
    {.name = "mach", .type = MOWNS_REAL, .required = true, .help = "Mach number of U"},
    {.name = "w", .type = MOWNS_REAL, .fallback = "0", .help = "W over U"},
    {0},
};

typedef struct uniform {
    mowns_flow flow;
    double w;
} uniform;

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)run;
    (void)error;
    *(uniform *)self = (uniform){
        .flow = {.mach = mowns_param_real(given, "mach"),
                 .prandtl = 0.72,
                 .gamma = 1.4,
                 .sutherland = 0.4,
                 .velocity_m_s = 100.0,
                 .temperature_k = 276.0},
        .w = mowns_param_real(given, "w"),
    };
    return MOWNS_OK;
}

static mowns_status locate(const void *self, double reynolds, double *x_m, mowns_error *error)
{
    (void)self;
    (void)error;
    *x_m = reynolds * reynolds / UNIT_REYNOLDS;
    return MOWNS_OK;
}

static mowns_status set_inlet(void *self, double x_m, mowns_flow *flow, mowns_error *error)
{
    (void)error;
    uniform *stream = self;
    stream->flow.reynolds = sqrt(UNIT_REYNOLDS * x_m);
    stream->flow.length_m = x_m / stream->flow.reynolds;
    *flow = stream->flow;
    return MOWNS_OK;
}

static mowns_status fill_profile(const void *self, mowns_profile *profile, mowns_error *error)
{
    (void)error;
    const uniform *stream = self;
    const mowns_flow *flow = &stream->flow;
    profile->reynolds = sqrt(flow->reynolds * profile->x);
    profile->curvature = 0.0;
    for (size_t j = 0; j < profile->ny; j++)
        profile->points[j] = (mowns_point){
            .u.value = 1.0,
            .w.value = stream->w,
            .t.value = 1.0,
            .p.value = 1.0 / (flow->gamma * flow->mach * flow->mach),
        };
    return MOWNS_OK;
}

MOWNS_BASEFLOW(.name = "uniform", .summary = "A uniform stream", .params = params,
               .state_size = sizeof(uniform), .create = create, .locate = locate,
               .set_inlet = set_inlet, .profile = fill_profile);
