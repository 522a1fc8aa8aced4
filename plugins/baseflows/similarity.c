#include "similarity.h"

#include "gsl_errors.h"

#include <gsl/gsl_odeiv2.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_STEPS = 50000, MOST_ITERATIONS = 60, MOST_HALVINGS = 20 };

static const double STEP_ERROR = 1e-13;
static const double MISS_ALLOWED = 1e-11;

/* The unknowns are the logarithm of the wall shear, which keeps it positive, and the scalar's free
 * wall value over its size. */
typedef struct shot {
    double unknown[2], miss[2];
    double size; /* of the miss; infinite if the integration failed */
} shot;

static mowns_status append(const similarity_problem *problem, const double state[SIM_STATES],
                           similarity_table *table, mowns_error *error)
{
    if (table->count == table->capacity) {
        const size_t capacity = 2 * table->capacity + 512;
        similarity_knot *knots = realloc(table->knots, capacity * sizeof *knots);
        if (!knots)
            return mowns_no_memory(error, "the similarity solution");
        table->knots = knots;
        table->capacity = capacity;
    }
    similarity_knot *knot = &table->knots[table->count++];
    double slope[SIM_STATES];
    problem->slope(problem->context, state, slope);
    for (int i = 0; i < SIM_STATES; i++) {
        knot->state[i] = state[i];
        knot->slope[i] = slope[i] / slope[SIM_HEIGHT];
    }
    return MOWNS_OK;
}

static int equations(double eta, const double state[], double slope[], void *given)
{
    (void)eta;
    const similarity_problem *problem = given;
    problem->slope(problem->context, state, slope);
    for (int i = 0; i < SIM_STATES; i++)
        if (!isfinite(slope[i]))
            return GSL_EDOM; /* GSL then tries a shorter step */
    return GSL_SUCCESS;
}

/* Integrates from the wall, and leaves the edge's values in `state`. Without a table the steps are
 * long and of high order. A table's steps are of low order, so that they are short enough for
 * cubics to join them, and shortest where the solution is steep. */
static mowns_status integrate(similarity_problem problem, const shot *from,
                              double state[SIM_STATES], similarity_table *table, mowns_error *error)
{
    memcpy(state, problem.wall, sizeof problem.wall);
    state[SIM_SHEAR] = exp(from->unknown[0]);
    state[problem.unknown] = from->unknown[1] * problem.scalar_size;
    const gsl_odeiv2_system system = {
        .function = equations, .dimension = SIM_STATES, .params = &problem};
    gsl_odeiv2_driver *driver = gsl_odeiv2_driver_alloc_y_new(
        &system, table ? gsl_odeiv2_step_rkf45 : gsl_odeiv2_step_rk8pd, 0.2, STEP_ERROR,
        STEP_ERROR);
    if (!driver)
        return mowns_no_memory(error, "the similarity solution");
    double eta = 0.0;
    mowns_status status = table ? append(&problem, state, table, error) : MOWNS_OK;
    for (int steps = 0; status == MOWNS_OK && eta < problem.reach; steps++) {
        if (steps == MOST_STEPS ||
            gsl_odeiv2_evolve_apply(driver->e, driver->c, driver->s, &system, &eta, problem.reach,
                                    &driver->h, state) != GSL_SUCCESS)
            status = mowns_fail(error, MOWNS_DIVERGED,
                                "the similarity solution is too steep to tabulate at eta = %g; "
                                "check the temperatures and the gas",
                                eta);
        else if (table)
            status = append(&problem, state, table, error);
    }
    gsl_odeiv2_driver_free(driver);
    return status;
}

static shot shoot(const similarity_problem *problem, double log_shear, double scalar)
{
    shot result = {.unknown = {log_shear, scalar}, .size = INFINITY};
    double edge[SIM_STATES];
    mowns_error ignored;
    if (integrate(*problem, &result, edge, NULL, &ignored) != MOWNS_OK)
        return result;
    result.miss[0] = edge[SIM_U] - 1.0;
    result.miss[1] = edge[SIM_SCALAR] / problem->scalar_size;
    result.size = hypot(result.miss[0], result.miss[1]);
    return result;
}

/* One Newton step, halved until the miss shrinks. Returns false if it never does. */
static bool improve(const similarity_problem *problem, shot *best)
{
    const double nudge = 1e-7;
    const double *x = best->unknown;
    const double *miss = best->miss;
    const shot first = shoot(problem, x[0] + nudge, x[1]);
    const shot second = shoot(problem, x[0], x[1] + nudge);
    const double a = first.miss[0] - miss[0];
    const double b = second.miss[0] - miss[0];
    const double c = first.miss[1] - miss[1];
    const double d = second.miss[1] - miss[1];
    const double step[2] = {nudge * (b * miss[1] - d * miss[0]) / (a * d - b * c),
                            nudge * (c * miss[0] - a * miss[1]) / (a * d - b * c)};
    double part = fmin(1.0, 0.5 / hypot(step[0], step[1]));
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        const shot next = shoot(problem, x[0] + part * step[0], x[1] + part * step[1]);
        if (next.size < best->size) {
            *best = next;
            return true;
        }
        part /= 2.0;
    }
    return false;
}

static mowns_status aim(const similarity_problem *problem, shot *best, mowns_error *error)
{
    *best = shoot(problem, log(problem->wall[SIM_SHEAR]),
                  problem->wall[problem->unknown] / problem->scalar_size);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        if (best->size <= MISS_ALLOWED)
            return MOWNS_OK;
        if (!improve(problem, best))
            break;
    }
    return mowns_fail(error, MOWNS_DIVERGED,
                      "the similarity solution misses its edge values by %.1e; check the Mach "
                      "number, the temperatures and the gas",
                      best->size);
}

mowns_status similarity_solve(const similarity_problem *problem, similarity_table *table,
                              mowns_error *error)
{
    disarm_gsl();
    shot best;
    MOWNS_TRY(aim(problem, &best, error));
    double edge[SIM_STATES];
    return integrate(*problem, &best, edge, table, error);
}

void similarity_free(similarity_table *table)
{
    free(table->knots);
    *table = (similarity_table){0};
}

double similarity_top(const similarity_table *table)
{
    return table->knots[table->count - 1].state[SIM_HEIGHT];
}

void similarity_at(const similarity_table *table, double height, size_t *cursor,
                   double state[SIM_STATES])
{
    const similarity_knot *last = &table->knots[table->count - 1];
    if (!(height < last->state[SIM_HEIGHT])) {
        memset(state, 0, sizeof last->state);
        state[SIM_F] = last->state[SIM_F] + height - last->state[SIM_HEIGHT];
        state[SIM_U] = 1.0;
        state[SIM_HEIGHT] = height;
        return;
    }
    const similarity_knot *below = &table->knots[*cursor];
    if (below->state[SIM_HEIGHT] > height)
        below = table->knots;
    while (below[1].state[SIM_HEIGHT] <= height)
        below++;
    *cursor = (size_t)(below - table->knots);

    /* Hermite's cubic through the values and slopes of two knots. */
    const similarity_knot *above = below + 1;
    const double width = above->state[SIM_HEIGHT] - below->state[SIM_HEIGHT];
    const double t = (height - below->state[SIM_HEIGHT]) / width;
    const double rise = t * t * (3.0 - 2.0 * t);
    const double leave = width * t * (1.0 - t) * (1.0 - t);
    const double arrive = width * t * t * (t - 1.0);
    for (int i = 0; i < SIM_STATES; i++)
        state[i] = below->state[i] + rise * (above->state[i] - below->state[i]) +
                   leave * below->slope[i] + arrive * above->slope[i];
}
