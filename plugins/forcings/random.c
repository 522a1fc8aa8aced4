/* A random inlet profile. Each field is a cubic B-spline whose coefficients are uniform on [-1, 1].
 * The knots do not depend on the grid, so a seed is one function of y and refinement converges. */
#include <math.h>
#include <mowns/forcing.h>
#include <stdlib.h>

/* The knots are twice as far apart at this height as on the wall, and go on spreading. */
static const double SPREAD = 4.0;

static const mowns_param params[] = {
    {.name = "seed",
     .type = MOWNS_INTEGER,
     .fallback = "1",
     .range = "[0, inf)",
     .help = "Gives the same profile on every machine and grid"},
    {.name = "y_cut_m",
     .type = MOWNS_REAL,
     .range = "(0, inf)",
     .unit = "m",
     .help = "The profile is zero above this; without it, three boundary-layer thicknesses"},
    {.name = "energy",
     .type = MOWNS_REAL,
     .fallback = "1",
     .range = "(0, inf)",
     .help = "Energy at the inlet"},
    {.name = "spacing",
     .type = MOWNS_REAL,
     .fallback = "0.5",
     .range = "[1e-3, 10]",
     .unit = "delta0",
     .help = "Distance between the random values next to the wall"},
    {0},
};

typedef struct noise {
    uint64_t seed;
    double cut, spacing, energy;
} noise;

/* The output function of Steele, Lea and Flood's SplitMix64. */
static uint64_t mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30U)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27U)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31U);
}

/* Number `index` of the SplitMix64 stream that starts at mix(seed), on [-1, 1). */
static double draw(uint64_t seed, uint64_t index)
{
    const uint64_t bits = mix(mix(seed) + (index + 1) * UINT64_C(0x9e3779b97f4a7c15));
    return (double)(bits >> 11U) * 0x1p-52 - 1.0;
}

/* Height, counted in knots. */
static double knots_below(const noise *inlet, double y)
{
    return SPREAD / inlet->spacing * log1p(y / SPREAD);
}

static double spline(const noise *inlet, double knots, size_t field)
{
    const uint64_t first = (uint64_t)knots;
    const double t = knots - (double)first;
    const double s = 1.0 - t;
    const double weight[] = {s * s * s, 4.0 - 3.0 * t * t * (2.0 - t),
                             4.0 - 3.0 * s * s * (2.0 - s), t * t * t};
    double sum = 0.0;
    for (uint64_t k = 0; k < 4; k++)
        sum += weight[k] * draw(inlet->seed, MOWNS_FIELDS * (first + k) + field);
    return sum / 6.0;
}

/* Rises from 0 to 1 over two knots, with neither slope nor curvature at its ends. */
static double fade_in(double knots)
{
    const double t = fmin(knots / 2.0, 1.0);
    return t * t * t * (10.0 - t * (15.0 - 6.0 * t));
}

/* The boundary layer is measured on heights of its own, so that the grid has no say in it. */
static mowns_status default_cut(const mowns_problem *problem, double *cut, mowns_error *error)
{
    enum { HEIGHTS = 400 };
    double y[HEIGHTS];
    size_t count = 0;
    for (; count < HEIGHTS; count++) {
        y[count] = SPREAD * expm1(0.02 * (double)count);
        if (y[count] > problem->grid->y_max)
            break;
    }
    mowns_profile profile = {.x = problem->x_start, .ny = count, .y = y};
    profile.points = calloc(HEIGHTS, sizeof *profile.points);
    if (!profile.points)
        return mowns_no_memory(error, "the inlet's profile");
    const mowns_status status = problem->profile(problem->baseflow, &profile, error);
    if (status == MOWNS_OK)
        *cut =
            fmin(3.0 * fmax(mowns_profile_thickness(&profile), 1.0), 0.75 * problem->grid->y_max);
    free(profile.points);
    return status;
}

