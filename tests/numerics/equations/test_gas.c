/* Viscosity, the edge, the norms and the free stream's branches. */
#include "check.h"
#include "rig.h"

static void sutherland_has_the_right_slopes(void **state)
{
    (void)state;
    const double s = 110.4 / 288.15;
    const double h = 1e-5;
    /* U.S. Standard Atmosphere, 1976: 1.4216e-5 Pa s at 216.65 K and 1.7894e-5 at 288.15 K. */
    check_near(mowns_sutherland(s, 216.65 / 288.15).value, 1.4216 / 1.7894, 1e-4);
    for (int i = 0; i < 5; i++) {
        const double t = 0.3 * pow(3.0, i);
        const mowns_viscosity above = mowns_sutherland(s, t + h);
        const mowns_viscosity below = mowns_sutherland(s, t - h);
        check_near(mowns_sutherland(s, t).t, (above.value - below.value) / (2.0 * h), 1e-8);
        check_near(mowns_sutherland(s, t).tt, (above.t - below.t) / (2.0 * h), 1e-8);
    }
}

static void edge_is_the_last_point(void **state)
{
    (void)state;
    rig *r = rig_create(rig_general());
    const mowns_flow *flow = &r->problem.flow;
    const mowns_point top = rig_point(r, r->grid->ny - 1);
    const mowns_edge edge = mowns_profile_edge(flow, mowns_operators_profile(r->operators));
    const double rho = flow->gamma * flow->mach * flow->mach * top.p.value / top.t.value;
    check_near(edge.u, top.u.value, 1e-14);
    check_near(edge.w, top.w.value, 1e-14);
    check_near(edge.density, rho, 1e-14);
    check_near(edge.sound_speed, sqrt(flow->gamma * top.p.value / rho), 1e-14);
    check_near(edge.viscosity, mowns_sutherland(flow->sutherland, top.t.value).value, 1e-14);
    rig_destroy(r);
}

/* What Chu (1965) adds to the kinetic energy, in density and temperature:
 * T rho'^2 / (gamma M^2 rho) + rho T'^2 / (gamma (gamma - 1) M^2 T). */
static mowns_complex chu(const mowns_flow *flow, const mowns_point *base, const mowns_complex *a,
                         const mowns_complex *b)
{
    const double gamma_m2 = flow->gamma * flow->mach * flow->mach;
    const double t = base->t.value;
    const double rho = gamma_m2 * base->p.value / t;
    const mowns_complex rho_a = (gamma_m2 * a[MOWNS_P] - rho * a[MOWNS_T]) / t;
    const mowns_complex rho_b = (gamma_m2 * b[MOWNS_P] - rho * b[MOWNS_T]) / t;
    return t * conj(rho_a) * rho_b / (gamma_m2 * rho) +
           rho * conj(a[MOWNS_T]) * b[MOWNS_T] / (gamma_m2 * (flow->gamma - 1.0) * t);
}

static mowns_complex inner(const rig *r, const mowns_complex *a, const mowns_complex *b)
{
    const mowns_flow *flow = &r->problem.flow;
    mowns_complex sum = 0.0;
    for (size_t j = 0; j < r->grid->ny; j++, a += MOWNS_FIELDS, b += MOWNS_FIELDS) {
        const mowns_point base = rig_point(r, j);
        const double rho = flow->gamma * flow->mach * flow->mach * base.p.value / base.t.value;
        for (int of = MOWNS_U; of <= MOWNS_W; of++)
            sum += r->grid->weight[j] * rho * conj(a[of]) * b[of];
        if (r->options.norm == MOWNS_CHU)
            sum += r->grid->weight[j] * chu(flow, &base, a, b);
    }
    return sum;
}

