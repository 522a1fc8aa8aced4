/* The tables that boundary_layer reads. The section is an ellipse at incidence, whose potential
 * flow is known, written as XFOIL writes its files. */
#include "fixture.h"

static const double THICKNESS = 0.16, INCIDENCE = 0.02;
enum { PANELS = 160 };

/* At the angle t from the trailing edge, over the top. */
typedef struct on_ellipse {
    double s, x, y, speed, curvature;
} on_ellipse;

static double arc_rate(double t)
{
    return 0.5 * hypot(sin(t), THICKNESS * cos(t));
}

static on_ellipse ellipse(double t)
{
    on_ellipse at = {.x = 0.5 + 0.5 * cos(t),
                     .y = 0.5 * THICKNESS * sin(t),
                     .speed = 0.5 * (1.0 + THICKNESS) * (sin(t - INCIDENCE) + sin(INCIDENCE)) /
                              arc_rate(t),
                     .curvature = -0.25 * THICKNESS / pow(arc_rate(t), 3.0)};
    for (int k = 0; k < 2000; k++)
        at.s += arc_rate(t * (k + 0.5) / 2000.0) * t / 2000.0;
    return at;
}

static double stagnation_angle(void)
{
    return MOWNS_PI + 2.0 * INCIDENCE;
}

/* One side from its stagnation point, finely and with every digit. `way` is -1 over the top. */
static sample exact_side(double way)
{
    sample seen = {.farther = 4.0};
    const on_ellipse start = ellipse(stagnation_angle());
    FILE *file = table_begin("s ue/uinf curvature");
    for (int i = 0; i < 500; i++) {
        const on_ellipse at = ellipse(stagnation_angle() + way * 0.005 * i);
        fprintf(file, "%.14g %.14g %.14g\n", fabs(at.s - start.s), i ? fabs(at.speed) : 0.0,
                at.curvature);
    }
    table_done(file);
    probe_sound(table_case(), NULL, take_sample, &seen);
    return seen;
}

typedef enum form { DUMP, CPWR_XY, CPWR_X, CLOCKWISE_4_DIGITS } form;

static void write_section(form as)
{
    static const char *const headers[] = {
        "#    s        x        y     Ue/Vinf    Dstar     Theta      Cf       H       H*        P",
        ("ELLIPSE 16\n Alfa =   1.14592 Re =        0.000 Xflap,Yflap =     0.000000    0.000000\n"
         "#    x        y        Cp  "),
        "#      x          Cp  ", "Y;X/C;Z/C;CP"};
    FILE *file = table_begin(headers[as]);
    for (int i = 0; i < PANELS; i++) {
        const int place = as == CLOCKWISE_4_DIGITS ? PANELS - 1 - i : i;
        const on_ellipse at = ellipse(2.0 * MOWNS_PI * (place + 0.5) / PANELS);
        const double cp = 1.0 - at.speed * at.speed;
        if (as == DUMP)
            fprintf(file, " %9.5f%9.5f%9.5f%9.5f  0.000100  0.000040  0.001000     2.500 1.6 0.1\n",
                    at.s, at.x, at.y, at.speed);
        else if (as == CPWR_X)
            fprintf(file, " %11.5f%11.5f\n", at.x, cp);
        else
            fprintf(file, as == CPWR_XY ? " %9.5f%9.5f%9.5f\n" : "3;%.4f;%.4f;%.4f\r\n", at.x, at.y,
                    cp);
    }
    for (int i = 0; as == DUMP && i < 20; i++)
        fprintf(file, " %9.5f%9.5f  0.00000  0.90000  0.003000  0.002000  0.000000     1.500\n",
                ellipse(2.0 * MOWNS_PI * (PANELS - 0.5) / PANELS).s + 0.05 * i, 1.0 + 0.05 * i);
    table_done(file);
}

static void every_form_of_a_section_gives_its_layer(void **state)
{
    (void)state;
    static const double allowed[] = {[DUMP] = 1e-3, [CPWR_XY] = 1e-3, [CLOCKWISE_4_DIGITS] = 5e-3};
    static sample exact, seen = {.farther = 4.0};
    for (int lower = 0; lower < 2; lower++) {
        exact = exact_side(lower ? 1.0 : -1.0);
        for (form as = DUMP; as <= CLOCKWISE_4_DIGITS; as++) {
            if (as == CPWR_X)
                continue;
            write_section(as);
            probe_sound(table_case(), TEST_LIST(lower ? "baseflow.side=lower" : NULL), take_sample,
                        &seen);
            print_message("%.1e from the exact table\n", sample_distance(&seen, &exact, 10.0));
            check_below(sample_distance(&seen, &exact, 10.0), allowed[as]);
            for (int station = 0; station < 2; station++)
                check_near(seen.wall[station].curvature / exact.wall[station].curvature, 1.0,
                           10.0 * allowed[as]);
        }
    }
}

