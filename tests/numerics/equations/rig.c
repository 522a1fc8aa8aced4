#include "rig.h"

#include "check.h"

#include <stdlib.h>

static const double STATION = 3.0;

rig_options rig_general(void)
{
    return (rig_options){
        .ny = 21,
        .mean =
            {[MOWNS_U] = 0.8, [MOWNS_V] = 0.3, [MOWNS_W] = -0.5, [MOWNS_T] = 1.4, [MOWNS_P] = 0.6},
        .ripple = 0.2,
        .curvature = -0.15,
        .beta = 0.7,
        .reynolds = 3.0,
    };
}

static mowns_jet made_up(const rig_options *options, int field, double x, double y)
{
    const double a = 0.5 + 0.2 * field;
    const double b = 1.1 - 0.15 * field;
    const double sine = options->ripple * sin(a * x + b * y + field);
    const double cosine = options->ripple * cos(a * x + b * y + field);
    return (mowns_jet){.value = options->mean[field] + sine,
                       .x = a * cosine,
                       .y = b * cosine,
                       .xx = -a * a * sine,
                       .xy = -a * b * sine,
                       .yy = -b * b * sine};
}

static mowns_point point_at(const rig_options *options, double x, double y)
{
    return (mowns_point){.u = made_up(options, MOWNS_U, x, y),
                         .v = made_up(options, MOWNS_V, x, y),
                         .w = made_up(options, MOWNS_W, x, y),
                         .t = made_up(options, MOWNS_T, x, y),
                         .p = made_up(options, MOWNS_P, x, y)};
}

static mowns_status fill_profile(const void *self, mowns_profile *profile, mowns_error *error)
{
    (void)error;
    const rig_options *options = self;
    profile->reynolds = options->reynolds;
    profile->curvature = options->curvature;
    profile->radius = options->radius;
    profile->radius_x = sin(options->angle);
    for (size_t j = 0; j < profile->ny; j++)
        profile->points[j] = point_at(options, profile->x, profile->y[j]);
    return MOWNS_OK;
}

mowns_point rig_point(const rig *r, size_t j)
{
    mowns_point point = point_at(&r->options, STATION, r->grid->y[j]);
    if (r->options.terms == MOWNS_PARALLEL) {
        mowns_jet *jets[] = {&point.u, &point.w, &point.t, &point.p};
        for (size_t i = 0; i < 4; i++)
            jets[i]->x = jets[i]->xx = jets[i]->xy = 0.0;
        point.v = (mowns_jet){0};
    }
    return point;
}

rig *rig_create(rig_options options)
{
    mowns_error error;
    rig *r = test_calloc(1, sizeof *r);
    r->options = options;
    assert_int_equal(mowns_grid_create(options.ny, 4.0, 1.2, &r->grid, &error), MOWNS_OK);
    r->problem = (mowns_problem){
        .flow = {.mach = 1.3,
                 .reynolds = options.reynolds,
                 .prandtl = 0.8,
                 .gamma = 1.35,
                 .sutherland = 0.6,
                 .radius = options.radius > 0.0 ? RIG_INLET : 0.0},
        .beta = options.beta,
        .x_start = STATION,
        .x_end = STATION,
        .nx = 1,
        .grid = r->grid,
        .wall = options.wall,
        .norm = options.norm,
        .profile = fill_profile,
        .baseflow = &r->options,
    };
    assert_int_equal(mowns_operators_create(&r->problem, r->grid, &r->operators, &error), MOWNS_OK);
    assert_int_equal(mowns_operators_move(r->operators, STATION, options.terms, &error), MOWNS_OK);
    assert_int_equal(mowns_pencil_create(options.ny, &r->pencil, &error), MOWNS_OK);
    r->q = test_calloc(options.ny * MOWNS_FIELDS, sizeof *r->q);
    r->result = test_calloc(options.ny * MOWNS_FIELDS, sizeof *r->result);
    return r;
}

void rig_destroy(rig *r)
{
    test_free(r->q);
    test_free(r->result);
    mowns_pencil_destroy(r->pencil);
    mowns_operators_destroy(r->operators);
    mowns_grid_destroy(r->grid);
    test_free(r);
}

void rig_scramble(rig *r)
{
    for (size_t i = 0; i < r->grid->ny * MOWNS_FIELDS; i++) {
        const double n = (double)i + 1.0;
        r->q[i] = sin(n * n) + MOWNS_I * cos(3.0 * n * n);
    }
    for (size_t j = 0; j < r->grid->ny; j++) {
        const mowns_complex z = 2.0 * (double)j / (double)r->grid->ny - 0.8 + 0.5 * MOWNS_I;
        r->q[MOWNS_FIELDS * j + MOWNS_P] = 1.0 + z * z * z;
    }
}