static void check_norm(mowns_norm norm)
{
    rig_options options = rig_general();
    options.norm = norm;
    rig *r = rig_create(options);
    rig_scramble(r);
    for (size_t i = 0; i < options.ny * MOWNS_FIELDS; i++)
        r->result[i] = cexp(MOWNS_I * (double)i);
    check_near(mowns_inner(r->operators, r->q, r->result), inner(r, r->q, r->result), 1e-12);
    check_near(mowns_energy(r->operators, r->q), 0.5 * inner(r, r->q, r->q), 1e-12);
    rig_destroy(r);
}

static void kinetic_norm_weighs_velocity_by_density(void **state)
{
    (void)state;
    check_norm(MOWNS_KINETIC);
}

static void chu_norm_adds_pressure_and_temperature(void **state)
{
    (void)state;
    check_norm(MOWNS_CHU);
}

static mowns_edge edge_at(double mach, double w)
{
    return (mowns_edge){.u = 1.2, .w = w, .t = 1.0, .density = 1.0, .sound_speed = 1.2 / mach};
}

/* (omega - alpha U - beta W)^2 = a^2 (alpha^2 + eta^2 + beta^2), and the wave runs the way of
 * U + a^2 alpha / Omega, or decays that way. */
static void check_sound(const mowns_edge *edge, double frequency, double across,
                        mowns_complex alpha, bool downstream)
{
    const double a2 = edge->sound_speed * edge->sound_speed;
    const mowns_complex intrinsic = frequency - alpha * edge->u;
    check_near(intrinsic * intrinsic / a2, alpha * alpha + across * across,
               1e-10 * (cabs(alpha * alpha) + across * across));
    if (cimag(alpha) != 0.0)
        assert_true((cimag(alpha) > 0.0) == downstream);
    else
        assert_true((creal(edge->u + a2 * alpha / intrinsic) > 0.0) == downstream);
}

static void branches_obey_the_dispersion_relation(void **state)
{
    (void)state;
    const double machs[] = {1e-4, 0.3, 0.95, 1.05, 4.5};
    const double omega = 0.1;
    const double waves[][3] = {
        {0.0, 0.0, 0.0}, {0.02, 0.01, 0.5}, {0.3, 0.2, -0.5}, {0.1, 0.0, 3.0}};
    for (size_t m = 0; m < sizeof machs / sizeof *machs; m++) {
        for (size_t i = 0; i < sizeof waves / sizeof *waves; i++) {
            const double beta = waves[i][0];
            const double eta = waves[i][1];
            const mowns_edge edge = edge_at(machs[m], waves[i][2]);
            const double frequency = omega - beta * edge.w;
            const mowns_branches found = mowns_free_stream(&edge, omega, beta, eta);
            assert_true(found.supersonic == (machs[m] > 1.0));
            check_near(found.vorticity, frequency / edge.u, 1e-15);
            check_near(found.acoustic_centre, (found.fast + found.slow) / 2.0, 1e-13);
            check_sound(&edge, frequency, hypot(beta, eta), found.fast, true);
            check_sound(&edge, frequency, hypot(beta, eta), found.slow, found.supersonic);
        }
    }
}

static void plane_sound_runs_at_u_plus_or_minus_a(void **state)
{
    (void)state;
    const mowns_edge supersonic = edge_at(4.5, 0.0);
    const mowns_branches found = mowns_free_stream(&supersonic, 0.1, 0.0, 0.0);
    check_near(0.1 / found.fast, supersonic.u + supersonic.sound_speed, 1e-13);
    check_near(0.1 / found.slow, supersonic.u - supersonic.sound_speed, 1e-13);

    const mowns_edge sonic = edge_at(1.0, 0.0);
    check_near(0.1 / mowns_free_stream(&sonic, 0.1, 0.0, 0.0).fast, 2.0 * sonic.u, 1e-13);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sutherland_has_the_right_slopes),
        cmocka_unit_test(edge_is_the_last_point),
        cmocka_unit_test(kinetic_norm_weighs_velocity_by_density),
        cmocka_unit_test(chu_norm_adds_pressure_and_temperature),
        cmocka_unit_test(branches_obey_the_dispersion_relation),
        cmocka_unit_test(plane_sound_runs_at_u_plus_or_minus_a),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