/* The nose's radius is 0.0128. Taking x as the distance would put the inlet 15 % off. */
static void section_without_y_gets_its_nose_from_the_pressures(void **state)
{
    (void)state;
    static sample exact, seen = {.farther = 4.0};
    exact = exact_side(-1.0);
    write_section(CPWR_X);
    test_result result = probe_run(table_case(), NULL, take_sample, &seen);
    assert_true(test_warned(&result, "nose radius of 0.013"));
    test_result_free(&result);
    check_below(sample_distance(&seen, &exact, 10.0), 0.02);
}

static void chord_scales_the_section(void **state)
{
    (void)state;
    write_section(DUMP);
    const double unit = diagnostic(table_case(), NULL, "separation_x_m");
    check_near(diagnostic(table_case(), TEST_LIST("baseflow.chord_m=2.5"), "separation_x_m"),
               2.5 * unit, 1e-4);
    check_near(diagnostic(table_case(), NULL, "origin_table_x_m"), ellipse(stagnation_angle()).x,
               3e-5);
}

/* A stream of 70 m/s and 1e5 Pa, swept by 40 degrees, with Ue = 1 + x / 2 of its normal part. */
static sample in_units(const char *header, const char *option, int quantity)
{
    const double cosine = cos(40.0 * MOWNS_PI / 180.0);
    const double normal = 0.2 * cosine;
    sample seen = {.farther = 3.0};
    FILE *file = table_begin(header);
    for (int i = 0; i <= 40; i++) {
        const double ue = 1.0 + 0.005 * i;
        const double p = pow(1.0 + 0.2 * normal * normal * (1.0 - ue * ue), 3.5);
        const double values[] = {ue,
                                 ue * cosine,
                                 ue * normal * sqrt(1.4 * 287.05 * 300.0),
                                 p,
                                 1e5 * p,
                                 (p - 1.0) / (0.7 * normal * normal),
                                 (p - 1.0) / (0.7 * 0.04)};
        fprintf(file, "%g,%.15g\n", header[1] == ' ' ? 10.0 * i : 0.01 * i, values[quantity]);
    }
    table_done(file);
    probe_sound(table_case(), TEST_LIST("baseflow.mach=0.2", "baseflow.sweep_deg=40", option),
                take_sample, &seen);
    return seen;
}

static void every_quantity_and_unit_gives_one_layer(void **state)
{
    (void)state;
    static const struct {
        const char *header, *option;
        int quantity;
    } ways[] = {
        {"x,ue", NULL, 0}, {"x,Ue/Qinf", "baseflow.reference=total", 1},
        {"x,ue", NULL, 2}, {"x [mm],Ue [m/s]", NULL, 2},
        {"x,p", NULL, 3},  {"x,p", "baseflow.pressure_pa=1e5", 4},
        {"x,Cp", NULL, 5}, {"x,Cp", "baseflow.reference=total", 6},
    };
    static sample first, other;
    first = in_units("x,ue/uinf", NULL, 0);
    for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
        other = in_units(ways[i].header, ways[i].option, ways[i].quantity);
        check_below(sample_distance(&other, &first, 10.0), 1e-5);
    }
}

static sample rounded_to(int digits, int rows, double scatter, const char *warning)
{
    sample seen = {.farther = 5.0};
    FILE *file = table_begin("x ue/uinf");
    for (int i = 0; i <= rows; i++) {
        const double x = (double)i / rows;
        fprintf(file, "%g %.*f\n", x, digits,
                1.0 + 0.03 * sin(2.0 * x) + scatter * sin(1e4 * sin(i)));
    }
    table_done(file);
    if (warning)
        probe_warned(table_case(), NULL, warning);
    probe_sound(table_case(), TEST_LIST(warning ? "baseflow.smoothing=0.01" : NULL), take_sample,
                &seen);
    return seen;
}

/* In the finer table the speed is a staircase, whose treads are up to hundreds of rows long. */
static void rounding_and_scatter_are_smoothed_away(void **state)
{
    (void)state;
    static sample exact, rough;
    exact = rounded_to(14, 100, 0.0, NULL);
    rough = rounded_to(4, 100, 0.0, NULL);
    check_below(sample_distance(&rough, &exact, 10.0), 1e-3);
    rough = rounded_to(4, 5000, 0.0, NULL);
    check_below(sample_distance(&rough, &exact, 10.0), 1e-3);
    rough = rounded_to(4, 200, 2e-3, "scatter");
    check_below(sample_distance(&rough, &exact, 10.0), 2e-2);
}

