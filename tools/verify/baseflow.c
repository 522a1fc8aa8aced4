/* The base flows' suite. Its physics is in scales.c, derivatives.c and mass.c. */
#include "columns.h"

#include <math.h>

static mowns_status log_profile(digest *log, const mowns_profile *profile, size_t stride,
                                mowns_error *error)
{
    const double wall[] = {profile->reynolds, profile->curvature, profile->radius,
                           profile->radius_x};
    MOWNS_TRY(digest_reals(log, phrase_of("R, the curvature or the radius at x = %g", profile->x),
                           sizeof wall / sizeof *wall, wall, error));
    for (int field = 0; field < MOWNS_FIELDS; field++) {
        double sums[6] = {0};
        for (size_t j = 0; j < profile->ny; j += stride) {
            const mowns_jet *f = jet_of(&profile->points[j], field);
            const double parts[] = {f->value, f->x, f->y, f->xx, f->xy, f->yy};
            if (!isfinite(f->value + f->x + f->y + f->xx + f->xy + f->yy))
                return digest_reals(NULL,
                                    phrase_of("%c or its derivatives at x = %g, y = %g",
                                              "uvwtp"[field], profile -> x, profile -> y[j]),
                                    6, parts, error);
            if (field >= MOWNS_T && f->value <= 0.0)
                return mowns_fail(error, MOWNS_DIVERGED, "%c is %g at x = %g, y = %g, not positive",
                                  "uvwtp"[field], f -> value, profile -> x, profile -> y[j]);
            for (size_t k = 0; k < 6; k++)
                sums[k] += parts[k] / (1.0 + profile->y[j]);
        }
        MOWNS_TRY(digest_reals(log, phrase_of("%c at x = %g", "uvwtp"[field], profile -> x), 6,
                               sums, error));
    }
    return MOWNS_OK;
}

enum { STOPS = 17 };

static double stop_x(const mowns_problem *problem, size_t stop)
{
    return fmin(problem->x_start + (problem->x_end - problem->x_start) * (double)stop / (STOPS - 1),
                problem->x_end);
}

static mowns_status downstream(const fixture *on, columns *work, mowns_error *error)
{
    for (size_t stop = 0; stop < STOPS; stop++) {
        MOWNS_TRY(walk_profile(on->problem, stop_x(on->problem, stop), work->profile, error));
        MOWNS_TRY(log_profile(on->log, work->profile, 2, error));
        MOWNS_TRY(log_profile(NULL, work->profile, 1, error));
    }
    return MOWNS_OK;
}

static mowns_status exercise(const fixture *on, mowns_error *error)
{
    return with_columns(on, downstream, error);
}

/* Asks for the same points in another way: at every second height, and each profile after one at
 * another x. */
static mowns_status to_and_fro(const fixture *on, columns *work, mowns_error *error)
{
    mowns_profile *sparse = &work->profile[1];
    sparse->ny = (sparse->ny + 1) / 2;
    for (size_t j = 0; j < sparse->ny; j++)
        work->y[1][j] = work->y[0][2 * j];
    for (size_t stop = 0; stop < STOPS; stop++) {
        const double elsewhere = stop_x(on->problem, STOPS - 1 - stop);
        MOWNS_TRY(walk_profile(on->problem, elsewhere, work->profile, error));
        MOWNS_TRY(walk_profile(on->problem, stop_x(on->problem, stop), sparse, error));
        MOWNS_TRY(log_profile(on->log, sparse, 1, error));
    }
    return MOWNS_OK;
}

static mowns_status out_of_order(const fixture *on, mowns_error *error)
{
    return with_columns(on, to_and_fro, error);
}

static mowns_status check_order(subject *of, mowns_error *error)
{
    return fixture_compare(
        of, out_of_order,
        "when profiles are asked for in another order, or on another grid. A point "
        "may depend only on its own x and y",
        error);
}

enum { ROUNDS = 20 };

static void *keep_asking(void *context)
{
    mowns_error unused;
    for (size_t round = 0; round < ROUNDS; round++)
        (void)out_of_order(context, &unused);
    return NULL;
}

static mowns_status beside_another_caller(const fixture *on, mowns_error *error)
{
    fixture other = *on;
    other.log = NULL;
    pthread_t second;
    if (pthread_create(&second, NULL, keep_asking, &other) != 0)
        return mowns_fail(error, MOWNS_SYSTEM, "cannot start a second thread");
    mowns_status status = exercise(on, error);
    for (size_t round = 1; round < 2 * ROUNDS && status == MOWNS_OK; round++) {
        digest again = {0};
        fixture same = *on;
        same.log = &again;
        status = exercise(&same, error);
        if (status == MOWNS_OK && digest_difference(on->log, &again, 1.0)) {
            digest_clear(on->log);
            *on->log = again;
            break;
        }
        digest_clear(&again);
    }
    (void)pthread_join(second, NULL);
    return status;
}

static mowns_status check_shared(subject *of, mowns_error *error)
{
    return fixture_compare(of, beside_another_caller,
                           "while a second thread calls profile on the same instance. profile must "
                           "write to nothing but its own profile",
                           error);
}

static mowns_status judge_wall(const fixture *on, columns *work, mowns_error *error)
{
    for (size_t place = 0; place < PLACES; place++) {
        MOWNS_TRY(walk_profile(on->problem, place_x(on->problem, place), work->profile, error));
        const mowns_point *wall = work->profile->points;
        if (hypot(wall->u.value, wall->w.value) > 1e-3)
            return conclude(on->of, MOWNS_DOUBTED,
                            phrase_of("u = %.3g and w = %.3g on the wall at x = %.5g, which is "
                                      "right only if the wall moves",
                                      wall->u.value, wall->w.value, work->profile->x));
    }
    return MOWNS_OK;
}

static mowns_status check_wall(const fixture *on, mowns_error *error)
{
    return with_columns(on, judge_wall, error);
}

const suite *baseflow_suite(void)
{
    static const check checks[] = {
        {"scales", "is in inlet units, and locate agrees with profile", .on_fixture = check_scales},
        {"wall", "does not slip on the wall", .on_fixture = check_wall},
        {"derivatives", "its derivatives match its values", .on_fixture = check_derivatives},
        {"mass", "conserves mass to boundary-layer order", .on_fixture = check_mass},
        {"order", "does not depend on the order of calls, or on the grid", .perform = check_order},
        {"shared", "serves two threads from one instance", .perform = check_shared},
        {0},
    };
    static const suite whole = {exercise, checks};
    return &whole;
}
