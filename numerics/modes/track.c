/* A track's knots, and the mode between them. */
#include "knots.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* How far, relative to its size, a grid may move a delicate mode. */
static const double DELICATE_SHIFT = 7e-4;

size_t mowns_geometric_steps(double from, double to, double factor)
{
    return from > 0.0 && to > from ? (size_t)ceil(log(to / from) / log(factor)) : 0;
}

double mowns_geometric_place(double from, double to, size_t index, size_t steps)
{
    return index >= steps ? to : from * pow(to / from, (double)index / (double)steps);
}

static mowns_track_end end_at(const mode_knot *knot)
{
    return (mowns_track_end){.x = knot->x, .reynolds = knot->reynolds, .value = knot->value};
}

mowns_status track_add(mowns_track *track, mode_ladder *ladder, const mode_finding *finding,
                       mowns_error *error)
{
    if (track->count == track->capacity) {
        const size_t capacity = 2 * track->capacity + 16;
        mode_knot *grown = realloc(track->knots, capacity * sizeof *grown);
        if (!grown)
            return mowns_no_memory(error, "a mode's track");
        track->knots = grown;
        track->capacity = capacity;
    }
    const mode_layer *layer = &ladder->layer;
    mode_level *level = &ladder->levels[finding->level];
    const size_t place = track->count > 0 && layer->x < track->first.x ? 0 : track->count;
    mode_knot *knot = &track->knots[place];
    memmove(knot + 1, knot, (track->count++ - place) * sizeof *knot);
    *knot = (mode_knot){.x = layer->x,
                        .reynolds = layer->reynolds,
                        .thickness = layer->thickness,
                        .centroid = layer->centroid,
                        .value = finding->limit,
                        .uncertainty = finding->uncertainty,
                        .size = layer_size(layer, finding->value),
                        .height = layer_tail_height(layer, finding->value, 5.0),
                        .damping = layer_sense(layer) * cimag(finding->value),
                        .tail = layer_tail(layer, finding->value),
                        .grid = level->grid,
                        .q = level->kept};
    level->grid = NULL;
    level->kept = NULL;
    if (place == 0)
        track->first = end_at(knot);
    if (place + 1 == track->count)
        track->last = end_at(knot);
    return MOWNS_OK;
}

mowns_status mowns_track_create(const mowns_problem *problem, const mowns_mode_request *request,
                                mowns_track **track, mowns_error *error)
{
    mowns_track *made = calloc(1, sizeof *made);
    if (!made)
        return mowns_no_memory(error, "a mode's track");
    made->problem = problem;
    mode_ladder *ladder = NULL;
    mode_finding finding = {0};
    mowns_status status = ladder_create(problem, request->x, &ladder, error);
    if (status == MOWNS_OK)
        status = mode_choose(ladder, request, &finding, error);
    if (status == MOWNS_OK)
        status = track_add(made, ladder, &finding, error);
    ladder_destroy(ladder);
    if (status == MOWNS_OK)
        *track = made;
    else
        mowns_track_destroy(made);
    return status;
}

void mowns_track_destroy(mowns_track *track)
{
    if (!track)
        return;
    for (size_t i = 0; i < track->count; i++) {
        free(track->knots[i].grid);
        free(track->knots[i].q);
    }
    free(track->knots);
    free(track);
}

const mowns_track_end *mowns_track_first(const mowns_track *track)
{
    return &track->first;
}

const mowns_track_end *mowns_track_last(const mowns_track *track)
{
    return &track->last;
}

/* The last knot that is not beyond x, or else the first. */
static size_t knot_before(const mowns_track *track, double x)
{
    size_t i = 0;
    while (i + 1 < track->count && track->knots[i + 1].x <= x)
        i++;
    return i;
}

mowns_complex track_estimate(const mowns_track *track, double x)
{
    const size_t count = track->count < 3 ? track->count : 3;
    const size_t before = knot_before(track, x);
    const mode_knot *knots =
        track->knots + (before + count > track->count ? track->count - count : before);
    mowns_complex sum = 0.0;
    for (size_t i = 0; i < count; i++) {
        double weight = 1.0;
        for (size_t k = 0; k < count; k++)
            weight *= k == i ? 1.0 : (x - knots[k].x) / (knots[i].x - knots[k].x);
        sum += weight * knots[i].value;
    }
    return sum;
}

mowns_complex mowns_track_value(const mowns_track *track, double x)
{
    return x >= track->first.x && x <= track->last.x ? track_estimate(track, x) : NAN + I * NAN;
}

/* A blend of the shapes on either side, each stretched to the layer between. */
static void blend(const mowns_track *track, double x, const mowns_grid *grid, mowns_complex *q)
{
    const size_t before = knot_before(track, x);
    const mode_knot *a = &track->knots[before];
    const mode_knot *b = before + 1 < track->count ? a + 1 : a;
    const double part = a == b ? 0.0 : (x - a->x) / (b->x - a->x);
    const double centroid = a->centroid + part * (b->centroid - a->centroid);
    memset(q, 0, grid->ny * MOWNS_FIELDS * sizeof *q);
    fitted_grid_add(a->grid, a->q, centroid / a->centroid, 1.0 - part, grid, q);
    fitted_grid_add(b->grid, b->q, centroid / b->centroid, part, grid, q);
}

mowns_hold mowns_track_settle(const mowns_track *track, mowns_polisher *polisher,
                              const mowns_operators *operators, mowns_complex *value,
                              mowns_complex *q, mowns_complex *scratch)
{
    const mowns_grid *grid = mowns_operators_grid(operators);
    const size_t bytes = grid->ny * MOWNS_FIELDS * sizeof *q;
    const double x = mowns_operators_profile(operators)->x;
    const mode_knot *knot = &track->knots[knot_before(track, x)];
    const bool delicate = track->count > 1 && (knot_is_heavily_damped(knot) ||
                                               (knot->damping > 0.0 && knot_is_near_branch(knot)));
    blend(track, x, grid, scratch);
    const mowns_complex expected = track_estimate(track, x);
    if (!(cabs(*value - expected) < DELICATE_SHIFT * knot->size))
        *value = expected;
    memcpy(q, scratch, bytes);
    if (mowns_mode_settle(polisher, operators, value, q)) {
        const double shift = cabs(*value - expected);
        if (mode_is_held(shift, knot->size, verdict_overlap(knot->thickness, grid, scratch, q)) &&
            (!delicate || shift < DELICATE_SHIFT * knot->size))
            return MOWNS_HELD;
    }
    *value = expected;
    memcpy(q, scratch, bytes);
    (void)polish_normalise(grid->ny, q);
    return delicate ? MOWNS_TOO_DELICATE : MOWNS_NOT_HELD;
}

void mowns_track_advise(const mowns_track *track, double x, char *text, size_t size)
{
    const mode_knot *knot = &track->knots[knot_before(track, x)];
    mode_advise(track->problem->grid, knot->thickness, knot->height, text, size);
}
