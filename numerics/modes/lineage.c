/* Modes S and F are named for the acoustic branch that they leave near the leading edge. So they
 * are found there, in the similar layer at a lower Reynolds number, and followed downstream. */
#include "survey.h"

#include <math.h>
#include <string.h>

/* The mode is sought where k delta is this small: long before S and F meet, or a second F is born.
 */
static const double LONG_WAVE = 0.6;

/* Steps in age. */
static const double LONGEST_STEP = 0.08;
static const double SHORTEST_STEP = 1e-3;

/* The mode's place is (alpha - alpha1) / (end - alpha1): 1 at its branch's end, and 0 at the end of
 * the vorticity branch. Both ends grow in proportion to age. */
typedef struct mode_trail {
    mode_survey *survey;
    mowns_complex origin, span; /* alpha1 and end - alpha1, at age 1 */
    size_t level;
    double age, last_age;
    mowns_complex place, slope; /* at `age`; the level's `kept` is the eigenfunction there */
} mode_trail;

static mowns_complex value_at(const mode_trail *trail, double age, mowns_complex place)
{
    return age * (trail->origin + place * trail->span);
}

static mowns_complex place_of(const mode_trail *trail, double age, mowns_complex value)
{
    return (value / age - trail->origin) / trail->span;
}

/* The youngest layer with a discrete mode on the branch's side of alpha1. */
static mowns_status find_birth(mode_trail *trail, mode_finding *born, mowns_error *error)
{
    mode_survey *survey = trail->survey;
    for (;;) {
        layer_age(&survey->layer, trail->age);
        const mode_target target = {.centre = value_at(trail, trail->age, 1.0),
                                    .radius = 0.95 * trail->age * cabs(trail->span),
                                    .avoid = INFINITY,
                                    .bearing = copysign(0.8, -creal(trail->span)) +
                                               0.6 * layer_sense(&survey->layer) * MOWNS_I,
                                    .exhaustive = trail->age == 1.0};
        MOWNS_TRY(search_nearest(survey, &target, born, error));
        if (born->verdict == MODE_DISCRETE || trail->age == trail->last_age)
            return MOWNS_OK;
        trail->age = fmin(trail->last_age, 1.4 * trail->age);
    }
}

/* Tries to carry the mode to `age`. It must land near the prediction and keep its shape. */
static mowns_status advance(mode_trail *trail, double age, double *miss, mowns_error *error)
{
    mode_layer *layer = &trail->survey->layer;
    mode_level *level = NULL;
    layer_age(layer, age);
    MOWNS_TRY(survey_level(trail->survey, trail->level, &level, error));
    const size_t bytes = level->grid->ny * MOWNS_FIELDS * sizeof *level->q;
    memcpy(level->q, level->kept, bytes);
    const mowns_complex predicted = trail->place + (age - trail->age) * trail->slope;
    mowns_complex value = value_at(trail, age, predicted);
    *miss = INFINITY;
    if (!polish_roughly(level->polisher, level->operators, 0.2 * cabs(value), &value, level->q))
        return MOWNS_OK;
    const mowns_complex place = place_of(trail, age, value);
    const double unlike =
        1.0 - cabs(verdict_overlap(layer->thickness, level->grid, level->kept, level->q));
    const double leeway = fmin(0.02, 0.2 * cabs(trail->place - 1.0));
    *miss = fmax(cabs(place - predicted) / leeway, unlike / 0.1);
    if (*miss <= 1.0) {
        trail->slope = (place - trail->place) / (age - trail->age);
        trail->place = place;
        trail->age = age;
        memcpy(level->kept, level->q, bytes);
    }
    return MOWNS_OK;
}

/* Mode F sinks into the vorticity and entropy branches as its speed falls to the stream's, and
 * comes out on their far side a little more damped. Within this of them it cannot be followed. */
static double margin(const mode_trail *trail)
{
    return 0.1 + 0.2 * fabs(cimag(trail->place));
}

/* The step in age that would bring the place to `real`; infinite if it is moving away. */
static double step_to(const mode_trail *trail, double real)
{
    const double step = (real - creal(trail->place)) / creal(trail->slope);
    return step > 0.0 ? step : INFINITY;
}

static bool about_to_sink(const mode_trail *trail)
{
    return creal(trail->place) > 0.0 && creal(trail->place) < 1.5 * margin(trail) &&
           step_to(trail, 0.0) < 0.25 * trail->age;
}

static mowns_status follow(mode_trail *trail, mowns_error *error)
{
    double step = 0.03 * trail->age;
    while (trail->age < trail->last_age && step > SHORTEST_STEP * trail->age &&
           !about_to_sink(trail)) {
        double miss = 0.0;
        step = fmin(step, 0.7 * step_to(trail, 0.0));
        const double age = fmin(trail->last_age, trail->age + step);
        step = age - trail->age;
        MOWNS_TRY(advance(trail, age, &miss, error));
        step = fmin(LONGEST_STEP, step * fmax(0.4, fmin(2.5, 0.7 / sqrt(miss))));
    }
    return MOWNS_OK;
}

