/* Finds the eigenvalues that face the other direction, on the march's own grid, by Arnoldi's
 * iteration at a few shifts. The cost is linear in ny. */
#include "samples.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_SHIFTS = 64, ROUND_STEPS = 16, POLE_STEPS = 8, MOST_FOUND = MOST_SHIFTS * ROUND_STEPS };

struct sampler {
    mowns_problem problem;
    mowns_operators *operators;
    mowns_pencil *pencil;
    mowns_eigen *eigen;
    mowns_eigenvalue estimates[MOST_FOUND];

    /* Those whose direction is undecided. */
    size_t undecided;
    mowns_eigenvalue polished[MOST_FOUND];
    double enough[MOST_FOUND];
    size_t owners[MOST_FOUND];
    mowns_complex values[MOST_FOUND];
    mowns_direction directions[MOST_FOUND];
};

mowns_status sampler_create(const mowns_problem *problem, sampler **made, mowns_error *error)
{
    sampler *s = calloc(1, sizeof *s);
    *made = s;
    if (!s)
        return mowns_no_memory(error, "the choice of poles");

    /* The choice is sensitive to rounding, so it takes the same kernel whatever the march's is. */
    s->problem = *problem;
    s->problem.kernel = "auto";
    MOWNS_TRY(mowns_operators_create(problem, problem->grid, &s->operators, error));
    MOWNS_TRY(mowns_pencil_create(problem->grid->ny, &s->pencil, error));
    return mowns_eigen_create(&s->problem, problem->grid->ny, &s->eigen, error);
}

void sampler_destroy(sampler *s)
{
    if (!s)
        return;
    mowns_eigen_destroy(s->eigen);
    mowns_pencil_destroy(s->pencil);
    mowns_operators_destroy(s->operators);
    free(s);
}

/* A wave of the layer moves with the flow at some height, so alpha = (omega - beta W) / U there. */
static double carried_at(const sampler *s, const mowns_profile *profile, double speed)
{
    size_t j = 1;
    while (j + 1 < profile->ny && profile->points[j].u.value < speed)
        j++;
    const mowns_point *at = &profile->points[j];
    return (s->problem.omega - mowns_local_beta(&s->problem, profile) * at->w.value) / at->u.value;
}

mowns_status sampler_move(sampler *s, spectrum *place, mowns_error *error)
{
    static const double speeds[LAYER_SPEEDS] = {0.7, 0.5, 0.36, 0.26};
    MOWNS_TRY(mowns_operators_move(s->operators, place->x, MOWNS_NON_PARALLEL, error));
    const mowns_profile *profile = mowns_operators_profile(s->operators);
    place->beta = mowns_local_beta(&s->problem, profile);
    place->edge = mowns_profile_edge(&s->problem.flow, profile);
    for (size_t k = 0; k < LAYER_SPEEDS; k++)
        place->carried[k] = carried_at(s, profile, speeds[k] * place->edge.u);
    return MOWNS_OK;
}

static bool is_known(const samples *found, mowns_complex lambda, double within)
{
    for (size_t k = 0; k < found->count; k++)
        if (cabs(found->items[k].lambda - lambda) <= within)
            return true;
    return false;
}

/* Clearly above the real axis, or on the vorticity branch, a wave decays on its way downstream. A
 * growing layer can lift an upstream one a little, by some multiple of 1 / x. */
static bool plainly_downstream(const sampler *s, const spectrum *place, const mowns_eigenvalue *e)
{
    const mowns_complex alpha1 =
        mowns_free_stream(&place->edge, s->problem.omega, place->beta, 0.0).vorticity;
    const double height = cimag(e->value) - 2.0 * e->error;
    return height > 20.0 / place->x ||
           cabs(e->value - alpha1) + 2.0 * e->error < 0.1 * cabs(alpha1) + fmax(1.2 * height, 0.0);
}

/* A mode keeps its direction along x. So an eigenvalue that lies far nearer to those of one
 * direction upstream than to the others, and to every speed of the layer, is of that direction.
 * Returns its distance from the others, or 0 if the matter is undecided. */
static double inherit_direction(const spectrum *place, sample *s)
{
    if (!place->earlier)
        return 0.0;
    double distance[2];
    for (mowns_direction side = MOWNS_DOWNSTREAM; side <= MOWNS_UPSTREAM; side++) {
        const sample *known = samples_nearest(&place->earlier->found, s->lambda, side);
        if (!known)
            return 0.0;
        distance[side] = cabs(known->lambda - s->lambda);
    }
    s->direction =
        distance[MOWNS_UPSTREAM] < distance[MOWNS_DOWNSTREAM] ? MOWNS_UPSTREAM : MOWNS_DOWNSTREAM;
    double other = fmax(distance[0], distance[1]);
    for (size_t k = 0; k < LAYER_SPEEDS && s->direction == MOWNS_UPSTREAM; k++)
        other = fmin(
            other, fmin(cabs(s->lambda - place->carried[k]), cabs(s->lambda - place->wavenumber)));
    return distance[s->direction] + s->radius < 0.25 * other ? other : 0.0;
}

