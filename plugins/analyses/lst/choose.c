/* Chooses the mode to follow, from a census of the whole domain. */
#include "lst.h"

#include <math.h>

/* Factors on x between the places where a mode that the inlet lacks is sought: for mode S or F, and
 * for any mode at all. */
static const double NAMED_SPACING = 1.25, ANY_SPACING = 2.0;

static double extent(const mowns_track *track)
{
    return mowns_track_last(track)->x - mowns_track_first(track)->x;
}

const mowns_track *lst_track_at(const lst *self, double x)
{
    for (size_t i = 0; i < self->piece_count; i++) {
        const mowns_track *track = self->pieces[i]->track;
        if (x >= mowns_track_first(track)->x && x <= mowns_track_last(track)->x)
            return track;
    }
    return NULL;
}

bool lst_is_chosen(const lst *self, const mowns_census_entry *mode)
{
    for (size_t i = 0; i < self->piece_count; i++)
        if (self->pieces[i] == mode)
            return true;
    return false;
}

static mowns_status add_piece(lst *self, const mowns_mode_request *request, mowns_error *error)
{
    size_t index = 0;
    MOWNS_TRY(mowns_census_add(self->census, request, &index, error));
    const mowns_census_entry *mode = mowns_census_at(self->census, index);
    if (!lst_is_chosen(self, mode))
        self->pieces[self->piece_count++] = mode;
    return MOWNS_OK;
}

/* Seeks the requested mode at the inlet, and downstream wherever it is missing: mode S may not have
 * left its branch yet, and mode F passes through the vorticity branch. If the mode is found
 * nowhere, the error gives the cause at the inlet. */
static mowns_status find_requested(lst *self, mowns_error *error)
{
    const mowns_problem *problem = self->problem;
    mowns_mode_request request = self->request;
    request.x = problem->x_start;
    const mowns_status at_inlet = add_piece(self, &request, error);
    if (request.choice == MOWNS_NEAR_GUESS || (at_inlet != MOWNS_OK && at_inlet != MOWNS_DIVERGED))
        return at_inlet;

    const bool named = request.choice != MOWNS_MOST_UNSTABLE;
    const size_t steps = mowns_geometric_steps(problem->x_start, problem->x_end,
                                               named ? NAMED_SPACING : ANY_SPACING);
    for (size_t i = 1; i <= steps && self->piece_count < (named ? MOWNS_MOST_TRACKS / 2 : 1); i++) {
        request.x = mowns_geometric_place(problem->x_start, problem->x_end, i, steps);
        mowns_error later;
        if (!lst_track_at(self, request.x) && add_piece(self, &request, &later) == MOWNS_SYSTEM)
            return mowns_fail(error, MOWNS_SYSTEM, "%s", later.message);
    }
    if (self->piece_count > 0)
        return MOWNS_OK;
    if (steps == 0)
        return at_inlet;
    return mowns_fail(error, at_inlet, "%s. Nor was the mode found further down the domain",
                      error->message);
}

/* Where no mode grows, the choice is the least damped mode at the inlet, unless another spans more
 * of the domain. The census has followed that other mode only roughly, so it is added again. */
static mowns_status choose_damped(lst *self, mowns_error *error)
{
    MOWNS_TRY(find_requested(self, error));
    const mowns_track *longest = self->pieces[0]->track;
    const mowns_census_entry *other = NULL;
    for (size_t i = 0; (other = mowns_census_at(self->census, i)); i++)
        if (extent(other->track) > extent(longest))
            longest = other->track;
    if (longest == self->pieces[0]->track)
        return MOWNS_OK;
    const double x = mowns_track_first(longest)->x + 0.5 * extent(longest);
    const mowns_mode_request request = {
        .x = x, .choice = MOWNS_NEAR_GUESS, .guess = mowns_track_value(longest, x)};
    const mowns_status status = add_piece(self, &request, error);
    self->pieces[0] = self->pieces[self->piece_count - 1];
    self->piece_count = 1;
    return status == MOWNS_SYSTEM ? status : MOWNS_OK;
}

mowns_status lst_choose(lst *self, mowns_error *error)
{
    MOWNS_TRY(mowns_census_create(self->problem, &self->census, error));
    if (self->request.choice != MOWNS_MOST_UNSTABLE) {
        MOWNS_TRY(find_requested(self, error));
        return mowns_census_search(self->census, error);
    }
    if (self->problem->x_end > self->problem->x_start)
        MOWNS_TRY(mowns_census_search(self->census, error));
    const mowns_census_entry *best = mowns_census_most_amplified(self->census);
    if (!best)
        return choose_damped(self, error);
    self->pieces[self->piece_count++] = best;
    return MOWNS_OK;
}
