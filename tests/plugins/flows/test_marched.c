/* The forcings under the march. */
#include "probe.h"

#include <stdio.h>

static const char STREAM[] =
    "{\"baseflow\": {\"plugin\": \"uniform\", \"mach\": 3}, \"wave\": {\"omega\": 0.1},"
    "\"domain\": {\"x_start_m\": 100, \"x_end_m\": 101.5}, \"outputs\": [],"
    "\"grid\": {\"nx\": 151, \"ny\": 121, \"y_max\": 160, \"y_half\": 50},"
    "\"forcings\": [{\"plugin\": \"freestream\", \"waves\": [\"fast_acoustic\"]}]}";

static const char PLATE[] =
    "{\"baseflow\": \"mach45\", \"wave\": {\"F\": 220}, \"outputs\": [], \"closure\": \"fixed\","
    "\"domain\": {\"R_start\": 275, \"R_end\": 400}, \"equations\": {\"wall\": \"adiabatic\"},"
    "\"grid\": {\"nx\": 201, \"ny\": 81, \"y_max\": 90, \"y_half\": 15}}";

#define STRIP "{\"plugin\": \"wall_blowing\", \"centre_m\": 0.0125, \"length_m\": 0.0029127}"
#define WAVES                                                                                      \
    "{\"plugin\": \"freestream\", \"waves\": [\"slow_acoustic\", \"vorticity\"], \"angle_deg\": "  \
    "15}"
#define NOISE "{\"plugin\": \"random\", \"spacing\": 1.5}"

static test_result march(const char *json, const char *const *overrides)
{
    return test_run_ok(&(test_case){
        .json = json, .overrides = overrides, .plugin_folders = probe_folders, .fields = true});
}

/* How far the last station lies from the first one times exp(i omega (x - x0) / speed), over the
 * first one's size, at heights above `lowest`. Viscosity takes under 3e-4 of these waves. */
static double drift(const test_result *result, double speed, double lowest)
{
    const mowns_record *first = &result->stations[0];
    const mowns_record *last = &result->stations[result->count - 1];
    const mowns_grid *grid = result->problem.grid;
    const mowns_complex turn = cexp(MOWNS_I * result->problem.omega * (last->x - first->x) / speed);
    double size = 0.0;
    double error = 0.0;
    for (size_t i = 0; i < grid->ny * MOWNS_FIELDS; i++) {
        if (grid->y[i / MOWNS_FIELDS] < lowest)
            continue;
        size = worse(size, cabs(first->q[i]));
        error = worse(error, cabs(last->q[i] - turn * first->q[i]));
    }
    return error / size;
}

/* `side` is +1 for fast sound, -1 for slow sound, and 0 for a wave that the stream carries. */
static void check_wave(const char *name, double side, double mach, double angle, double lowest)
{
    setting waves;
    (void)snprintf(waves.text, sizeof waves.text, "forcings.0.waves=[\"%s\"]", name);
    const setting set[] = {set_number("baseflow.mach", mach),
                           set_number("forcings.0.angle_deg", angle)};
    test_result result = march(STREAM, TEST_LIST(waves.text, set[0].text, set[1].text));
    const double speed = 1.0 + side / (mach * cos(angle * MOWNS_PI / 180.0));
    check_below(drift(&result, speed, lowest), 0.005);
    test_result_free(&result);
}

/* The wall's echo stays below the Mach line from the inlet, which ends at y = 150 / sqrt(8). */
static void plane_waves_cross_a_supersonic_stream_unchanged(void **state)
{
    (void)state;
    check_wave("fast_acoustic", 1.0, 3.0, 0.0, 80.0);
    check_wave("fast_acoustic", 1.0, 3.0, 50.0, 80.0);
    check_wave("fast_acoustic", 1.0, 3.0, -30.0, 80.0);
    check_wave("slow_acoustic", -1.0, 3.0, 0.0, 80.0);
    check_wave("slow_acoustic", -1.0, 3.0, 25.0, 80.0);
    check_wave("vorticity", 0.0, 3.0, 30.0, 80.0);
    check_wave("entropy", 0.0, 3.0, 30.0, 80.0);
}