/* Files an estimate whose direction is plain, or keeps it for a closer look. */
static void sort_estimate(sampler *s, spectrum *place, const mowns_eigenvalue *e)
{
    const double blur = fmax(e->error, 1e-7 * cabs(e->value));
    if (plainly_downstream(s, place, e)) {
        if (!is_known(&place->found, e->value, fmax(blur, 0.1 * cimag(e->value))))
            samples_add(&place->found, (sample){.lambda = e->value, .radius = e->error});
        return;
    }
    const double within = fmax(blur, -0.1 * cimag(e->value));
    for (size_t k = 0; k < s->undecided; k++)
        if (cabs(s->polished[k].value - e->value) <= within)
            return;
    if (is_known(&place->found, e->value, within))
        return;
    sample heir = {.lambda = e->value, .radius = e->error};
    const double clearance = inherit_direction(place, &heir);
    if (e->error < 1e-4 * clearance || (clearance > 0.0 && e->error < -0.01 * cimag(e->value))) {
        samples_add(&place->found, heir);
        return;
    }
    s->enough[s->undecided] = 1e-8 * cabs(e->value) + 1e-5 * clearance;
    s->polished[s->undecided++] = *e;
}

/* Makes true eigenvalues of the undecided estimates, and asks Briggs' criterion about them. */
static mowns_status settle_directions(sampler *s, spectrum *place, mowns_error *error)
{
    MOWNS_TRY(mowns_eigen_approach(s->eigen, s->pencil, s->undecided, s->enough, s->polished, NULL,
                                   error));
    samples *found = &place->found;
    size_t count = 0;
    for (size_t k = 0; k < s->undecided && found->count < MOST_SAMPLES; k++) {
        const mowns_eigenvalue *e = &s->polished[k];
        const double blur = fmax(10.0 * e->error, 1e-7 * cabs(e->value));
        if (!(e->error < 1e-3 * cabs(e->value) + 1e-12) || is_known(found, e->value, blur))
            continue;
        sample mode = {.lambda = e->value, .radius = e->error};
        if (inherit_direction(place, &mode) == 0.0) {
            s->owners[count] = found->count;
            s->values[count++] = e->value;
        }
        samples_add(found, mode);
    }
    MOWNS_TRY(mowns_eigen_directions(s->eigen, s->operators, &place->form, count, s->values,
                                     s->directions, error));
    for (size_t k = 0; k < count; k++)
        found->items[s->owners[k]].direction = s->directions[k];
    s->undecided = 0;
    return MOWNS_OK;
}

static bool is_credible(const mowns_eigenvalue *e, mowns_complex shift)
{
    return e->error < 0.05 * cabs(e->value - shift);
}

static mowns_status look(sampler *s, size_t count, const mowns_complex *shifts, spectrum *place,
                         mowns_error *error)
{
    mowns_operators_pencil(s->operators, &place->form, s->pencil);
    MOWNS_TRY(
        mowns_eigen_near(s->eigen, s->pencil, count, shifts, ROUND_STEPS, s->estimates, error));
    for (size_t k = 0; k < count * ROUND_STEPS; k++)
        if (is_credible(&s->estimates[k], shifts[k / ROUND_STEPS]))
            sort_estimate(s, place, &s->estimates[k]);
    return settle_directions(s, place, error);
}

mowns_status sampler_look_at(sampler *s, mowns_complex lambda, spectrum *place, mowns_error *error)
{
    const mowns_complex shift = lambda * (1.0 + 0.01 * I) - 1e-6 * I;
    return look(s, 1, &shift, place, error);
}

mowns_status sampler_look_round(sampler *s, const stepping *march, spectrum *place,
                                mowns_error *error)
{
    const mowns_branches ends = mowns_free_stream(&place->edge, s->problem.omega, place->beta, 0.0);
    const double spacing = MOWNS_PI / s->problem.grid->y_max;
    const double size = fmax(cabs(place->wavenumber), spacing);
    const mowns_complex aside = spacing * (0.1 - 0.2 * I);
    const mowns_complex landmarks[] = {place->wavenumber - 0.1 * I * size,
                                       place->carried[2] - 0.1 * I * size,
                                       ends.fast + aside,
                                       ends.slow + aside,
                                       ends.supersonic ? -0.05 - 0.15 * I
                                                       : ends.acoustic_centre + aside,
                                       size * (-1.0 - 0.5 * I),
                                       size * (-4.0 - I),
                                       -0.2 - I};
    mowns_complex shifts[sizeof landmarks / sizeof landmarks[0]];
    size_t count = 0;
    for (size_t k = 0; k < sizeof landmarks / sizeof landmarks[0]; k++)
        if (cabs(landmarks[k] - march->carrier) < 20.0 * step_depth(march, 1) + 1.0)
            shifts[count++] = landmarks[k];
    return look(s, count, shifts, place, error);
}

mowns_status sampler_check_poles(sampler *s, const stepping *march, const filter *f,
                                 spectrum *place, size_t *added, mowns_error *error)
{
    /* The bounds have a margin, which a near miss may use. */
    const double margin = log(5.0);
    const size_t first = place->found.count;
    MOWNS_TRY(
        mowns_eigen_near(s->eigen, s->pencil, f->count, f->poles, POLE_STEPS, s->estimates, error));
    for (size_t k = 0; k < f->count * POLE_STEPS; k++) {
        const mowns_eigenvalue *e = &s->estimates[k];
        const sample guess = {.lambda = e->value,
                              .direction =
                                  cimag(e->value) > 0.0 ? MOWNS_DOWNSTREAM : MOWNS_UPSTREAM};
        if (is_credible(e, f->poles[k / POLE_STEPS]) &&
            !is_known(&place->found, e->value, 3.0 * e->error + 1e-5 * cabs(e->value)) &&
            shortfall(march, f, &guess) > margin)
            sort_estimate(s, place, e);
    }
    MOWNS_TRY(settle_directions(s, place, error));

    *added = 0;
    for (size_t k = first; k < place->found.count; k++) {
        sample *found = &place->found.items[k];
        if (shortfall(march, f, found) > margin) {
            found->urgency = 1.0;
            ++*added;
        }
    }
    return MOWNS_OK;
}
