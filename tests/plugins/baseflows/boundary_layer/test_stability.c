/* Waves in the layers, against theory and a published march. */
#include "fixture.h"

#define LOCAL                                                                                      \
    "\"mach\": 6, \"temperature_k\": 60, \"unit_reynolds\": 1e7, \"wall_temperature_k\": 300}, "   \
    "\"analysis\": \"lst\", \"outputs\": []}"

/* With R and omega given for the plate, whose layer is sqrt(3) times as thick as the cone's. */
static mowns_complex eigenvalue(const char *json, double scale, const char *angle)
{
    const setting reynolds = set_number("domain.R_start", 1500.0 * scale);
    const setting omega = set_number("wave.omega", 0.15 * scale);
    test_result result = test_run_ok(
        &(test_case){.json = json, .overrides = TEST_LIST(reynolds.text, omega.text, angle)});
    const mowns_complex alpha = result.stations[0].alpha / scale;
    test_result_free(&result);
    return alpha;
}

/* At one R, the radius in layer thicknesses is the sine of the half-angle times a constant. A wider
 * cone is thus one further from its tip, and its curvature's effect must fall as 1 / radius. */
static void far_cone_has_the_plates_eigenvalue(void **state)
{
    (void)state;
    static const char CONE[] = "{\"baseflow\": {\"plugin\": \"cone\", \"stream\": \"edge\"," LOCAL;
    const mowns_complex plate =
        eigenvalue("{\"baseflow\": {\"plugin\": \"flat_plate\"," LOCAL, 1.0, NULL);
    check_below(cimag(plate), -1e-3);
    mowns_complex shift[3];
    for (int i = 0; i < 3; i++) {
        const double angle = asin(0.08 * pow(3.0, i));
        const mowns_complex cone = eigenvalue(
            CONE, sqrt(3.0), set_number("baseflow.half_angle_deg", angle * 180.0 / MOWNS_PI).text);
        print_message("%.2e from the plate\n", cabs(cone - plate));
        shift[i] = (cone - plate) * tan(angle);
    }
    check_below(1e-6, cabs(shift[0]));
    check_near(shift[1], shift[0], 0.1 * cabs(shift[0]));
    check_near(shift[2], shift[0], 0.1 * cabs(shift[0]));
}

/* Stationary crossflow on the swept plate of DeHNSSo (Westerbeek, Hulshoff, Schuttelaars and
 * Kotsonis, Comput. Phys. Commun. 302, 109250), whose linear PSE ends at ln A = 7.189. Lengths are
 * its x = 219.32 and 1872.04 times 0.21394 mm, and the speeds are 15.1 and -1.24 times that. */
static void swept_plate_grows_as_published(void **state)
{
    (void)state;
    FILE *file = table_begin("x ue/uinf");
    for (int i = 0; i <= 100; i++) {
        const double l = log(0.0469) + 0.022 * i;
        fprintf(file, "%.12g %.12g\n", exp(l),
                (((0.0023 * l + 0.0377) * l + 0.1752) * l + 0.5303) * l + 1.874);
    }
    table_done(file);
    const double whole = 15.1 * hypot(1.0, 1.24);
    const setting stream[] = {set_number("baseflow.mach", whole / 347.2),
                              set_number("baseflow.unit_reynolds", whole / 1.47e-5),
                              set_number("baseflow.sweep_deg", -atan(1.24) * 180.0 / MOWNS_PI)};
    test_result result = test_run_ok(&(test_case){
        .json = table_case(),
        .overrides =
            TEST_LIST(stream[0].text, stream[1].text, stream[2].text,
                      "wave={\"omega\": 0, \"wavelength_z_m\": 7.5e-3}",
                      "domain={\"x_start_m\": 0.046922, \"x_end_m\": 0.400504}",
                      "grid={\"nx\": 300}", "forcings=[\"eigenfunction\"]", "outputs=[]")});
    const double growth = log(result.stations[result.count - 1].u_max / result.stations[0].u_max);
    print_message("ln A = %.3f\n", growth);
    check_near(growth, 7.189, 0.7189);
    test_result_free(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(far_cone_has_the_plates_eigenvalue),
        cmocka_unit_test(swept_plate_grows_as_published),
    };
    return cmocka_run_group_tests(tests, fixture_open, fixture_close);
}