static void faults_are_named_with_their_line(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {"x speed_of_what\n0 1\n1 1", "no column gives the edge's speed or pressure"},
        {"position ue\n0 1\n1 1", "no column gives the distance"},
        {"x ue\n0 1\n0.5 NaN\n1 1", "line 3"},
        {"x ue\n0 1\n0.5 1\n\n0.4 1\n1 1", "line 5: x doubles back"},
        {"x ue\n0 1\n0.5 1\n0.5 1.1\n1 1", "line 4: x stands still"},
        {"x ue\n0 1\n0.2 1\n0.4 -1\n0.6 1\n0.8 1\n1 1", "line 4"},
        {"x ue\n0 1\n0.2 1\n0.4 0\n0.6 1\n0.8 1\n1 1", "line 4"},
        {"x ue\n0 1\n0.2 1\n0.4 1\n0.6 1\n0.8 1\n1 -1", "line 7"},
        {"x cp\n0 0\n0.5 1.5\n1 0", "line 3: column \"cp\" is beyond the stagnation pressure"},
        {"x cp\n1 0\n0.5 0.1\n0.2 0.3\n0 0.4\n0.2 0.3\n0.5 0.1\n1 0", "no stagnation point"},
        {"x ue\n0 40\n1 40", "set units"},
        {"x p\n0 1e5\n1 1e5", "pressure_pa"},
        {"x ue tw\n0 1 20\n1 1 20", "set units"},
        {"x ue tw\n0 1 300\n1 1 -300", "line 3: the wall's temperature"},
        {"x ue r\n0 1 0\n0.1 1 0.2\n1 1 0.3", "line 3: the radius changes faster"},
        {"x ue\n0 0\n1 1", "fewer than two rows"},
        {"x ue\n0 1\n0 1", "fewer than two rows"},
        {"x ue\n0.01 1\n0.02 0.9\n0.04 0.81", "no attached boundary layer"},
        {"x ue\n0 1\n0.05 1", "end of its table"},
        {"x ue\n0.2 1\n0.5 1", "known from x = 0.2"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        table_write(faults[i][0]);
        probe_refused(table_case(), NULL, faults[i][1]);
    }
    table_write("x ue r tw\n0 1 1 300\n1 1 1 300");
    probe_refused(table_case(), TEST_LIST("baseflow.sweep_deg=30"), "no sweep");
    probe_refused(table_case(), TEST_LIST("baseflow.wall_temperature_k=300"), "leave out one");
    probe_refused(table_case(), TEST_LIST("baseflow.side=lower"), "only one side");
}

static void likely_slips_raise_a_warning(void **state)
{
    (void)state;
    table_write("x cp\n0 0.5\n0.1 0.1\n0.2 -0.1\n0.3 -0.2");
    probe_warned(table_case(), TEST_LIST("baseflow.sweep_deg=45"), "set reference to total");
    table_write("x ue curvature\n0 0 20\n0.1 0.8 5\n0.2 1.1 2\n0.3 1.3 1");
    probe_warned(table_case(), NULL, "concave");
    table_write("x ue\n0.1 1\n0.15 1.1\n0.2 1.15\n0.3 1.18");
    probe_warned(table_case(), NULL, "add rows from the leading edge");
    table_write("x ue\n0 0\n0.02 1\n0.5 1.2\n1 0.9");
    probe_warned(table_case(), NULL, "near line 3");
    table_write("x ue radius\n0 1 0.1\n0.2 1 0.02");
    probe_warned(table_case(), TEST_LIST("domain.x_end_m=0.2"), "at x = 0.2 m the boundary layer");
    write_section(CPWR_XY);
    probe_warned(table_case(), TEST_LIST("baseflow.mach=0.6"), "short of this stream's stagnation");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_form_of_a_section_gives_its_layer),
        cmocka_unit_test(section_without_y_gets_its_nose_from_the_pressures),
        cmocka_unit_test(chord_scales_the_section),
        cmocka_unit_test(every_quantity_and_unit_gives_one_layer),
        cmocka_unit_test(rounding_and_scatter_are_smoothed_away),
        cmocka_unit_test(faults_are_named_with_their_line),
        cmocka_unit_test(likely_slips_raise_a_warning),
    };
    return cmocka_run_group_tests(tests, fixture_open, fixture_close);
}
