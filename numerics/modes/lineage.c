/* Modes S and F are named for the acoustic branch that they leave near the leading edge. So they
 * are found there, in the similar layer at a lower Reynolds number, and followed downstream. */
#include "search.h"

#include <math.h>
#include <string.h>

/* The mode is sought where k delta is this small: long before S and F meet, or a second F is born.
 */
static const double LONG_WAVE = 0.6;

/* Steps in age, which is the similar layer's Reynolds number over the station's. */
static const double LONGEST_STEP = 0.08;
static const double SHORTEST_STEP = 1e-3;

/* The mode's place is (alpha - alpha1) / (end - alpha1): 1 at its branch's end, and 0 at the end of
 * the vorticity branch. Both ends grow in proportion to age. */
typedef struct mode_lineage {
    mode_ladder *ladder;
    mowns_complex origin, span; /* alpha1 and end - alpha1, at age 1 */
    size_t level;
    double age, last_age;
    mowns_complex place, slope; /* at `age`; the level's `kept` is the eigenfunction there */
} mode_lineage;

static mowns_complex value_at(const mode_lineage *lineage, double age, mowns_complex place)
{
    return age * (lineage->origin + place * lineage->span);
}

static mowns_complex place_of(const mode_lineage *lineage, double age, mowns_complex value)
{
    return (value / age - lineage->origin) / lineage->span;
}

/* The youngest layer with a discrete mode on the branch's side of alpha1. */
static mowns_status find_birth(mode_lineage *lineage, mode_finding *born, mowns_error *error)
{
    mode_ladder *ladder = lineage->ladder;
    for (;;) {
        layer_age(&ladder->layer, lineage->age);
        const mode_target target = {.centre = value_at(lineage, lineage->age, 1.0),
                                    .radius = 0.95 * lineage->age * cabs(lineage->span),
                                    .avoid = INFINITY,
                                    .bearing = copysign(0.8, -creal(lineage->span)) +
                                               0.6 * layer_sense(&ladder->layer) * MOWNS_I,
                                    .exhaustive = lineage->age == 1.0};
        MOWNS_TRY(search_nearest(ladder, &target, born, error));
        if (born->verdict == MODE_DISCRETE || lineage->age == lineage->last_age)
            return MOWNS_OK;
        lineage->age = fmin(lineage->last_age, 1.4 * lineage->age);
    }
}

/* Tries to carry the mode to `age`. It must land near the prediction and keep its shape. */
static mowns_status advance(mode_lineage *lineage, double age, double *miss, mowns_error *error)
{
    mode_layer *layer = &lineage->ladder->layer;
    mode_level *level = NULL;
    layer_age(layer, age);
    MOWNS_TRY(ladder_level(lineage->ladder, lineage->level, &level, error));
    const size_t bytes = level->grid->ny * MOWNS_FIELDS * sizeof *level->q;
    memcpy(level->q, level->kept, bytes);
    const mowns_complex predicted = lineage->place + (age - lineage->age) * lineage->slope;
    mowns_complex value = value_at(lineage, age, predicted);
    *miss = INFINITY;
    if (!polish_roughly(level->polisher, level->operators, 0.2 * cabs(value), &value, level->q))
        return MOWNS_OK;
    const mowns_complex place = place_of(lineage, age, value);
    const double unlike =
        1.0 - cabs(verdict_overlap(layer->thickness, level->grid, level->kept, level->q));
    const double leeway = fmin(0.02, 0.2 * cabs(lineage->place - 1.0));
    *miss = fmax(cabs(place - predicted) / leeway, unlike / 0.1);
    if (*miss <= 1.0) {
        lineage->slope = (place - lineage->place) / (age - lineage->age);
        lineage->place = place;
        lineage->age = age;
        memcpy(level->kept, level->q, bytes);
    }
    return MOWNS_OK;
}

/* Mode F sinks into the vorticity and entropy branches as its speed falls to the stream's, and
 * comes out on their far side a little more damped. Within this distance of those branches it
 * cannot be followed. */
static double margin(const mode_lineage *lineage)
{
    return 0.1 + 0.2 * fabs(cimag(lineage->place));
}

/* The step in age that would bring the place to `real`; infinite if it is moving away. */
static double step_to(const mode_lineage *lineage, double real)
{
    const double step = (real - creal(lineage->place)) / creal(lineage->slope);
    return step > 0.0 ? step : INFINITY;
}

static bool about_to_sink(const mode_lineage *lineage)
{
    return creal(lineage->place) > 0.0 && creal(lineage->place) < 1.5 * margin(lineage) &&
           step_to(lineage, 0.0) < 0.25 * lineage->age;
}

static mowns_status follow(mode_lineage *lineage, mowns_error *error)
{
    double step = 0.03 * lineage->age;
    while (lineage->age < lineage->last_age && step > SHORTEST_STEP * lineage->age &&
           !about_to_sink(lineage)) {
        double miss = 0.0;
        step = fmin(step, 0.7 * step_to(lineage, 0.0));
        const double age = fmin(lineage->last_age, lineage->age + step);
        step = age - lineage->age;
        MOWNS_TRY(advance(lineage, age, &miss, error));
        step = fmin(LONGEST_STEP, step * fmax(0.4, fmin(2.5, 0.7 / sqrt(miss))));
    }
    return MOWNS_OK;
}

