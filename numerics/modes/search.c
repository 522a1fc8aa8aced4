/* Where to look for discrete modes, and how hard. Arnoldi's method near the real axis comes first.
 * A damped mode may have rivals further up, so more shifts follow, and in the end the whole
 * spectrum of the coarsest grid. */
#include "search.h"

#include <mowns/dense.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SHIFTS = 12, ARNOLDI_STEPS = 14, MOST_REMEMBERED = 256 };

/* What is sought: the lowest score, which is the damping or the distance from a target. */
typedef struct mode_search {
    mode_ladder *ladder;
    const mode_target *target; /* or NULL */
    double limit;              /* the score to beat */
    mowns_complex avoid;       /* a mode that is not wanted, or no finite number */
    mode_finding best;
    size_t level;
    mowns_complex about; /* the pencil is linearised about it */
    size_t judged_count;
    mowns_complex judged[MOST_REMEMBERED];
} mode_search;

typedef struct candidate {
    mowns_complex value;
    double error;
    double radius;  /* an eigenvalue further off than this is another one */
    double promise; /* the best score that it might turn out to have */
} candidate;

/* Of two mirror images, alpha and -conj(alpha) of a steady wave, the one on the right wins. */
static double score(const mode_search *search, mowns_complex value)
{
    if (search->target)
        return cabs(value - search->target->centre);
    return layer_sense(&search->ladder->layer) * cimag(value) - 1e-6 * creal(value);
}

static bool judged_before(const mode_search *search, mowns_complex value, double tolerance)
{
    for (size_t i = 0; i < search->judged_count; i++)
        if (cabs(search->judged[i] - value) <= tolerance)
            return true;
    return false;
}

static void remember(mode_search *search, mowns_complex value)
{
    if (search->judged_count < MOST_REMEMBERED)
        search->judged[search->judged_count++] = value;
}

/* A layer guides any sound that runs with the stream, if only just. Such a wave is a discrete mode
 * in name, and hardly damped, but it reaches many wavelengths into the stream: it is counted with
 * the fast acoustic branch until |kappa| is a quarter of k. */
static bool is_grazing_sound(const mode_layer *layer, mowns_complex value)
{
    const mowns_branches ends = layer_branches(layer);
    return layer_tail(layer, value).incidence < 0.25 &&
           (cabs(value - ends.fast) < cabs(value - ends.slow) ||
            (layer->problem.temporal && creal(ends.slow * ends.fast) < 0.0));
}

/* Steady streaks have modes that lie right beside the vorticity branch, far up it. They are no
 * waves, and the branch holds countless others that are less damped. */
static bool dies_at_once(const mode_layer *layer, mowns_complex value)
{
    const double aside = fabs(creal(value - layer_branches(layer).vorticity));
    return layer_sense(layer) * cimag(value) - layer_viscous_rate(layer) >
           2.0 * fmax(aside, fabs(creal(value)));
}

static bool is_unwanted(const mode_search *search, mowns_complex value)
{
    const mode_layer *layer = &search->ladder->layer;
    return cabs(value - search->avoid) < 1e-3 * layer_size(layer, value) ||
           (!search->target && (is_grazing_sound(layer, value) || dies_at_once(layer, value)));
}

static mowns_status judge(mode_search *search, const candidate *estimate, mowns_error *error)
{
    mode_ladder *ladder = search->ladder;
    const mode_layer *layer = &ladder->layer;
    const mode_level *level = &ladder->levels[search->level];
    mowns_complex value = estimate->value;
    memset(level->q, 0, level->grid->ny * MOWNS_FIELDS * sizeof *level->q);
    const bool settled =
        polish_roughly(level->polisher, level->operators, estimate->radius, &value, level->q);
    const bool known = judged_before(search, value, 1e-5 * cabs(value));
    remember(search, estimate->value);
    if (!settled || known)
        return MOWNS_OK;
    remember(search, value);
    if (score(search, value) > search->limit + 0.01 * layer_size(layer, value) ||
        is_unwanted(search, value))
        return MOWNS_OK;

    /* No wave of the free stream grows downstream, so an eigenvalue that seems to grow is tried on
     * every level. */
    const bool patient =
        layer_sense(layer) * cimag(value) < 0.0 && layer_tail(layer, value).radiates;
    mode_finding finding;
    MOWNS_TRY(verdict_reach(ladder, search->level, value, patient, &finding, error));
    if (score(search, finding.value) >= search->limit || is_unwanted(search, finding.value))
        return MOWNS_OK;
    MOWNS_TRY(verdict_direct(ladder, &finding, error));
    if (finding.verdict == MODE_DISCRETE || finding.verdict == MODE_UNDECIDED) {
        ladder_keep(ladder, finding.level);
        search->best = finding;
        search->limit = score(search, finding.value);
    }
    return MOWNS_OK;
}

