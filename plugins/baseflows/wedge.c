#include "wedge.h"

#include <math.h>

/* Edge Mach numbers, on the whole speed. Density varies by about 0.7 % and 3 % at these. */
static const double DOUBTFUL_MACH = 0.1;
static const double HIGHEST_MACH = 0.2;

static const double SEPARATING_HARTREE = -0.198838;

void wedge_slope(const void *hartree, const double state[SIM_STATES], double slope[SIM_STATES])
{
    /* Only a trial integration with wrong wall values passes u = 1. Continuing u^2 along its
     * tangent there keeps it from blowing up. */
    const double u = state[SIM_U];
    const double excess = u > 1.0 ? 2.0 * (u - 1.0) : u * u - 1.0;
    slope[SIM_F] = u;
    slope[SIM_U] = state[SIM_SHEAR];
    slope[SIM_SHEAR] = *(const double *)hartree * excess - state[SIM_F] * state[SIM_SHEAR];
    slope[SIM_SCALAR] = state[SIM_FLUX];
    slope[SIM_FLUX] = -state[SIM_F] * state[SIM_FLUX];
    slope[SIM_HEIGHT] = 1.0;
}

/* The wall shear grows about as the root of the margin from separation. The guess errs high, since
 * a shot that falls short turns back. */
mowns_status wedge_solve(double hartree, similarity_table *table, mowns_error *error)
{
    const double margin = hartree - SEPARATING_HARTREE;
    const double shear = sqrt(margin) * (1.17 - 0.32 / (1.0 + 5.5 * pow(margin, 0.63)));
    const similarity_problem problem = {
        .slope = wedge_slope,
        .context = &hartree,
        .wall = {[SIM_SHEAR] = shear, [SIM_SCALAR] = -1.0, [SIM_FLUX] = 0.35 + 0.17 * shear},
        .unknown = SIM_FLUX,
        .scalar_size = 1.0,
        .reach = 7.5 + 3.0 / (1.0 + 2.0 * shear),
    };
    return similarity_solve(&problem, table, error);
}

mowns_status wedge_check_mach(double mach, double reynolds, mowns_run *run, mowns_error *error)
{
    if (!(mach <= HIGHEST_MACH))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "this base flow is incompressible, but its edge is at Mach %.3g at "
                          "R = %.4g, above the limit of %g; lower mach, or use boundary_layer",
                          mach, reynolds, HIGHEST_MACH);
    if (run && mach > DOUBTFUL_MACH)
        mowns_warn(run,
                   "this base flow is incompressible, but its edge is at Mach %.3g at the inlet; "
                   "lower mach, or use boundary_layer",
                   mach);
    return MOWNS_OK;
}
