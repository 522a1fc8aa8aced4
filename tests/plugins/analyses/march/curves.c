#include "curves.h"

#include <stdio.h>

enum { MOST_OVERRIDES = 32 };

test_result march_example(const char *name, const char *const *first, const char *const *second)
{
    const char *overrides[MOST_OVERRIDES + 1] = {0};
    size_t count = 0;
    for (; first && *first && count < MOST_OVERRIDES; first++)
        overrides[count++] = *first;
    for (; second && *second && count < MOST_OVERRIDES; second++)
        overrides[count++] = *second;
    char file[128];
    (void)snprintf(file, sizeof file, "examples/%s.json", name);
    const test_path path = test_source(file);
    return test_run(&(test_case){
        .path = path.text, .overrides = overrides, .plugin_folders = TEST_LIST(MARCH_PLUGINS)});
}

test_result march_soundly(const char *name, const char *const *first, const char *const *second)
{
    test_result result = march_example(name, first, second);
    const char *last = second ? second[0] : "";
    if (result.status != MOWNS_OK)
        fail_msg("%s %s: %s", name, last, result.error.message);
    if (warning_count(&result) > 0)
        fail_msg("%s %s: %s", name, last,
                 json_string_value(json_array_get(json_object_get(result.summary, "warnings"), 0)));
    return result;
}

double ln_of(const mowns_record *station, column which)
{
    if (which >= ROOT_LAYER_ENERGY)
        return 0.5 * log(which == ROOT_ENERGY ? station->energy : station->layer_energy);
    return log(which == U_MAX ? station->u_max : station->p_wall);
}

double ln_at(const test_result *result, column which, double reynolds)
{
    const mowns_record *near = result->stations;
    while (near + 4 < result->stations + result->count && near[2].reynolds < reynolds)
        near++;
    double sum = 0.0;
    for (size_t k = 0; k < 4; k++) {
        double weight = 1.0;
        for (size_t m = 0; m < 4; m++)
            if (m != k)
                weight *= (reynolds - near[m].reynolds) / (near[k].reynolds - near[m].reynolds);
        sum += weight * ln_of(&near[k], which);
    }
    return sum;
}

double apart(const test_result *coarse, const test_result *fine, column which, double from,
             double to)
{
    double largest = NAN;
    bool first = true;
    for (size_t i = 0; i < coarse->count; i++) {
        const mowns_record *station = &coarse->stations[i];
        if (station->reynolds < from || station->reynolds > to)
            continue;
        const double here = fabs(ln_of(station, which) - ln_at(fine, which, station->reynolds));
        largest = first ? here : worse(largest, here);
        first = false;
    }
    return largest;
}

double relative_error(const test_result *result, const test_result *truth, double from)
{
    double error = 0.0;
    for (column which = U_MAX; which <= ROOT_LAYER_ENERGY; which++) {
        double largest = 0.0;
        for (const mowns_record *at = result->stations; at < result->stations + result->count;
             at++) {
            const double right = exp(ln_at(truth, which, at->reynolds));
            largest = fmax(largest, right);
            if (at->reynolds >= from)
                error =
                    worse(error, fabs(exp(ln_of(at, which)) - right) / fmax(right, 0.03 * largest));
        }
    }
    return error;
}

static double number_in(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

double summary_number(const test_result *result, const char *key)
{
    return number_in(result->summary, key);
}

double diagnostic(const test_result *result, const char *key)
{
    return number_in(json_object_get(result->summary, "diagnostics"), key);
}

size_t warning_count(const test_result *result)
{
    return json_array_size(json_object_get(result->summary, "warnings"));
}