/* An eigenvalue of the linearised pencil lacks about nu (lambda - wavenumber)^2 / U. */
static bool admit(const mode_search *search, mowns_complex value, double error, candidate *admitted)
{
    const mode_layer *layer = &search->ladder->layer;
    const double offset = layer->problem.temporal ? 0.0 : cabs(value - search->about);
    const double slack = error + 4.0 * offset * offset / layer->problem.flow.reynolds;
    const double clearance = layer_tail(layer, value).clearance;
    *admitted = (candidate){.value = value,
                            .error = fmax(error, fmin(slack, 0.02 * clearance)),
                            .radius = clearance + slack,
                            .promise = score(search, value) - slack};
    return layer_admits(layer, value) && slack < 0.5 * layer_size(layer, value) &&
           error < 0.5 * clearance &&
           verdict_may_be_discrete(search->ladder, &search->ladder->levels[search->level], value);
}

static int by_promise(const void *a, const void *b)
{
    const double first = ((const candidate *)a)->promise;
    const double second = ((const candidate *)b)->promise;
    return (first > second) - (first < second);
}

static mowns_status judge_all(mode_search *search, size_t count, candidate *candidates,
                              mowns_error *error)
{
    qsort(candidates, count, sizeof *candidates, by_promise);
    for (size_t i = 0; i < count && candidates[i].promise < search->limit; i++) {
        const mowns_complex value = candidates[i].value;
        if (!judged_before(search, value, candidates[i].error + 1e-5 * cabs(value)))
            MOWNS_TRY(judge(search, &candidates[i], error));
    }
    return MOWNS_OK;
}

static mowns_status probe(mode_search *search, size_t count, const mowns_complex *shifts,
                          mowns_error *error)
{
    mode_level *level = NULL;
    MOWNS_TRY(ladder_spectral_level(search->ladder, search->level, search->about, &level, error));
    mowns_eigenvalue found[MOST_SHIFTS * ARNOLDI_STEPS];
    MOWNS_TRY(
        mowns_eigen_near(level->eigen, level->pencil, count, shifts, ARNOLDI_STEPS, found, error));
    candidate candidates[MOST_SHIFTS * ARNOLDI_STEPS];
    size_t admitted = 0;
    for (size_t i = 0; i < count * ARNOLDI_STEPS; i++)
        if (found[i].error < 0.1 * cabs(found[i].value - shifts[i / ARNOLDI_STEPS]) &&
            admit(search, found[i].value, found[i].error, &candidates[admitted]))
            admitted++;
    return judge_all(search, admitted, candidates, error);
}

static mowns_status sift(mode_search *search, mowns_complex *values, candidate *candidates,
                         mowns_error *error)
{
    const mode_level *level = &search->ladder->levels[search->level];
    const double scale = cabs(search->about) + layer_viscous_rate(&search->ladder->layer);
    size_t count = 0;
    MOWNS_TRY(mowns_dense_eigenvalues(level->pencil, scale, values, &count, error));
    size_t admitted = 0;
    for (size_t i = 0; i < count; i++)
        if (admit(search, values[i], 0.0, &candidates[admitted]))
            admitted++;
    return judge_all(search, admitted, candidates, error);
}

static mowns_status exhaust(mode_search *search, mowns_error *error)
{
    mode_level *level = NULL;
    MOWNS_TRY(ladder_spectral_level(search->ladder, search->level, search->about, &level, error));
    mowns_complex *values = calloc(level->grid->ny * MOWNS_FIELDS, sizeof *values);
    candidate *candidates = calloc(level->grid->ny * MOWNS_FIELDS, sizeof *candidates);
    const mowns_status status = values && candidates ? sift(search, values, candidates, error)
                                                     : mowns_no_memory(error, "a spectrum");
    free(values);
    free(candidates);
    return status;
}

/* A weakly damped mode has a critical layer, or lies between the two acoustic ends. Near the
 * vorticity branch every mode is damped, and a shift there would see only the branch. */
static size_t likely_places(const mode_layer *layer, double places[MOST_SHIFTS])
{
    static const double speeds[] = {0.18, 0.27, 0.4, 0.62, 0.8, 0.9, 0.96};
    const mowns_branches ends = layer_branches(layer);
    const double middle = creal(ends.vorticity);
    size_t count = 1;
    places[0] = layer_critical_value(layer, speeds[0]);
    const double spread = fabs(places[0] - middle);
    for (size_t i = 1; i < sizeof speeds / sizeof *speeds; i++) {
        const double place = layer_critical_value(layer, speeds[i]);
        if (fabs(place - middle) > 0.1 * spread && fabs(place - places[count - 1]) > 0.1 * spread)
            places[count++] = place;
    }
    if (ends.supersonic) {
        places[count++] = middle + 0.97 * (creal(ends.slow) - middle);
        places[count++] = middle + 0.5 * (creal(ends.slow) - middle);
    }

    /* Sound is guided firmly only where its wavelength is not far above the layer's thickness. */
    const double k = layer_wavenumber(layer, ends.fast);
    if (cimag(ends.fast) == 0.0 && k * layer->thickness > 0.1) {
        places[count++] = middle + 0.93 * (creal(ends.fast) - middle);
        places[count++] = middle + 0.4 * (creal(ends.fast) - middle);
    }
    return count;
}

