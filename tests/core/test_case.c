/* Validation, overrides, and what a case resolves to. */
#include "toy.h"

#include <math.h>

static void assert_close(double value, double expected)
{
    if (!(fabs(value - expected) <= 1e-13 * fabs(expected)))
        fail_msg("%.17g is not %.17g", value, expected);
}

static void defaults_reach_the_plugin(void **state)
{
    (void)state;
    test_result result = toy_run(NULL, NULL);
    assert_value(result.summary, "diagnostics",
                 "{\"real\": 0.72, \"integer\": 3, \"flag\": 1, \"text_given\": 0, \"colour\": 1,"
                 "\"colours\": 1, \"second_colour\": -1, \"at_choice\": 1, \"poles\": 0,"
                 "\"forcings\": 1}");
    assert_value(result.summary, "case.wave", "{\"F\": 86, \"b\": 0}");
    assert_value(result.summary, "case.equations",
                 "{\"wall\": \"isothermal\", \"norm\": \"kinetic\", \"amplitude\": \"energy\"}");
    assert_int_equal(result.problem.wall, MOWNS_ISOTHERMAL);
    assert_int_equal(result.problem.norm, MOWNS_KINETIC);
    test_result_free(&result);
}

static void values_reach_the_plugin(void **state)
{
    (void)state;
    test_result result = toy_run(
        NULL, TEST_LIST("forcings.0.real=1", "forcings.0.integer=1e3", "forcings.0.flag=false",
                        "forcings.0.text=a=b", "forcings.0.colour=red",
                        "forcings.0.colours=[\"red\", \"blue\"]", "forcings.0.at=[1, -2.5]",
                        "forcings.0.poles=[1, [2, 3]]", "equations.wall=adiabatic",
                        "equations.norm=chu", "grid.nx=6.0", "solver.kernel=lapack"));
    assert_value(result.summary, "diagnostics",
                 "{\"real\": 1, \"integer\": 1000, \"flag\": 0, \"text_given\": 1, \"colour\": 0,"
                 "\"colours\": 2, \"second_colour\": 2, \"at_choice\": -1, \"at_im\": -2.5,"
                 "\"poles\": 2, \"second_pole_im\": 3, \"forcings\": 1}");
    assert_value(result.summary, "case.forcings.0.text", "\"a=b\"");
    assert_value(result.summary, "kernel", "\"lapack\"");
    assert_int_equal(result.count, 6);
    assert_int_equal(result.problem.wall, MOWNS_ADIABATIC);
    assert_int_equal(result.problem.norm, MOWNS_CHU);
    test_result_free(&result);
}

static void every_mistake_is_reported_at_once(void **state)
{
    (void)state;
    toy_refuses(TEST_LIST("gird={}", "nx=5", "wave.f=1", "closure=idel", "grid.ny=5",
                          "equations.wall=adiabtic", "forcings.0.integr=1", "domain.R_end=300"),
                TEST_LIST("unknown key \"gird\"; the nearest is \"grid\"", "as grid.nx",
                          "wave: unknown key \"f\"; the nearest is \"F\"",
                          "no closure plugin \"idel\"; the nearest is \"idle\"",
                          "grid.ny: expected a whole number in [11, 10001], not 5",
                          "not \"adiabtic\"; the nearest is \"adiabatic\"",
                          "forcings.0: unknown key \"integr\"; the nearest is \"integer\"",
                          "domain.R_end: 300 must lie downstream"));
    toy_refuses(TEST_LIST("forcings.0.text=refuse", "forcings.1={\"plugin\": \"echo\"}",
                          "forcings.1.text=mute"),
                TEST_LIST("forcings.0 (echo): text: told to refuse",
                          "forcings.1 (echo): ", "forcing_echo.so", "no reason was given"));
}

static void wrong_values_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"forcings.0.real=0", "real: expected a number in (0, 1], not 0"},
        {"forcings.0.real=1.0000001", "not 1.0000001"},
        {"forcings.0.real=\"0.5\"", "without quotes"},
        {"forcings.0.real=nan", "not \"nan\""},
        {"forcings.0.integer=2.5", "expected a whole number"},
        {"forcings.0.integer=1e300", "expected a whole number"},
        {"forcings.0.flag=1", "expected true or false"},
        {"forcings.0.text=1", "expected text"},
        {"forcings.0.colours=[]", "expected a list"},
        {"forcings.0.colours=[\"red\", \"red\"]", "at most once"},
        {"forcings.0.colours=[\"red\", \"blu\"]", "the nearest is \"blue\""},
        {"forcings.0.at=[1, 2, 3]", "[re, im], or one of wall, edge"},
        {"forcings.0.poles=[1, [2, \"i\"]]", "poles: expected a list"},
        {"outputs=[csv,vtk]", "putting the whole setting in single ones"},
        {"forcings.0={\"plugin\": \"echo\", \"real\": null}", "leave the key out instead"},
        {"forcings.0.real=+2.", "in (0, 1], not 2"},
        {"closure={}", "with its name under \"plugin\""},
        {"closure.gain=1", "this plugin has no parameters"},
        {"outputs.1=lines", "outputs.1: repeats outputs.0"},
        {"title=3", "title: expected text"},
        {"wave=86", "wave: expected an object"},
        {"wave=null", "wave: missing"},
        {"wave.F=null", "wave: needs one of F, omega, frequency_hz"},
        {"wave.omega=0.03", "wave: give only one of F, omega"},
        {"wave.F=-1", "[0, inf)"},
        {"wave.F=86e-6", "you probably mean 86"},
        {"wave.wavelength_z_m=0", "cannot be 0"},
        {"wave.wavelength_z_m=1e-320", "too short"},
        {"domain.x_start_m=0.1", "give only one of R_start, x_start_m"},
        {"domain.R_end=400", "must lie downstream"},
        {"domain={\"R_start\": 400, \"x_end_m\": 0.1}", "must lie downstream"},
        {"grid.y_half=25", "less than y_max / 2"},
        {"grid.nx=1", "at least 2 stations"},
        {"grid.nx=1e9", "[1, 1000000]"},
        {"baseflow.speed=0", "baseflow_toy.so gives velocity_m_s = 0"},
        {"grid.nx", "expected KEY=VALUE"},
        {"grid..nx=3", "expected a key"},
        {"grid.nx.first=3", "has no parts"},
        {"forcings.2=echo", "the number of one of its items"},
        {"forcings.real=1", "the number of one of its items"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        toy_refuses(TEST_LIST(cases[i][0]), TEST_LIST(cases[i][1]));
}

