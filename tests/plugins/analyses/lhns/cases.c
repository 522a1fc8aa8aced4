#include "cases.h"

const char WAVE[] =
    "{\"baseflow\": {\"plugin\": \"flat_plate\", \"mach\": 0.02, \"temperature_k\": 298,"
    "\"unit_reynolds\": 1e6}, \"wave\": {\"F\": 86}, \"analysis\": \"lhns\","
    "\"domain\": {\"R_start\": 400, \"R_end\": 1000},"
    "\"grid\": {\"nx\": 51, \"ny\": 49, \"y_max\": 90, \"y_half\": 3}}";

const char STRIP[] =
    "{\"baseflow\": \"mach45\", \"wave\": {\"F\": 220}, \"analysis\": \"lhns\","
    "\"domain\": {\"R_start\": 275, \"R_end\": 480}, \"equations\": {\"wall\": \"adiabatic\"},"
    "\"grid\": {\"nx\": 81, \"ny\": 61, \"y_max\": 90, \"y_half\": 15}, \"forcings\": ["
    "{\"plugin\": \"wall_blowing\", \"centre_m\": 0.0125, \"length_m\": 0.0029127}]}";

test_result attempt(const char *json, const char *const *overrides)
{
    return test_run(&(test_case){.json = json,
                                 .overrides = overrides,
                                 .plugin_folders = TEST_LIST(FLOWS_FOLDER, OWN_FOLDER),
                                 .fields = true});
}

test_result solve(const char *json, const char *const *overrides)
{
    test_result result = attempt(json, overrides);
    if (result.status != MOWNS_OK)
        fail_msg("%s", result.error.message);
    return result;
}

size_t warnings(const test_result *result)
{
    return json_array_size(json_object_get(result->summary, "warnings"));
}

double diagnostic(const test_result *result, const char *name)
{
    const json_t *value = json_object_get(json_object_get(result->summary, "diagnostics"), name);
    assert_true(json_is_number(value));
    return json_number_value(value);
}

double log_growth(const test_result *result, double reynolds)
{
    size_t first = 0;
    while (first + 4 < result->count && result->stations[first + 2].reynolds < reynolds)
        first++;
    const mowns_record *near = result->stations + first;
    double sum = 0.0;
    for (size_t k = 0; k < 4; k++) {
        double term = log(near[k].u_max);
        for (size_t n = 0; n < 4; n++)
            if (n != k)
                term *= (reynolds - near[n].reynolds) / (near[k].reynolds - near[n].reynolds);
        sum += term;
    }
    return sum;
}

double amplitude_gap(const test_result *a, const test_result *b, size_t from)
{
    const size_t stride = (b->count - 1) / (a->count - 1);
    assert_int_equal(stride * (a->count - 1), b->count - 1);
    double gap = 0.0;
    for (size_t i = from; i < a->count; i++) {
        const mowns_record *one = &a->stations[i];
        const mowns_record *other = &b->stations[stride * i];
        gap = worse(gap, fabs(log(one->u_max / other->u_max)));
        gap = worse(gap, fabs(log(one->p_wall / other->p_wall)));
        gap = worse(gap, 0.5 * fabs(log(one->energy / other->energy)));
    }
    return gap;
}
