/* A model of the layer on a flat plate: u = tanh(s), with s = shear y sqrt(R / x).
 *
 * Lengths are over delta0 = sqrt(nu x0 / Ue) at the inlet, x0, and speeds over Ue. */
#include <mowns/baseflow.h>

#include <math.h>

static const mowns_param params[] = {
    {.name = "shear",
     .type = MOWNS_REAL,
     .fallback = "0.33",
     .range = "(0, inf)",
     .help = "du/dy on the wall at the inlet"},
    {.name = "mach",
     .type = MOWNS_REAL,
     .fallback = "0.02",
     .range = "(0, 0.3]",
     .help = "Mach number of the stream"},
    {.name = "unit_reynolds",
     .type = MOWNS_REAL,
     .fallback = "1e6",
     .range = "(0, inf)",
     .unit = "1/m",
     .help = "Ue / nu"},
    {0},
};

/* All state lives here, and none in static variables: a study runs cases on several threads. */
typedef struct layer {
    double shear, mach, unit_reynolds;
    mowns_flow flow;
} layer;

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    (void)run, (void)error;
    *(layer *)self = (layer){.shear = mowns_param_real(given, "shear"),
                             .mach = mowns_param_real(given, "mach"),
                             .unit_reynolds = mowns_param_real(given, "unit_reynolds")};
    return MOWNS_OK;
}

/* R^2 = unit_reynolds x */
static mowns_status locate(const void *self, double reynolds, double *x_m, mowns_error *error)
{
    (void)error;
    *x_m = reynolds * reynolds / ((const layer *)self)->unit_reynolds;
    return MOWNS_OK;
}

/* The stream is air at 288 K. */
static mowns_status set_inlet(void *self, double x_m, mowns_flow *flow, mowns_error *error)
{
    layer *plate = self;
    if (x_m <= 0.0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "x = %g m is not behind the leading edge", x_m);
    const double reynolds = sqrt(plate->unit_reynolds * x_m);
    *flow = plate->flow = (mowns_flow){.mach = plate->mach,
                                       .reynolds = reynolds,
                                       .prandtl = 0.72,
                                       .gamma = 1.4,
                                       .sutherland = 110.4 / 288.0,
                                       .length_m = x_m / reynolds,
                                       .velocity_m_s = plate->mach * sqrt(1.4 * 287.05 * 288.0),
                                       .temperature_k = 288.0};
    return MOWNS_OK;
}

/* A quantity that goes as x^n f(s), with its derivatives. f holds f, f' and f''. */
static mowns_jet similar(double x, double s, double s_y, double n, const double f[3])
{
    const double along = n * f[0] - 0.5 * s * f[1];
    const double along_s = (n - 0.5) * f[1] - 0.5 * s * f[2];
    return (mowns_jet){.value = f[0],
                       .x = along / x,
                       .y = f[1] * s_y,
                       .xx = ((n - 1.0) * along - 0.5 * s * along_s) / (x * x),
                       .xy = along_s * s_y / x,
                       .yy = f[2] * s_y * s_y};
}

/* Continuity gives v = (s tanh s - ln cosh s) / (2 x s_y). */
static mowns_status profile(const void *self, mowns_profile *at, mowns_error *error)
{
    (void)error;
    const layer *plate = self;
    const mowns_flow *flow = &plate->flow;
    const double s_y = plate->shear * sqrt(flow->reynolds / at->x), c = 0.5 / (at->x * s_y);
    at->reynolds = sqrt(flow->reynolds * at->x);
    for (size_t j = 0; j < at->ny; j++) {
        const double s = s_y * at->y[j], t = tanh(s), ln_cosh = s - log1p(t);
        const double u[] = {t, 1.0 - t * t, -2.0 * t * (1.0 - t * t)};
        const double v[] = {c * (s * t - ln_cosh), c * s * u[1], c * (u[1] + s * u[2])};
        at->points[j] =
            (mowns_point){.u = similar(at->x, s, s_y, 0.0, u),
                          .v = similar(at->x, s, s_y, -0.5, v),
                          .t = {.value = 1.0},
                          .p = {.value = 1.0 / (flow->gamma * flow->mach * flow->mach)}};
    }
    return MOWNS_OK;
}

MOWNS_BASEFLOW(.name = "@NAME@", .summary = "A tanh profile that grows as on a flat plate",
               .params = params, .state_size = sizeof(layer), .create = create, .locate = locate,
               .set_inlet = set_inlet, .profile = profile);