/* At R = 400 the toy flow has delta0 = 0.4 mm and Ue = 10 m/s, and R = 800 lies at 0.64 m. */
static void every_way_to_give_the_wave_and_domain(void **state)
{
    (void)state;
    static const struct {
        const char *wave, *domain;
        double omega, beta;
    } cases[] = {
        {"wave={\"F\": 86, \"b\": -0.2}", "domain.R_end=800", 0.0344, -0.08},
        {"wave={\"omega\": 0, \"beta\": 0.4}", "domain={\"R_start\": 400, \"x_end_m\": 0.64}", 0,
         0.4},
        {"wave={\"frequency_hz\": 250, \"wavelength_z_m\": 0.008}",
         "domain={\"x_start_m\": 0.16, \"x_end_m\": 0.64}", MOWNS_PI / 50, MOWNS_PI / 10},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        test_result result = toy_run(NULL, TEST_LIST(cases[i].wave, cases[i].domain));
        assert_int_equal(result.status, MOWNS_OK);
        assert_close(result.problem.omega, cases[i].omega);
        assert_close(result.problem.beta, cases[i].beta);
        assert_close(result.problem.x_start, 400);
        assert_close(result.problem.x_end, 1600);
        assert_close(json_number_value(value_at(result.summary, "scales.length_m")), 4e-4);
        assert_value(result.summary, "warnings", "[]");
        test_result_free(&result);
    }
}

static void no_end_is_one_station(void **state)
{
    (void)state;
    test_result result = toy_run(NULL, TEST_LIST("domain.R_end=null"));
    assert_int_equal(result.count, 1);
    assert_true(result.problem.x_end == result.problem.x_start);
    assert_value(result.summary, "case.grid.nx", "1");
    test_result_free(&result);
}

static void likely_mistakes_are_warned_of(void **state)
{
    (void)state;
    test_result result =
        toy_run(NULL, TEST_LIST("wave.b=2e-4", "domain.R_start=160000", "domain.R_end=640000"));
    assert_true(test_warned(&result, "you may mean 0.2"));
    assert_true(test_warned(&result, "you may mean 400"));
    test_result_free(&result);
}

static void overrides_spell_out_short_forms(void **state)
{
    (void)state;
    test_result result = toy_run(NULL, TEST_LIST("forcings=echo", "forcings.1=echo",
                                                 "forcings.1.integer=9", "outputs.0=null"));
    assert_value(result.summary, "diagnostics.forcings", "2");
    assert_value(result.summary, "case.forcings.0.integer", "3");
    assert_value(result.summary, "case.forcings.1.integer", "9");
    assert_value(result.summary, "case.outputs", "[]");
    test_result_free(&result);
}

static void the_summarys_case_repeats_the_run(void **state)
{
    (void)state;
    test_result first = toy_run(NULL, TEST_LIST("grid=null", "wave.F=86.12345678901234",
                                                "wave.b=0.30000000000000004",
                                                "forcings.0.integer=9007199254740993"));
    assert_int_equal(first.status, MOWNS_OK);
    assert_value(first.summary, "case.forcings.0.integer", "9007199254740993");
    char *text = json_dumps(value_at(first.summary, "case"), 0);
    test_result again =
        test_run_ok(&(test_case){.json = text, .plugin_folders = TEST_LIST(toy_plugins)});
    assert_true(json_equal(value_at(first.summary, "case"), value_at(again.summary, "case")));
    assert_true(first.problem.omega == again.problem.omega);
    assert_true(first.problem.beta == again.problem.beta);
    assert_int_equal(first.count, again.count);
    assert_int_equal(first.problem.grid->ny, again.problem.grid->ny);
    assert_memory_equal(first.problem.grid->y, again.problem.grid->y,
                        first.problem.grid->ny * sizeof(double));
    free(text);
    test_result_free(&first);
    test_result_free(&again);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_reach_the_plugin),
        cmocka_unit_test(values_reach_the_plugin),
        cmocka_unit_test(every_mistake_is_reported_at_once),
        cmocka_unit_test(wrong_values_are_refused),
        cmocka_unit_test(every_way_to_give_the_wave_and_domain),
        cmocka_unit_test(no_end_is_one_station),
        cmocka_unit_test(likely_mistakes_are_warned_of),
        cmocka_unit_test(overrides_spell_out_short_forms),
        cmocka_unit_test(the_summarys_case_repeats_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
