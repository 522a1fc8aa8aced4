/* A base flow's derivatives, against central differences of what they are derivatives of. */
#include "columns.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const double TOLERANCE = 0.005;

/* Relative steps. The best one counts: a table wants a long one, and a thin layer a short one. */
static const double steps[] = {1e-2, 1e-3, 1e-4};

typedef struct relation {
    const char *name, *of_name;
    size_t member, of; /* offsets in a jet */
    bool along_x;
    int in_x, in_y; /* the order of the derivative */
} relation;

static const relation relations[] = {
    {"x", "value", offsetof(mowns_jet, x), offsetof(mowns_jet, value), true, 1, 0},
    {"y", "value", offsetof(mowns_jet, y), offsetof(mowns_jet, value), false, 0, 1},
    {"xx", "x", offsetof(mowns_jet, xx), offsetof(mowns_jet, x), true, 2, 0},
    {"xy", "y", offsetof(mowns_jet, xy), offsetof(mowns_jet, y), true, 1, 1},
    {"yy", "y", offsetof(mowns_jet, yy), offsetof(mowns_jet, y), false, 0, 2},
};
enum { RELATIONS = sizeof relations / sizeof *relations };

/* The worst node of one profile. `size` is relative to the largest value on that profile. */
typedef struct misfit {
    double size, x, y, given, differenced;
} misfit;

typedef struct misfits {
    misfit of[MOWNS_FIELDS][RELATIONS];
} misfits;

static double member(const mowns_profile *profile, size_t j, int field, size_t offset)
{
    double value = 0.0;
    memcpy(&value, (const char *)jet_of(&profile->points[j], field) + offset, sizeof value);
    return value;
}

/* A tenth of the size that the derivative has in a layer of this length and thickness. Errors are
 * measured against this where the derivative is smaller still. */
static double slight(const mowns_profile *at, int field, const relation *r)
{
    const double length = fmax(fabs(at->x), 1.0);
    const double thickness = fmax(mowns_profile_thickness(at), 1.0);
    const double scale = field == MOWNS_V ? thickness / length : 1.0;
    return 0.1 * scale / (pow(length, r->in_x) * pow(thickness, r->in_y));
}

static misfit compare(const columns *work, int field, const relation *r)
{
    const mowns_profile *at = &work->profile[0], *below = at + 1, *above = at + 2;
    misfit worst = {0};
    double largest = slight(at, field, r);
    for (size_t j = r->along_x ? 0 : 1; j + 1 < at->ny; j++) {
        const double span = r->along_x ? above->x - below->x : above->y[j] - below->y[j];
        const double high = member(above, j, field, r->of), low = member(below, j, field, r->of);
        const double given = member(at, j, field, r->member), differenced = (high - low) / span;
        const double gap = fabs(given - differenced) - 4.0 * DBL_EPSILON * fabs(high) / span;
        largest = fmax(largest, fabs(given));
        if (gap > worst.size)
            worst = (misfit){gap, at->x, at->y[j], given, differenced};
    }
    worst.size /= fmax(largest, fabs(worst.differenced));
    return worst;
}

/* The profiles on either side of profile 0, which stay inside the domain and below the top. */
static mowns_status straddle(const mowns_problem *problem, columns *work, double step, bool along_x,
                             mowns_error *error)
{
    const mowns_profile *at = &work->profile[0];
    const double length = problem->x_end - problem->x_start;
    const double dx = step * (length > 0.0 ? fmin(length, fabs(at->x)) : at->x);
    for (size_t k = 1; k < COLUMNS; k++) {
        const double side = k == 1 ? -1.0 : 1.0;
        for (size_t j = 0; j + 1 < at->ny; j++)
            work->y[k][j] = fmin(at->y[j] * (1.0 + (along_x ? 0.0 : 0.1 * side * step)),
                                 0.5 * (at->y[j] + at->y[j + 1]));
        MOWNS_TRY(
            walk_profile(problem, at->x + (along_x ? side * dx : 0.0), &work->profile[k], error));
    }
    return MOWNS_OK;
}

static mowns_status measure(const mowns_problem *problem, columns *work, double x, misfits *best,
                            mowns_error *error)
{
    MOWNS_TRY(walk_profile(problem, x, &work->profile[0], error));
    for (size_t s = 0; s < 2 * sizeof steps / sizeof *steps; s++) {
        const bool along_x = s % 2 == 0;
        MOWNS_TRY(straddle(problem, work, steps[s / 2], along_x, error));
        for (int k = 0; k < MOWNS_FIELDS * RELATIONS; k++) {
            const int field = k / RELATIONS, r = k % RELATIONS;
            if (relations[r].along_x != along_x)
                continue;
            const misfit now = compare(work, field, &relations[r]);
            if (s < 2 || now.size < best->of[field][r].size)
                best->of[field][r] = now;
        }
    }
    return MOWNS_OK;
}

static mowns_status judge(const fixture *on, columns *work, mowns_error *error)
{
    misfits at[PLACES] = {0};
    for (size_t place = 0; place < PLACES; place++)
        MOWNS_TRY(measure(on->problem, work, place_x(on->problem, place), &at[place], error));

    mistakes found = {0};
    double largest = 0.0;
    for (int k = 0; k < MOWNS_FIELDS * RELATIONS; k++) {
        const int field = k / RELATIONS, r = k % RELATIONS;
        misfit worst = {0};
        for (size_t place = 0; place < PLACES; place++)
            if (at[place].of[field][r].size > worst.size)
                worst = at[place].of[field][r];
        largest = fmax(largest, worst.size);
        const char letter = "uvwtp"[field];
        if (worst.size > TOLERANCE)
            mistakes_add(
                &found, "%c.%s is %.4g at x = %.5g, y = %.4g, but the slope of %c.%s in %c is %.4g",
                letter, relations[r].name, worst.given, worst.x, worst.y, letter,
                relations[r].of_name, relations[r].along_x ? 'x' : 'y', worst.differenced);
    }
    MOWNS_TRY(mistakes_report(&found, error));
    return conclude(on->of, MOWNS_PASSED, phrase_of("to %.1e", largest));
}

mowns_status check_derivatives(const fixture *on, mowns_error *error)
{
    return with_columns(on, judge, error);
}
