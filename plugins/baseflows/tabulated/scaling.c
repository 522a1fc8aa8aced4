#include "scaling.h"

#include <math.h>

/* The total enthalpy and the equation of state hold at any point outside the layer, even behind a
 * shock. The speed and the entropy are only near the stream's, and so weigh this much. */
static const double weak = 0.02;

/* What counts against a pressure or a temperature that is not in a solver's consistent units. */
static const double unusual = 0.003;

static double apart(double ratio)
{
    return isnan(ratio) ? 0.0 : fabs(log(fmax(ratio, 1e-30)));
}

double scaling_speed_misfit(const corner_flow *at, const scaling *s)
{
    return apart(fmin(fmax(s->speed, at->speed), at->fastest) / s->speed);
}

static double misfit(const corner_flow *at, const scaling *s, double mach, double gamma)
{
    const double kinetic = 0.5 * (gamma - 1.0) * mach * mach, speed = at->speed / s->speed;
    const double p = at->p / s->p, own_t = at->t / s->t, t = isnan(own_t) ? p / at->rho : own_t;
    return apart((t + kinetic * speed * speed) / (1.0 + kinetic)) + apart(p / (at->rho * own_t)) +
           weak * apart(p / pow(t, gamma / (gamma - 1.0))) * isnan(at->rho) +
           weak * (scaling_speed_misfit(at, s) + 0.1 * fmin(apart(speed), 0.5));
}

/* With the stream's density as 1, consistent units give it the pressure U^2 / (gamma M^2). Files
 * also have p over the stream's own, and T as p / rho. */
scaling scaling_judge(const corner_flow *at, double mach, double gamma, flow_units units)
{
    const double speeds[] = {[UNITS_FREESTREAM] = 1.0, mach, mach * sqrt(gamma)};
    scaling best = {UNITS_FREESTREAM, 1.0, 1.0, 1.0, 1.0};
    double least = INFINITY;
    for (flow_units kind = UNITS_FREESTREAM; kind <= UNITS_PRESSURE; kind++)
        for (int variant = 0; variant < 3 && (units == UNITS_UNKNOWN || units == kind); variant++) {
            const double p = pow(speeds[kind] / mach, 2.0) / gamma;
            const scaling tried = {kind, speeds[kind], variant == 2 ? p : 1.0, 1.0,
                                   variant == 1 ? 1.0 : p};
            const bool usual = variant == 0 || (variant == 1 && kind == UNITS_FREESTREAM);
            const double size = misfit(at, &tried, mach, gamma) + (usual ? 0.0 : unusual);
            best = size < least ? tried : best;
            least = fmin(least, size);
        }
    return best;
}
