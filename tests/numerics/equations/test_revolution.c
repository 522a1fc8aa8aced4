/* The operators on a body of revolution, against the nonlinear equations in Cartesian coordinates.
 * The base flow and the disturbance are laid out in space and differenced there, so the oracle has
 * no scale factor in it. The axis is X, and the point under test lies in the plane Z = 0. */
#include "check.h"
#include "nonlinear.h"
#include "rig.h"

#define OMEGA (0.45 + 0.2 * MOWNS_I)
#define ALPHA (0.9 - 0.35 * MOWNS_I)

/* Near node j, each field is a quadratic in x and y times exp(i alpha x + i beta z). */
typedef struct patch {
    const rig *r;
    size_t j;
    local_field fields[MOWNS_FIELDS];
    mowns_complex alpha;
    double beta;
} patch;

/* The wall is an arc whose centre lies 1 / kappa along the normal from the station, at X = 0. */
static void evaluate(const patch *p, const double offset[3], mowns_complex out[MOWNS_FIELDS])
{
    const rig_options *body = &p->r->options;
    const double kappa = body->curvature, height = p->r->grid->y[p->j];
    const double axial = offset[0] - height * sin(body->angle);
    const double across = offset[1] + body->radius + height * cos(body->angle);
    const double theta = atan2(offset[2], across);
    const double to_centre[] = {-sin(body->angle) / kappa - axial,
                                body->radius + cos(body->angle) / kappa - hypot(across, offset[2])};
    const double phi = atan2(-kappa * to_centre[0], kappa * to_centre[1]);
    const double x = (phi - body->angle) / kappa;
    const double y = (1.0 - fabs(kappa) * hypot(to_centre[0], to_centre[1])) / kappa - height;

    for (size_t i = 0; i < MOWNS_FIELDS; i++) {
        const local_field *f = &p->fields[i];
        out[i] = (f->value + x * f->x + y * f->y + x * y * f->xy +
                  0.5 * (x * x * f->xx + y * y * f->yy)) *
                 cexp(MOWNS_I * (p->alpha * x + p->beta * RIG_INLET * theta));
    }
    const mowns_complex u = out[MOWNS_U], v = out[MOWNS_V], w = out[MOWNS_W];
    const mowns_complex outward = u * sin(phi) + v * cos(phi);
    out[MOWNS_U] = u * cos(phi) - v * sin(phi);
    out[MOWNS_V] = outward * cos(theta) - w * sin(theta);
    out[MOWNS_W] = outward * sin(theta) + w * cos(theta);
}

typedef struct slopes {
    mowns_complex first, second;
} slopes;

/* Sixth-order differences along a line. */
static slopes along(const patch *p, size_t field, double x, double y, double z)
{
    static const double first[] = {-1, 9, -45, 0, 45, -9, 1};
    static const double second[] = {2, -27, 270, -490, 270, -27, 2};
    const double h = 0.01;
    slopes sum = {0};
    for (int k = 0; k < 7; k++) {
        const double s = (k - 3) * h;
        mowns_complex values[MOWNS_FIELDS];
        evaluate(p, (double[]){s * x, s * y, s * z}, values);
        sum.first += first[k] * values[field] / (60.0 * h);
        sum.second += second[k] * values[field] / (180.0 * h * h);
    }
    return sum;
}

static void in_space(const patch *p, local_field out[MOWNS_FIELDS])
{
    mowns_complex values[MOWNS_FIELDS];
    evaluate(p, (double[]){0.0, 0.0, 0.0}, values);
    for (size_t i = 0; i < MOWNS_FIELDS; i++) {
        const slopes x = along(p, i, 1, 0, 0), y = along(p, i, 0, 1, 0), z = along(p, i, 0, 0, 1);
        out[i] = (local_field){.value = values[i],
                               .t = -MOWNS_I * OMEGA * values[i],
                               .x = x.first,
                               .y = y.first,
                               .z = z.first,
                               .xx = x.second,
                               .yy = y.second,
                               .zz = z.second,
                               .xy = 0.5 * (along(p, i, 1, 1, 0).second - x.second - y.second),
                               .xz = 0.5 * (along(p, i, 1, 0, 1).second - x.second - z.second),
                               .yz = 0.5 * (along(p, i, 0, 1, 1).second - y.second - z.second)};
    }
}

