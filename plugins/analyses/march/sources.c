/* The forcings on the wall and through the top, as the stepper's sources. */
#include "march.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool has_values(const mowns_wall_values *wall)
{
    bool found = wall->active;
    for (size_t field = 0; field < MOWNS_P; field++)
        found = found || wall->value[field] != 0.0;
    return found;
}

/* A forcing gives its mean over a step, which is of second order. With the mean over two steps,
 * Richardson's rule raises that to the fitted scheme's order. */
static mowns_status wall_values(const march *m, const mowns_station *at, mowns_wall_values *wall,
                                mowns_error *error)
{
    MOWNS_TRY(forcings_wall(m->run, at, wall, error));
    if (m->options.scheme != MOWNS_FITTED)
        return MOWNS_OK;
    mowns_station doubled = *at;
    doubled.dx *= 2.0;
    mowns_wall_values wide;
    MOWNS_TRY(forcings_wall(m->run, &doubled, &wide, error));
    for (size_t field = 0; field < MOWNS_FIELDS; field++)
        wall->value[field] = (4.0 * wall->value[field] - wide.value[field]) / 3.0;
    wall->active = wall->active || wide.active;
    return MOWNS_OK;
}

/* A strip goes on if the step before was on it. */
static void extend_strip(march_sources *sources, const mowns_station *at)
{
    const size_t count = sources->strip_count;
    if (count == 0 || (sources->strips[count - 1].to < at->x - 1.5 * at->dx && count < MOST_STRIPS))
        sources->strips[sources->strip_count++].from = at->x - at->dx;
    sources->strips[sources->strip_count - 1].to = at->x;
}

bool march_is_over_strip(const march *m, double x)
{
    for (size_t k = 0; k < m->sources.strip_count; k++)
        if (x > m->sources.strips[k].from && x <= m->sources.strips[k].to)
            return true;
    return false;
}

/* An incident wave has no upstream part in a supersonic stream. */
mowns_status march_gather_sources(void *self, const mowns_station *at,
                                  const mowns_step_source **sources, size_t *count,
                                  mowns_error *error)
{
    march *m = self;
    march_sources *own = &m->sources;
    mowns_wall_values wall = {0};
    if (at->index > 0)
        MOWNS_TRY(wall_values(m, at, &wall, error));
    if (wall.active)
        extend_strip(own, at);
    MOWNS_TRY(forcings_incident(m->run, at, &own->incident, error));
    *sources = own->list;
    *count = own->incident.count + has_values(&wall);
    if (*count > own->capacity) {
        free(own->vectors);
        own->vectors = malloc(*count * m->length * sizeof *own->vectors);
        own->capacity = own->vectors ? *count : 0;
        if (!own->vectors)
            return mowns_no_memory(error, "the forcings");
    }
    for (size_t k = 0; k < *count; k++) {
        mowns_complex *r = own->vectors + k * m->length;
        memset(r, 0, m->length * sizeof *r);
        if (k < own->incident.count) {
            mowns_operators_top_source(at->operators, own->incident.waves[k].slope, r);
            own->list[k] = (mowns_step_source){.r = r,
                                               .alpha = own->incident.waves[k].alpha,
                                               .near_field = at->edge.u < at->edge.sound_speed};
        } else {
            mowns_operators_wall_source(wall.value, r);
            own->list[k] = (mowns_step_source){r, NAN, wall.active, wall.active};
        }
    }
    return MOWNS_OK;
}

static bool any_forcing_acts_on_wall(const march *m)
{
    const mowns_forcing *forcing = NULL;
    for (size_t k = 0; (forcing = mowns_run_forcing(m->run, k, NULL)); k++)
        if (forcing->wall)
            return true;
    return false;
}

/* A long step could pass over a strip unseen, so every station is asked beforehand. The forcings
 * see to it that the stations resolve them. The steps there are the stations' at the usual
 * tolerance, and their error is of fourth order. */
mowns_status march_hold_steps_over_strips(march *m, mowns_error *error)
{
    const mowns_problem *problem = m->problem;
    const double step = m->dx * fmin(pow(m->step_tolerance / 1e-3, 0.25), 1.0);
    double from = NAN;
    for (size_t index = 1; index <= problem->nx && any_forcing_acts_on_wall(m); index++) {
        const double x = mowns_station_x(problem, index);
        mowns_wall_values wall = {0};
        if (index < problem->nx) {
            MOWNS_TRY(mowns_stepper_place(m->stepper, x, m->dx, error));
            mowns_station at = m->step->at;
            at.index = index;
            MOWNS_TRY(forcings_wall(m->run, &at, &wall, error));
        }
        if (has_values(&wall) && isnan(from))
            from = x - 0.5 * m->dx;
        if (!has_values(&wall) && !isnan(from)) {
            MOWNS_TRY(mowns_controller_hold(m->controller, from, x - 0.5 * m->dx, step, error));
            from = NAN;
        }
    }
    return MOWNS_OK;
}