/* Shifts at the likely places, at this damping, less a little to keep clear of the branches. */
static mowns_status probe_row(mode_search *search, double damping, mowns_error *error)
{
    const mode_layer *layer = &search->ladder->layer;
    const double middle = creal(layer_branches(layer).vorticity);
    double places[MOST_SHIFTS];
    mowns_complex shifts[MOST_SHIFTS];
    const size_t count = likely_places(layer, places);
    for (size_t i = 0; i < count; i++) {
        const double below =
            places[i] == middle ? layer_viscous_rate(layer) : 0.02 * fabs(places[i] - middle);
        shifts[i] = places[i] + MOWNS_I * layer_sense(layer) * (damping - below);
    }
    return probe(search, count, shifts, error);
}

/* The damping of the best mode over its distance from the vorticity branch's end, which is about
 * the spacing of the shifts. */
static double relative_damping(const mode_search *search)
{
    if (search->best.verdict != MODE_DISCRETE)
        return INFINITY;
    const mowns_complex value = search->best.value;
    const mode_layer *layer = &search->ladder->layer;
    return layer_sense(layer) * cimag(value) / cabs(value - layer_branches(layer).vorticity);
}

/* Where the least damped mode most often is. */
static mowns_complex typical_value(const mode_layer *layer)
{
    const mowns_branches ends = layer_branches(layer);
    const double inner = layer_critical_value(layer, 0.45);
    const bool slow_end_is_near =
        ends.supersonic && cabs(ends.slow - ends.vorticity) < cabs(inner - ends.vorticity);
    return slow_end_is_near ? ends.slow : inner;
}

mowns_status search_rival(mode_ladder *ladder, mowns_complex known, mode_finding *best,
                          mowns_error *error)
{
    const mode_layer *layer = &ladder->layer;
    mode_search search = {.ladder = ladder, .avoid = known, .about = typical_value(layer)};
    const double weak = 0.05 * cabs(search.about - layer_branches(layer).vorticity);
    search.limit = fmin(weak, score(&search, known));
    MOWNS_TRY(probe_row(&search, 0.0, error));
    *best = search.best;
    return MOWNS_OK;
}

mowns_status search_least_damped(mode_ladder *ladder, mode_finding *best, mowns_error *error)
{
    mode_search search = {.ladder = ladder,
                          .limit = INFINITY,
                          .avoid = INFINITY,
                          .about = typical_value(&ladder->layer)};
    MOWNS_TRY(probe_row(&search, 0.0, error));
    if (relative_damping(&search) > 0.1 && relative_damping(&search) <= 0.4)
        MOWNS_TRY(probe_row(&search, 0.8 * search.limit, error));
    if (relative_damping(&search) > 0.4)
        MOWNS_TRY(exhaust(&search, error));
    *best = search.best;
    return MOWNS_OK;
}

mowns_status search_nearest(mode_ladder *ladder, const mode_target *target, mode_finding *best,
                            mowns_error *error)
{
    mode_search search = {.ladder = ladder,
                          .target = target,
                          .limit = target->radius,
                          .avoid = target->avoid,
                          .about = target->centre};
    /* A branch's eigenvalues crowd at its end and would hide a mode from a shift there, so the
     * shifts step away from it. */
    mowns_complex shifts[] = {1e-3, 6e-3, 0.03, 0.15};
    const mowns_complex bearing =
        target->bearing == 0.0 ? -MOWNS_I * layer_sense(&ladder->layer) : target->bearing;
    for (size_t i = 0; i < 4; i++)
        shifts[i] = target->centre + shifts[i] * target->radius * bearing;
    MOWNS_TRY(probe(&search, target->bearing == 0.0 ? 1 : 4, shifts, error));

    /* A ring of shifts, unless a mode lies so near that Arnoldi's method cannot have missed one. */
    if (search.limit > (target->bearing == 0.0 ? 0.02 : 0.3) * target->radius) {
        for (int i = 0; i < 4; i++)
            shifts[i] =
                target->centre + 0.6 * search.limit * cexp(MOWNS_I * MOWNS_PI * (0.25 + 0.5 * i));
        MOWNS_TRY(probe(&search, 4, shifts, error));
    }
    if (search.best.verdict == MODE_SPURIOUS && target->exhaustive)
        MOWNS_TRY(exhaust(&search, error));
    *best = search.best;
    return MOWNS_OK;
}