/* A subsonic stream has no Mach line, so these are waves that do not push against the wall. */
static void plane_waves_cross_a_subsonic_stream_unchanged(void **state)
{
    (void)state;
    check_wave("fast_acoustic", 1.0, 0.6, 0.0, 20.0);
    check_wave("entropy", 0.0, 0.6, 30.0, 20.0);

    /* A wave and its mirror image leave v = 0 on the wall. */
    test_result result = march(
        STREAM, TEST_LIST("baseflow.mach=0.6",
                          "forcings=[{\"plugin\": \"freestream\", \"waves\": [\"fast_acoustic\"], "
                          "\"angle_deg\": 40}, {\"plugin\": \"freestream\", \"waves\": "
                          "[\"fast_acoustic\"], \"angle_deg\": -40}]"));
    check_below(drift(&result, 1.0 + 1.0 / (0.6 * cos(40.0 * MOWNS_PI / 180.0)), 20.0), 0.005);
    test_result_free(&result);
}

static const mowns_complex *outlet(const test_result *result)
{
    return result->stations[result->count - 1].q;
}

static void forcings_add_up(void **state)
{
    (void)state;
    test_result parts[] = {
        march(PLATE, TEST_LIST("forcings=[" STRIP "]", "forcings.0.amplitude=-20")),
        march(PLATE, TEST_LIST("forcings=[" WAVES "]")),
        march(PLATE, TEST_LIST("forcings=[" NOISE "]"))};
    test_result all = march(PLATE, TEST_LIST("forcings=[" STRIP "," WAVES "," NOISE "]",
                                             "forcings.0.amplitude=10", "forcings.2.energy=4"));
    const size_t ny = all.problem.grid->ny;
    double error = 0.0;
    for (size_t i = 0; i < ny * MOWNS_FIELDS; i++) {
        const mowns_complex sum =
            -0.5 * outlet(&parts[0])[i] + outlet(&parts[1])[i] + 2.0 * outlet(&parts[2])[i];
        error = worse(error, cabs(outlet(&all)[i] - sum));
    }
    for (size_t i = 0; i < 3; i++) {
        check_below(error, 0.005 * mowns_peak(ny, outlet(&parts[i]), MOWNS_T));
        test_result_free(&parts[i]);
    }
    test_result_free(&all);
}

static mowns_complex wall_pressure(const char *forcings, const char *nx, const char *ny)
{
    test_result result = march(PLATE, TEST_LIST(forcings, nx, ny, "domain.R_end=600"));
    const mowns_complex pressure = outlet(&result)[MOWNS_P];
    test_result_free(&result);
    return pressure;
}

/* The steps are long enough for their error to outweigh that of the projection. */
static void every_forcing_converges_in_x_and_y(void **state)
{
    (void)state;
    const char *forcings[] = {"forcings=[" STRIP "]", "forcings=[" WAVES "]",
                              "forcings=[" NOISE "]"};
    for (size_t i = 0; i < 3; i++) {
        const mowns_complex coarse = wall_pressure(forcings[i], "grid.nx=301", "grid.ny=81");
        const mowns_complex middle = wall_pressure(forcings[i], "grid.nx=601", "grid.ny=81");
        const mowns_complex fine = wall_pressure(forcings[i], "grid.nx=1201", "grid.ny=81");
        const mowns_complex denser = wall_pressure(forcings[i], "grid.nx=301", "grid.ny=161");
        check_near(log2(cabs((coarse - middle) / (middle - fine))), 2.0, 0.3);
        check_near(denser / coarse, 1.0, 0.01);
    }
}

/* The Tollmien-Schlichting wave hides in the noise at first, far from the noise's own wavenumber. A
 * projection that overlooks it gives it a gain that differs from grid to grid. */
static void a_wave_that_grows_out_of_noise_is_the_same_on_two_grids(void **state)
{
    (void)state;
    const char json[] =
        "{\"baseflow\": {\"plugin\": \"flat_plate\", \"mach\": 0.02, \"temperature_k\": 298,"
        "\"unit_reynolds\": 1e6}, \"wave\": {\"F\": 86}, \"forcings\": [\"random\"],"
        "\"domain\": {\"R_start\": 400, \"R_end\": 700}, \"outputs\": [],"
        "\"grid\": {\"nx\": 801, \"ny\": 121, \"y_max\": 100, \"y_half\": 8}}";
    test_result fine = march(json, NULL);
    test_result coarse = march(json, TEST_LIST("grid.ny=81"));
    check_near(outlet(&coarse)[MOWNS_P] / outlet(&fine)[MOWNS_P], 1.0, 0.02);
    test_result_free(&fine);
    test_result_free(&coarse);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plane_waves_cross_a_supersonic_stream_unchanged),
        cmocka_unit_test(plane_waves_cross_a_subsonic_stream_unchanged),
        cmocka_unit_test(forcings_add_up),
        cmocka_unit_test(every_forcing_converges_in_x_and_y),
        cmocka_unit_test(a_wave_that_grows_out_of_noise_is_the_same_on_two_grids),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