/* Follows a mode as far as it can on one level, and judges it if it gets there. */
static mowns_status resume(mode_trail *trail, size_t index, mode_finding *finding,
                           mowns_error *error)
{
    mode_survey *survey = trail->survey;
    mowns_complex value = finding->value;
    *finding = (mode_finding){.verdict = MODE_SPURIOUS};
    trail->level = index;
    trail->place = place_of(trail, trail->age, value);
    layer_age(&survey->layer, trail->age);
    mode_level *level = NULL;
    MOWNS_TRY(survey_level(survey, index, &level, error));
    memset(level->kept, 0, level->grid->ny * MOWNS_FIELDS * sizeof *level->kept);
    if (!polish_roughly(level->polisher, level->operators, 0.2 * cabs(value), &value, level->kept))
        return MOWNS_OK;
    MOWNS_TRY(follow(trail, error));
    if (trail->age < trail->last_age)
        return MOWNS_OK;
    MOWNS_TRY(verdict_reach(survey, index, value_at(trail, trail->age, trail->place), true, finding,
                            error));
    survey_keep(survey, finding->level);
    return MOWNS_OK;
}

/* Tries the coarsest grid that held the mode, then a finer one: it may come to radiate sound. */
static mowns_status carry(mode_trail *trail, mode_finding *finding, mowns_error *error)
{
    if (finding->verdict == MODE_SPURIOUS || trail->age == trail->last_age)
        return MOWNS_OK;
    const mode_trail start = *trail;
    const mode_finding from = *finding;
    MOWNS_TRY(resume(trail, from.level - 1, finding, error));
    if (finding->verdict != MODE_SPURIOUS || about_to_sink(trail) ||
        from.level == SURVEY_LEVELS - 1)
        return MOWNS_OK;
    *trail = start;
    *finding = from;
    return resume(trail, SURVEY_LEVELS - 2, finding, error);
}

static mode_trail trail_from(mode_survey *survey, mowns_mode_choice choice, double last_age)
{
    mode_layer *layer = &survey->layer;
    layer_age(layer, 1.0);
    const mowns_branches ends = layer_branches(layer);
    const mowns_complex end = choice == MOWNS_SLOW ? ends.slow : ends.fast;
    const double k = layer_wavenumber(layer, cabs(end));
    return (mode_trail){.survey = survey,
                        .origin = ends.vorticity,
                        .span = end - ends.vorticity,
                        .age = fmin(last_age, LONG_WAVE / (k * layer->thickness)),
                        .last_age = last_age};
}

/* Looks for mode F beyond the vorticity branch, where its course so far would take it. Mode S may
 * be close by, and is known by its own unbroken descent. */
static mowns_status leap(mode_trail *trail, mode_finding *landed, mowns_error *error)
{
    const mode_trail from = *trail;
    for (int attempt = 1; attempt <= 3; attempt++) {
        const double age = fmin(1.0, from.age + step_to(&from, -attempt * margin(&from)));
        mode_trail slow = trail_from(trail->survey, MOWNS_SLOW, age);
        MOWNS_TRY(find_birth(&slow, landed, error));
        MOWNS_TRY(carry(&slow, landed, error));

        const mowns_complex predicted = from.place + (age - from.age) * from.slope;
        const mode_target target = {
            .centre = value_at(&from, age, predicted),
            .radius = (0.3 + fabs(cimag(predicted))) * age * cabs(from.span),
            .avoid = landed->verdict == MODE_SPURIOUS ? INFINITY : landed->value};
        trail->age = age;
        layer_age(&trail->survey->layer, age);
        MOWNS_TRY(search_nearest(trail->survey, &target, landed, error));
        if (landed->verdict != MODE_SPURIOUS || age == 1.0)
            break;
    }
    return MOWNS_OK;
}

mowns_status lineage_trace(mode_survey *survey, mowns_mode_choice choice, mode_finding *finding,
                           mowns_error *error)
{
    mode_trail trail = trail_from(survey, choice, 1.0);
    layer_age(&survey->layer, trail.age);
    survey->height = layer_height(&survey->layer);
    MOWNS_TRY(find_birth(&trail, finding, error));
    MOWNS_TRY(carry(&trail, finding, error));
    if (choice == MOWNS_FAST && trail.age < 1.0 && about_to_sink(&trail)) {
        MOWNS_TRY(leap(&trail, finding, error));
        MOWNS_TRY(carry(&trail, finding, error));
    }
    return MOWNS_OK;
}