/* Follows a mode as far as it can on one level, and judges it if it gets there. */
static mowns_status resume(mode_lineage *lineage, size_t index, mode_finding *finding,
                           mowns_error *error)
{
    mode_ladder *ladder = lineage->ladder;
    mowns_complex value = finding->value;
    *finding = (mode_finding){.verdict = MODE_SPURIOUS};
    lineage->level = index;
    lineage->place = place_of(lineage, lineage->age, value);
    layer_age(&ladder->layer, lineage->age);
    mode_level *level = NULL;
    MOWNS_TRY(ladder_level(ladder, index, &level, error));
    memset(level->kept, 0, level->grid->ny * MOWNS_FIELDS * sizeof *level->kept);
    if (!polish_roughly(level->polisher, level->operators, 0.2 * cabs(value), &value, level->kept))
        return MOWNS_OK;
    MOWNS_TRY(follow(lineage, error));
    if (lineage->age < lineage->last_age)
        return MOWNS_OK;
    MOWNS_TRY(verdict_reach(ladder, index, value_at(lineage, lineage->age, lineage->place), true,
                            finding, error));
    ladder_keep(ladder, finding->level);
    return MOWNS_OK;
}

/* Tries the coarsest grid that held the mode, and then a finer one, since the mode may begin to
 * radiate sound. */
static mowns_status carry(mode_lineage *lineage, mode_finding *finding, mowns_error *error)
{
    if (finding->verdict == MODE_SPURIOUS || lineage->age == lineage->last_age)
        return MOWNS_OK;
    const mode_lineage start = *lineage;
    const mode_finding from = *finding;
    MOWNS_TRY(resume(lineage, from.level - 1, finding, error));
    if (finding->verdict != MODE_SPURIOUS || about_to_sink(lineage) ||
        from.level == LADDER_LEVELS - 1)
        return MOWNS_OK;
    *lineage = start;
    *finding = from;
    return resume(lineage, LADDER_LEVELS - 2, finding, error);
}

static mode_lineage lineage_from(mode_ladder *ladder, mowns_mode_choice choice, double last_age)
{
    mode_layer *layer = &ladder->layer;
    layer_age(layer, 1.0);
    const mowns_branches ends = layer_branches(layer);
    const mowns_complex end = choice == MOWNS_SLOW ? ends.slow : ends.fast;
    const double k = layer_wavenumber(layer, cabs(end));
    return (mode_lineage){.ladder = ladder,
                          .origin = ends.vorticity,
                          .span = end - ends.vorticity,
                          .age = fmin(last_age, LONG_WAVE / (k * layer->thickness)),
                          .last_age = last_age};
}

/* Looks for mode F beyond the vorticity branch, where its course so far would take it. Mode S may
 * be close by, and is told apart by following it from its own branch. */
static mowns_status leap(mode_lineage *lineage, mode_finding *landed, mowns_error *error)
{
    const mode_lineage from = *lineage;
    for (int attempt = 1; attempt <= 3; attempt++) {
        const double age = fmin(1.0, from.age + step_to(&from, -attempt * margin(&from)));
        mode_lineage slow = lineage_from(lineage->ladder, MOWNS_SLOW, age);
        MOWNS_TRY(find_birth(&slow, landed, error));
        MOWNS_TRY(carry(&slow, landed, error));

        const mowns_complex predicted = from.place + (age - from.age) * from.slope;
        const mode_target target = {
            .centre = value_at(&from, age, predicted),
            .radius = (0.3 + fabs(cimag(predicted))) * age * cabs(from.span),
            .avoid = landed->verdict == MODE_SPURIOUS ? INFINITY : landed->value};
        lineage->age = age;
        layer_age(&lineage->ladder->layer, age);
        MOWNS_TRY(search_nearest(lineage->ladder, &target, landed, error));
        if (landed->verdict != MODE_SPURIOUS || age == 1.0)
            break;
    }
    return MOWNS_OK;
}

mowns_status lineage_trace(mode_ladder *ladder, mowns_mode_choice choice, mode_finding *finding,
                           mowns_error *error)
{
    mode_lineage lineage = lineage_from(ladder, choice, 1.0);
    layer_age(&ladder->layer, lineage.age);
    ladder->height = layer_height(&ladder->layer);
    MOWNS_TRY(find_birth(&lineage, finding, error));
    MOWNS_TRY(carry(&lineage, finding, error));
    if (choice == MOWNS_FAST && lineage.age < 1.0 && about_to_sink(&lineage)) {
        MOWNS_TRY(leap(&lineage, finding, error));
        MOWNS_TRY(carry(&lineage, finding, error));
    }
    return MOWNS_OK;
}