static double mismatch_at(const rig *r, size_t j)
{
    patch base = {.r = r, .j = j};
    patch wave = {.r = r, .j = j, .alpha = ALPHA, .beta = r->options.beta};
    const mowns_point point = rig_point(r, j);
    const mowns_jet jets[] = {point.u, point.v, point.w, point.t, point.p};
    for (size_t i = 0; i < MOWNS_FIELDS; i++) {
        const mowns_jet *f = &jets[i];
        base.fields[i] = (local_field){
            .value = f->value, .x = f->x, .y = f->y, .xx = f->xx, .xy = f->xy, .yy = f->yy};
        wave.fields[i].value = r->q[MOWNS_FIELDS * j + i];
        for (size_t k = 0; k < MOWNS_STENCIL; k++) {
            const size_t node = mowns_stencil_first(j, r->grid->ny) + k;
            wave.fields[i].y += r->grid->d1[j][k] * r->q[MOWNS_FIELDS * node + i];
            wave.fields[i].yy += r->grid->d2[j][k] * r->q[MOWNS_FIELDS * node + i];
        }
    }
    local_field steady[MOWNS_FIELDS], q[MOWNS_FIELDS];
    mowns_complex wanted[MOWNS_FIELDS];
    in_space(&base, steady);
    in_space(&wave, q);
    nonlinear_jacobian_in_space(&r->problem.flow, steady, q, wanted);

    const double phi = r->options.angle;
    const mowns_complex axial = wanted[MOWNS_U], radial = wanted[MOWNS_V];
    wanted[MOWNS_U] = axial * cos(phi) + radial * sin(phi);
    wanted[MOWNS_V] = radial * cos(phi) - axial * sin(phi);
    double error = 0.0;
    for (size_t i = 0; i < MOWNS_FIELDS; i++)
        error = worse(error, cabs(r->result[MOWNS_FIELDS * j + i] + wanted[i]));
    return error;
}

static void check_body(double curvature, double angle)
{
    rig_options options = rig_general();
    options.curvature = curvature;
    options.radius = 2.3;
    options.angle = angle;
    rig *r = rig_create(options);
    rig_scramble(r);
    const mowns_pencil_form form = {.omega = OMEGA, .wavenumber = ALPHA};
    mowns_operators_pencil(r->operators, &form, r->pencil);
    mowns_pencil_apply(r->pencil, ALPHA, r->q, r->result);
    for (size_t j = 1; j + 1 < options.ny; j++)
        check_below(mismatch_at(r, j), 1e-7);
    rig_destroy(r);
}

static void an_ogive_matches_the_cartesian_jacobian(void **state)
{
    (void)state;
    check_body(-0.15, 0.5);
}

static void a_concave_boat_tail_matches_it(void **state)
{
    (void)state;
    check_body(0.1, -0.3);
}

/* A uniform flow along a cylinder is parallel already. */
static void local_theory_keeps_the_transverse_curvature(void **state)
{
    (void)state;
    rig_options options = rig_general();
    options.curvature = 0.0;
    options.radius = 2.3;
    options.terms = MOWNS_PARALLEL;
    options.ripple = options.mean[MOWNS_V] = 0.0;
    rig *local = rig_create(options);
    options.terms = MOWNS_NON_PARALLEL;
    rig *whole = rig_create(options);
    rig *both[] = {local, whole};
    for (size_t k = 0; k < 2; k++) {
        rig_scramble(both[k]);
        mowns_operators_pencil(both[k]->operators, &(mowns_pencil_form){.omega = OMEGA},
                               both[k]->pencil);
        mowns_pencil_apply(both[k]->pencil, ALPHA, both[k]->q, both[k]->result);
    }
    for (size_t i = 0; i < options.ny * MOWNS_FIELDS; i++)
        check_below(cabs(local->result[i] - whole->result[i]), 1e-12);
    rig_destroy(local);
    rig_destroy(whole);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_ogive_matches_the_cartesian_jacobian),
        cmocka_unit_test(a_concave_boat_tail_matches_it),
        cmocka_unit_test(local_theory_keeps_the_transverse_curvature),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
