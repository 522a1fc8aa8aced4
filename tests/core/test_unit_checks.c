/* Physical mistakes in the shipped examples are caught, with what was probably meant. */
#include "toy.h"

typedef struct mistake {
    const char *example, *setting, *other_setting;
    int status;
    const char *advice; /* NULL where nothing may be said */
} mistake;

static void check_each(const mistake *mistakes, size_t count)
{
    for (const mistake *tried = mistakes; tried < mistakes + count; tried++) {
        const char *other = tried->other_setting ? tried->other_setting : tried->setting;
        test_process checked = test_mowns(
            test_source("examples").text,
            TEST_LIST("check", tried->example, "--quiet", "--set", tried->setting, "--set", other));
        if (tried->advice)
            assert_contains(checked.err, tried->advice);
        else
            assert_string_equal(checked.err, "");
        assert_int_equal(checked.status, tried->status);
        test_process_free(&checked);
    }
}

static void mistakes_in_the_flow(void **state)
{
    (void)state;
    static const mistake mistakes[] = {
        {"ts_wave.json", "baseflow.temperature_k=25", NULL, 0, "Celsius, give 298.15"},
        {"ts_wave.json", "baseflow.temperature_k=70", NULL, 0, "Celsius, give 343.15"},
        {"ts_wave.json", "baseflow.temperature_k=-50", NULL, 2, "Celsius, give 223.15"},
        {"ts_wave.json", "baseflow.temperature_k=0", NULL, 2, "Celsius, give 273.15"},
        {"mode_s.json", "baseflow.temperature_k=20", NULL, 0, "Celsius, give 293.15"},
        {"ts_wave.json", "baseflow.wall_temperature_k=80", NULL, 0, "Celsius, give 353.15"},
        {"mode_s.json", "baseflow.wall_temperature_k=30", NULL, 0, "Celsius, give 303.15"},
        {"ts_wave.json", "baseflow.wall_temperature_k=1.5", NULL, 0, "stream's temperature, 447"},
        {"ts_wave.json", "baseflow.unit_reynolds=7.2", NULL, 0, "give 7.2e+06"},
    };
    check_each(mistakes, sizeof mistakes / sizeof *mistakes);
}

static void mistakes_in_the_wave_and_grid(void **state)
{
    (void)state;
    static const mistake mistakes[] = {
        {"ts_wave.json", "wave.F=86e-6", NULL, 2, "you probably mean 86"},
        {"ts_wave.json", "grid.y_max=60", "grid.y_half=40", 2, "less than y_max / 2"},
        {"ts_wave.json", "wave.F=0.86", NULL, 0, "1e4 omega / R, give 86"},
        {"ts_wave.json", "wave={\"omega\": 86}", NULL, 0, "give it as F"},
        {"ts_wave.json", "wave={\"frequency_hz\": 250000}", NULL, 0, "check the frequency's unit"},
        {"ts_wave.json", "wave.b=200", NULL, 0, "far narrower"},
        {"ts_wave.json", "wave.b=null", "wave.wavelength_z_m=12", 0, "millimetres, give 0.012"},
        {"ts_wave.json", "domain.R_start=0.16", "domain.R_end=1", 0, "give it as x_start_m"},
        {"ts_wave.json", "domain.R_end=1e6", NULL, 0, "you may mean 1000"},
        {"ts_wave.json", "domain={\"x_start_m\": 160, \"x_end_m\": 1000}", NULL, 0,
         "millimetres, give 0.16"},
        {"ts_wave.json", "grid.y_max=0.06", NULL, 0, "in metres, give 150"},
        {"ts_wave.json", "grid.y_half=0.002", NULL, 0, "in metres, give 5"},
        {"blowing.json", "forcings.0.centre_m=400", NULL, 2, "not inside the domain"},
    };
    check_each(mistakes, sizeof mistakes / sizeof *mistakes);
}

/* A cryogenic tunnel, a helium tunnel, and a wall cooled by liquid nitrogen. */
static void cold_flows_that_are_real_pass(void **state)
{
    (void)state;
    static const mistake mistakes[] = {
        {"compressible_wave.json", "baseflow.temperature_k=100", NULL, 0, NULL},
        {"mode_s.json",
         "baseflow={\"plugin\": \"mach45\", \"mach\": 10, \"gamma\": 1.667, \"temperature_k\": 9}",
         NULL, 0, NULL},
        {"mode_s.json", "baseflow.wall_temperature_k=80", NULL, 0, NULL},
    };
    check_each(mistakes, sizeof mistakes / sizeof *mistakes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mistakes_in_the_flow),
        cmocka_unit_test(mistakes_in_the_wave_and_grid),
        cmocka_unit_test(cold_flows_that_are_real_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
