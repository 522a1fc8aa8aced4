#include "shock.h"

#include "gsl_errors.h"

#include <gsl/gsl_odeiv2.h>
#include <math.h>

static const double DEGREE = MOWNS_PI / 180.0;

/* The density ahead of a shock over that behind. */
static double thinning(double gamma, double normal_mach)
{
    return (gamma - 1.0 + 2.0 / (normal_mach * normal_mach)) / (gamma + 1.0);
}

double shock_recovery(double gamma, double normal_mach)
{
    const double pressure = 1.0 + 2.0 * gamma / (gamma + 1.0) * (normal_mach * normal_mach - 1.0);
    return pow(pressure * pow(thinning(gamma, normal_mach), gamma), -1.0 / (gamma - 1.0));
}

static double temperature_at(const mowns_flow *stream, double speed)
{
    return 1.0 + 0.5 * (stream->gamma - 1.0) * stream->mach * stream->mach * (1.0 - speed * speed);
}

/* A ray's angle to the axis, and the velocity along it. */
enum { RAY, ALONG, STATES };

/* Taylor and Maccoll's equation, with u along the ray and v = du / d theta across it:
 *
 *     dv / d theta = -u - (u + v cot theta) / (1 - v^2 / a^2).
 *
 * v is the independent variable: it rises to 0 on the cone, and a weak shock is then no trouble. */
static int taylor_maccoll(double v, const double state[], double slope[], void *stream)
{
    const double u = state[ALONG];
    const double mach = ((const mowns_flow *)stream)->mach;
    const double subsonic = 1.0 - v * v * mach * mach / temperature_at(stream, sqrt(u * u + v * v));
    slope[RAY] = -subsonic / (u * subsonic + u + v / tan(state[RAY]));
    slope[ALONG] = v * slope[RAY];
    return isfinite(slope[RAY]) ? GSL_SUCCESS : GSL_EDOM;
}

/* The half-angle of the cone under a shock, or NaN. */
static double cone_under(const mowns_flow *stream, double shock_angle, double *speed)
{
    disarm_gsl();
    mowns_flow ahead = *stream;
    const gsl_odeiv2_system system = {
        .function = taylor_maccoll, .dimension = STATES, .params = &ahead};
    double v = -sin(shock_angle) * thinning(stream->gamma, stream->mach * sin(shock_angle));
    double state[STATES] = {[RAY] = shock_angle, [ALONG] = cos(shock_angle)};
    gsl_odeiv2_driver *driver =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, -0.01 * v, 1e-13, 1e-13);
    if (!driver)
        return *speed = NAN;
    (void)gsl_odeiv2_driver_set_nmax(driver, 5000);
    const bool reached = gsl_odeiv2_driver_apply(driver, &v, 0.0, state) == GSL_SUCCESS;
    gsl_odeiv2_driver_free(driver);
    *speed = state[ALONG];
    return reached ? state[RAY] : NAN;
}

mowns_status shock_on_cone(const mowns_flow *stream, double half_angle, conical_flow *edge,
                           mowns_error *error)
{
    if (!(stream->mach > 1.0))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "conical flow needs a supersonic stream, not Mach %g", stream->mach);

    /* Bisects for the weak shock's lead over the Mach angle, in its logarithm. It ends at the
     * widest cone if none is wide enough. */
    const double mach_angle = asin(1.0 / stream->mach);
    double low = 1e-14;
    double high = 0.499 * MOWNS_PI - mach_angle;
    double angle = NAN;
    double unused = NAN;
    while (high > low * (1.0 + 1e-10)) {
        const double lead = sqrt(low * high);
        edge->shock_angle = mach_angle + lead;
        angle = cone_under(stream, edge->shock_angle, &edge->speed);
        if (angle < half_angle && cone_under(stream, mach_angle + 1.001 * lead, &unused) > angle)
            low = lead;
        else
            high = lead;
    }
    if (!(fabs(angle - half_angle) < 1e-4 * half_angle))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "at Mach %g no shock stays attached to a cone of half-angle %g degrees; "
                          "the limit is %.3g",
                          stream->mach, half_angle / DEGREE, angle / DEGREE);
    edge->temperature = temperature_at(stream, edge->speed);
    edge->recovery = shock_recovery(stream->gamma, stream->mach * sin(edge->shock_angle));
    return MOWNS_OK;
}

double shock_recovery_for(const mowns_flow *stream, bool conical, double pressure, double speed)
{
    if (!(stream->mach > 1.0) || !(pressure > 1.0 || speed < 1.0))
        return 1.0;
    const double gamma = stream->gamma;
    double low = asin(1.0 / stream->mach);
    double high = 0.499 * MOWNS_PI;
    double recovery = 1.0;
    while (high - low > 1e-9) {
        const double angle = 0.5 * (low + high);
        const double normal = stream->mach * sin(angle);
        double left = hypot(cos(angle), sin(angle) * thinning(gamma, normal));
        if (conical)
            (void)cone_under(stream, angle, &left);
        recovery = shock_recovery(gamma, normal);
        const double reached = recovery * pow(temperature_at(stream, left), gamma / (gamma - 1.0));
        *((isnan(pressure) ? left > speed : reached < pressure) ? &low : &high) = angle;
    }
    return recovery;
}
