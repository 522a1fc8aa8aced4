/* Warns of values that can be computed with, but were probably meant in other units. */
#include "run.h"

#include <math.h>

static void check_domain(mowns_run *run)
{
    const mowns_params domain = case_section(run->values, "domain");
    const double start = mowns_param_real(&domain, "R_start");
    const double end = mowns_param_real(&domain, "R_end");
    const double start_m = mowns_param_real(&domain, "x_start_m");
    const double reynolds = run->problem.flow.reynolds;
    if (start < 3)
        mowns_warn(run,
                   "domain.R_start: at R = %g there is no boundary layer yet; if that is in "
                   "metres, give it as x_start_m",
                   start);
    if (start_m >= 10 && reynolds > 5e3)
        mowns_warn(run, "domain.x_start_m: R is %.5g at %g m; if that is in millimetres, give %g",
                   reynolds, start_m, start_m / 1e3);
    if (end > 3e4)
        mowns_warn(run,
                   "domain.R_end: %g is far past any laminar flow. R is the square root of Re_x, "
                   "so you may mean %.4g",
                   end, sqrt(end));
}

/* In inlet units, the waves that grow in a boundary layer have omega and beta of 1 or less. */
static void check_wave(mowns_run *run)
{
    const mowns_params wave = case_section(run->values, "wave");
    const double omega = run->problem.omega, beta = fabs(run->problem.beta);
    const double f = mowns_param_real(&wave, "F");
    const double wavelength = mowns_param_real(&wave, "wavelength_z_m");
    if (omega > 3)
        mowns_warn(run, "wave: omega is %.4g, far above any instability of the layer; %s", omega,
                   mowns_param_given(&wave, "omega") ? "if that is F, give it as F"
                                                     : "check the frequency's unit");
    if (f > 0 && f < 1 && omega < 1e-3 && beta == 0)
        mowns_warn(run,
                   "wave.F: %g is nearly steady. F is 1e6 omega / R: if that is omega, give it as "
                   "omega, and if it is 1e4 omega / R, give %g",
                   f, 100 * f);
    if (beta > 10)
        mowns_warn(run,
                   "wave: beta is %.4g, a wave far narrower than the layer is thick; b is 1e3 "
                   "beta / R, and beta is per delta0, not per metre",
                   beta);
    if (beta < 1e-3 && fabs(wavelength) >= 1)
        mowns_warn(run,
                   "wave.wavelength_z_m: %g m is nearly a plane wave; if that is in millimetres, "
                   "give %g",
                   wavelength, wavelength / 1e3);
}

static void check_height(mowns_run *run, const char *key, double least)
{
    const mowns_params grid = case_section(run->loaded->values, "grid");
    const double height = mowns_param_real(&grid, key);
    if (height < least)
        mowns_warn(run,
                   "grid.%s: %g delta0 is deep inside the layer; if that is in metres, give %.4g",
                   key, height, height / run->problem.flow.length_m);
}

void run_check_units(mowns_run *run)
{
    check_domain(run);
    check_wave(run);
    check_height(run, "y_max", 1);
    check_height(run, "y_half", 0.1);
}
