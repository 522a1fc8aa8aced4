/* The search of a whole domain for modes that grow. */
#include "knots.h"

#include <mowns/census.h>

#include <math.h>
#include <stdlib.h>

/* Factors on x, from one search to the next and from one sample of a track to the next. A second
 * mode grows over a factor of 1.5 or more, and is weakly damped for as far again. */
static const double SEARCH_SPACING = 1.25;
static const double SAMPLE_SPACING = 1.005;

struct mowns_census {
    const mowns_problem *problem;
    size_t count;
    mowns_census_entry entries[MOWNS_MOST_TRACKS];
    bool complete[MOWNS_MOST_TRACKS]; /* followed with care */
};

mowns_status mowns_census_create(const mowns_problem *problem, mowns_census **census,
                                 mowns_error *error)
{
    *census = calloc(1, sizeof **census);
    if (!*census)
        return mowns_no_memory(error, "the modes");
    (*census)->problem = problem;
    return MOWNS_OK;
}

void mowns_census_destroy(mowns_census *census)
{
    for (size_t i = 0; census && i < census->count; i++)
        mowns_track_destroy(census->entries[i].track);
    free(census);
}

static double growth_rate(const mowns_census *census, mowns_complex value)
{
    return census->problem->temporal ? cimag(value) : -cimag(value);
}

static void measure_growth(const mowns_census *census, mowns_census_entry *entry)
{
    const mowns_track_end *first = mowns_track_first(entry->track);
    const double to = mowns_track_last(entry->track)->x;
    const size_t steps = mowns_geometric_steps(first->x, to, SAMPLE_SPACING);
    double fastest = growth_rate(census, first->value);
    double n_factor = 0.0;
    double largest = 0.0;
    entry->grows_from = entry->grows_to = fastest > 0.0 ? first->x : (double)NAN;
    for (size_t i = 0; i < steps; i++) {
        const double x = mowns_geometric_place(first->x, to, i, steps);
        const double dx = mowns_geometric_place(first->x, to, i + 1, steps) - x;
        const double growth = growth_rate(census, mowns_track_value(entry->track, x + 0.5 * dx));
        fastest = fmax(fastest, growth);
        n_factor = fmax(0.0, n_factor + growth * dx);
        largest = fmax(largest, n_factor);
        if (growth > 0.0) {
            entry->grows_from = fmin(entry->grows_from, x);
            entry->grows_to = x + dx;
        }
    }
    entry->growth = census->problem->temporal || steps == 0 ? fastest : largest;
}

static mowns_status extend(mowns_census *census, size_t index, bool careful, mowns_error *error)
{
    if (census->complete[index])
        return MOWNS_OK;
    census->complete[index] = careful;
    MOWNS_TRY(track_extend(census->entries[index].track, careful, error));
    measure_growth(census, &census->entries[index]);
    return MOWNS_OK;
}

/* A new mode is followed roughly. Most never grow, and their last steps into a branch of the free
 * stream would take most of the time. */
static mowns_status enlist(mowns_census *census, const mowns_mode_request *request, size_t *index,
                           mowns_error *error)
{
    if (census->count == MOWNS_MOST_TRACKS)
        return mowns_fail(error, MOWNS_DIVERGED,
                          "the domain holds more than %d modes that matter; take a shorter one",
                          MOWNS_MOST_TRACKS);
    mowns_track *track = NULL;
    MOWNS_TRY(mowns_track_create(census->problem, request, &track, error));
    const mowns_track_end *found = mowns_track_first(track);
    for (*index = 0; *index < census->count; ++*index) {
        const mowns_complex value = mowns_track_value(census->entries[*index].track, found->x);
        if (cabs(value - found->value) < 3e-3 * cabs(value)) {
            mowns_track_destroy(track);
            return MOWNS_OK;
        }
    }
    census->entries[census->count++] = (mowns_census_entry){.track = track};
    MOWNS_TRY(extend(census, *index, false, error));
    return census->entries[*index].growth > 0.0 ? extend(census, *index, true, error) : MOWNS_OK;
}

mowns_status mowns_census_add(mowns_census *census, const mowns_mode_request *request,
                              size_t *index, mowns_error *error)
{
    MOWNS_TRY(enlist(census, request, index, error));
    return extend(census, *index, true, error);
}

/* NaN if no mode is known at x. */
static mowns_complex least_damped(const mowns_census *census, double x)
{
    mowns_complex best = NAN + I * NAN;
    for (size_t i = 0; i < census->count; i++) {
        const mowns_complex value = mowns_track_value(census->entries[i].track, x);
        if (isnan(creal(best)) || growth_rate(census, value) > growth_rate(census, best))
            best = value;
    }
    return best;
}

/* A station with no such mode is no failure. Half of the entries are left for mowns_census_add. */
mowns_status mowns_census_search(mowns_census *census, mowns_error *error)
{
    const mowns_problem *problem = census->problem;
    const size_t steps = mowns_geometric_steps(problem->x_start, problem->x_end, SEARCH_SPACING);
    const size_t most = census->count + MOWNS_MOST_TRACKS / 2;
    for (size_t i = 0; i <= steps && census->count < most; i++) {
        const double x = mowns_geometric_place(problem->x_start, problem->x_end, i, steps);
        const mowns_mode_request request = {
            .x = x, .choice = MOWNS_RIVAL, .guess = least_damped(census, x)};
        size_t index = 0;
        if (enlist(census, &request, &index, error) == MOWNS_SYSTEM)
            return MOWNS_SYSTEM;
    }
    return MOWNS_OK;
}

const mowns_census_entry *mowns_census_at(const mowns_census *census, size_t index)
{
    return index < census->count ? &census->entries[index] : NULL;
}

const mowns_census_entry *mowns_census_most_amplified(const mowns_census *census)
{
    const mowns_census_entry *best = NULL;
    for (size_t i = 0; i < census->count; i++)
        if (census->entries[i].growth > (best ? best->growth : 0.0))
            best = &census->entries[i];
    return best;
}
