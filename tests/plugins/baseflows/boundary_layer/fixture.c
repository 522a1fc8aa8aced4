#include "fixture.h"

static test_path folder;

int fixture_open(void **state)
{
    (void)state;
    folder = test_folder_create();
    return 0;
}

int fixture_close(void **state)
{
    (void)state;
    test_folder_remove(folder.text);
    return 0;
}

FILE *table_begin(const char *header)
{
    FILE *file = fopen(test_join(folder.text, "table.dat").text, "w");
    assert_non_null(file);
    fprintf(file, "%s\n", header);
    return file;
}

void table_done(FILE *file)
{
    assert_int_equal(fclose(file), 0);
}

void table_write(const char *text)
{
    table_done(table_begin(text));
}

const char *table_case(void)
{
    static char json[2048];
    (void)snprintf(json, sizeof json,
                   "{\"baseflow\": {\"plugin\": \"boundary_layer\", \"file\": \"%s/table.dat\","
                   "\"mach\": 1e-4, \"temperature_k\": 300, \"unit_reynolds\": 1e6}," PROBED,
                   folder.text);
    return json;
}

double diagnostic(const char *json, const char *const *overrides, const char *name)
{
    test_result result = probe_run(json, overrides, NULL, NULL);
    if (result.status != MOWNS_OK)
        fail_msg("%s", result.error.message);
    const json_t *found = json_object_get(json_object_get(result.summary, "diagnostics"), name);
    const double value = found ? json_number_value(found) : NAN;
    test_result_free(&result);
    return value;
}

double sampled_height(int index)
{
    return expm1(log(101.0) * index / (SAMPLED_HEIGHTS - 1));
}

void take_sample(const probe *view, void *made)
{
    sample *taken = made;
    taken->flow = view->problem->flow;
    for (int station = 0; station < 2; station++) {
        const double x = view->problem->x_start * (station ? taken->farther : 1.0);
        taken->wall[station] = wall_profile(view->problem, x);
        for (int j = 0; j < SAMPLED_HEIGHTS; j++)
            taken->at[station][j] = probe_point(view->problem, x, sampled_height(j));
    }
}

static double jet_distance(mowns_jet a, mowns_jet b, double x)
{
    const double across = worse(fabs(a.value - b.value), worse(fabs(a.y - b.y), fabs(a.yy - b.yy)));
    return worse(across, x * fabs(a.x - b.x)) / fmax(1.0, fabs(b.value));
}

double sample_distance(const sample *a, const sample *b, double top)
{
    const double r = b->flow.reynolds;
    double most =
        worse(fabs(a->flow.reynolds / r - 1.0), fabs(a->flow.length_m / b->flow.length_m - 1.0));
    for (int station = 0; station < 2; station++)
        for (int j = 0; j < SAMPLED_HEIGHTS && sampled_height(j) < top; j++) {
            const mowns_point *p = &a->at[station][j];
            const mowns_point *q = &b->at[station][j];
            most = worse(most, jet_distance(p->u, q->u, r));
            most = worse(most, jet_distance(p->w, q->w, r));
            most = worse(most, jet_distance(p->t, q->t, r));
            most = worse(most, r * fabs(p->v.value - q->v.value) / fmax(1.0, r * fabs(q->v.value)));
            most = worse(most, r * fabs(p->p.x - q->p.x));
        }
    return most;
}