static mowns_status check_grid(const noise *inlet, const mowns_problem *problem, mowns_run *run,
                               mowns_error *error)
{
    const mowns_grid *grid = problem->grid;
    const double metre = problem->flow.length_m;
    if (inlet->cut > grid->y_max)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "y_cut_m = %g is %.4g delta0, above the top of the grid; raise "
                          "grid.y_max from %g, or keep y_cut_m below %.3g",
                          inlet->cut * metre, inlet->cut, grid->y_max, grid->y_max * metre);
    if (inlet->cut <= grid->y[MOWNS_STENCIL])
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "y_cut_m = %g is only %.3g delta0, with too few nodes below it; raise it "
                          "above %.3g, or refine the grid",
                          inlet->cut * metre, inlet->cut, grid->y[MOWNS_STENCIL] * metre);
    double most = 0.0; /* knots in one cell */
    for (size_t j = 1; j < grid->ny && grid->y[j - 1] < inlet->cut; j++)
        most = fmax(most, knots_below(inlet, grid->y[j]) - knots_below(inlet, grid->y[j - 1]));
    if (most > 1.0)
        mowns_warn(run,
                   "the random profile varies faster than the grid, with up to %.2g random values "
                   "to a cell, so the result depends on the grid; set grid.ny to %.0f and "
                   "grid.y_half to %g, or raise the forcing's spacing",
                   most, 1.0 + 10.0 * ceil(0.12 * most * (double)grid->ny), grid->y_half);
    return MOWNS_OK;
}

static mowns_status create(void *self, const mowns_params *given, mowns_run *run,
                           mowns_error *error)
{
    noise *inlet = self;
    const mowns_problem *problem = mowns_run_problem(run);
    inlet->seed = (uint64_t)mowns_param_integer(given, "seed");
    inlet->spacing = mowns_param_real(given, "spacing");
    inlet->energy = mowns_param_real(given, "energy");
    if (mowns_param_given(given, "y_cut_m"))
        inlet->cut = mowns_param_real(given, "y_cut_m") / problem->flow.length_m;
    else
        MOWNS_TRY(default_cut(problem, &inlet->cut, error));
    mowns_diagnose(run, "random_y_cut_m", inlet->cut * problem->flow.length_m);
    return check_grid(inlet, problem, run, error);
}

/* Pressure is drawn on the scale of rho U^2, not of the static pressure, and temperature shrinks
 * with a subsonic Mach number: either would otherwise swamp the velocity in a slow stream. */
static mowns_status fill_inlet(void *self, const mowns_station *at, mowns_inlet *result,
                               mowns_error *error)
{
    (void)error;
    const noise *inlet = self;
    const mowns_grid *grid = at->problem->grid;
    const double last = knots_below(inlet, inlet->cut);
    for (size_t j = 0; j < grid->ny && grid->y[j] < inlet->cut; j++) {
        const double knots = knots_below(inlet, grid->y[j]);
        mowns_complex *q = result->q + MOWNS_FIELDS * j;
        for (size_t field = 0; field < MOWNS_FIELDS; field++) {
            const double wall = field == MOWNS_P ? 1.0 : fade_in(knots);
            q[field] = wall * fade_in(last - knots) * spline(inlet, knots, field);
        }
        q[MOWNS_T] *= fmin(at->problem->flow.mach, 1.0);
    }
    const double scale = sqrt(inlet->energy / mowns_energy(at->operators, result->q));
    for (size_t i = 0; i < grid->ny * MOWNS_FIELDS; i++)
        result->q[i] *= scale;
    return MOWNS_OK;
}

static void needs(const mowns_params *given, const mowns_problem *problem, mowns_grid_size *least)
{
    if (mowns_param_given(given, "y_cut_m"))
        least->y_max = 1.5 * mowns_param_real(given, "y_cut_m") / problem->flow.length_m;
}

MOWNS_FORCING(.name = "random", .summary = "A random inlet profile", .params = params,
              .state_size = sizeof(noise), .create = create, .inlet = fill_inlet, .needs = needs);
