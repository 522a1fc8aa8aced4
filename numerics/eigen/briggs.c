/* Briggs' criterion. Once Im omega = sigma exceeds every temporal growth rate, no eigenvalue can
 * cross the real axis, and those above it travel downstream. Eigenvalues are followed together up a
 * ladder of sigma, each only until its side is plain. */
#include "workspace.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP = 4 * BATCH };

typedef struct path {
    size_t owner;
    double depth; /* |Im lambda| at the start */
    double sigma;
    mowns_complex lambda, slope; /* d lambda / d sigma */
} path;

typedef struct ladder {
    mowns_eigen *eigen;
    const mowns_operators *operators;
    mowns_pencil_form form;
    double speed; /* of the edge, along x */
    double top;   /* above every temporal growth rate */
    size_t count;
    path paths[GROUP];
    mowns_complex *vectors; /* one for each path */
    mowns_complex *moving;  /* those of the paths that take this rung */
    mowns_direction *directions;
} ladder;

/* A free shear layer, the least stable profile, grows at a fifth of its largest shear. */
static double growth_bound(const mowns_profile *profile, double speed)
{
    double shear = 0.01 * speed;
    for (size_t j = 0; j < profile->ny; j++)
        shear = fmax(shear, hypot(profile->points[j].u.y, profile->points[j].w.y));
    return 0.25 * shear;
}

static mowns_direction side_of(mowns_complex lambda)
{
    return cimag(lambda) > 0.0 ? MOWNS_DOWNSTREAM : MOWNS_UPSTREAM;
}

/* An eigenvalue is not followed until sigma can move it by a fair part of its distance from the
 * real axis. */
static bool takes_rung(const ladder *l, const path *p, double sigma)
{
    const double pace = fmax(cabs(p->slope), 1.0 / l->speed);
    return p->sigma == 0.0 || sigma >= l->top || sigma * pace >= 0.2 * p->depth;
}

static mowns_status climb(ladder *l, double sigma, mowns_error *error)
{
    const size_t length = l->eigen->length;
    mowns_eigenvalue values[GROUP];
    double enough[GROUP];
    size_t which[GROUP];
    size_t count = 0;
    for (size_t k = 0; k < l->count; k++) {
        const path *p = &l->paths[k];
        if (!takes_rung(l, p, sigma))
            continue;
        values[count].value = p->lambda + (sigma - p->sigma) * p->slope;
        enough[count] = 0.003 * (sigma - p->sigma) * fmin(cabs(p->slope), 1.0 / l->speed);
        memcpy(l->moving + count * length, l->vectors + k * length, length * sizeof *l->moving);
        which[count++] = k;
    }
    if (count == 0)
        return MOWNS_OK;

    mowns_pencil_form form = l->form;
    form.omega += I * sigma;
    mowns_operators_pencil(l->operators, &form, l->eigen->pencil);
    MOWNS_TRY(
        mowns_eigen_approach(l->eigen, l->eigen->pencil, count, enough, values, l->moving, error));
    for (size_t k = 0; k < count; k++) {
        path *p = &l->paths[which[k]];
        if (sigma > p->sigma) {
            /* An ill-conditioned eigenvalue wanders, which must not pass for a slope. */
            const mowns_complex slope = (values[k].value - p->lambda) / (sigma - p->sigma);
            p->slope =
                values[k].error < 0.1 * cabs(values[k].value - p->lambda) ? slope : I / l->speed;
        }
        p->lambda = values[k].value;
        p->sigma = sigma;
        memcpy(l->vectors + which[k] * length, l->moving + k * length, length * sizeof *l->moving);
    }
    return MOWNS_OK;
}

static bool is_plain(const ladder *l, const path *p)
{
    const double height = cimag(p->lambda);
    const double reach = 3.0 * l->top;
    if (p->sigma >= l->top || cabs(p->slope) * reach < fabs(height))
        return true;
    if (height > 0.0)
        return height + cimag(p->slope) * reach > 0.0;

    /* An unstable wave's eigenvalue may first move away from the real axis, near a branch point, so
     * it is followed for longer. */
    return height + cimag(p->slope) * reach < 0.0 && p->sigma >= 2.0 * p->depth * l->speed;
}

static void settle(ladder *l)
{
    const size_t length = l->eigen->length;
    size_t kept = 0;
    for (size_t k = 0; k < l->count; k++) {
        if (is_plain(l, &l->paths[k])) {
            l->directions[l->paths[k].owner] = side_of(l->paths[k].lambda);
            continue;
        }
        memmove(l->vectors + kept * length, l->vectors + k * length, length * sizeof *l->vectors);
        l->paths[kept++] = l->paths[k];
    }
    l->count = kept;
}

static mowns_status follow(ladder *l, mowns_error *error)
{
    memset(l->vectors, 0, l->count * l->eigen->length * sizeof *l->vectors);
    MOWNS_TRY(climb(l, 0.0, error));
    double sigma = 1e-5 * l->top;
    while (l->count > 0) {
        MOWNS_TRY(climb(l, sigma, error));
        settle(l);
        sigma = fmin(2.5 * sigma, l->top);
    }
    return MOWNS_OK;
}

mowns_status mowns_eigen_directions(mowns_eigen *eigen, const mowns_operators *operators,
                                    const mowns_pencil_form *form, size_t count,
                                    const mowns_complex *values, mowns_direction *directions,
                                    mowns_error *error)
{
    const mowns_profile *profile = mowns_operators_profile(operators);
    const double speed = fmax(fabs(profile->points[profile->ny - 1].u.value), 1e-3);
    ladder l = {.eigen = eigen,
                .operators = operators,
                .form = *form,
                .speed = speed,
                .top = growth_bound(profile, speed),
                .vectors = malloc(eigen->length * 2 * GROUP * sizeof(mowns_complex)),
                .directions = directions};
    if (!l.vectors)
        return mowns_no_memory(error, "Briggs' criterion");
    l.moving = l.vectors + GROUP * eigen->length;

    /* An eigenvalue further than this from the real axis cannot cross it: its wave would have to
     * grow at the bound and travel at under a fifth of U. */
    const double deepest = l.top / (0.2 * speed);
    mowns_status status = MOWNS_OK;
    for (size_t k = 0; k < count && status == MOWNS_OK; k++) {
        const double depth = fabs(cimag(values[k]));
        directions[k] = side_of(values[k]);
        if (depth < deepest)
            l.paths[l.count++] = (path){.owner = k, .depth = depth, .lambda = values[k]};
        if (l.count == GROUP || k + 1 == count)
            status = follow(&l, error);
    }
    free(l.vectors);
    return status;
}
