/* The course of a run: stations, failures, restarts, and several runs at once. */
#include "toy.h"

#include <pthread.h>

static void the_summary_tells_of_the_run(void **state)
{
    test_result result = toy_run(*state, NULL);
    assert_file(*state, "lines.txt", toy_lines);
    json_t *written = json_load_file(test_join(*state, "summary.json").text, 0, NULL);
    assert_true(json_equal(written, result.summary));
    assert_value(written, "format", "1");
    assert_value(written, "status", "\"ok\"");
    assert_value(written, "notes", "[\"closure idle, projection idle\"]");
    assert_value(written, "inlet_alpha", "null");
    assert_value(written, "stations", "7");
    assert_value(written, "solves", "14");
    assert_value(written, "files", "[\"lines.txt\"]");
    assert_value(written, "peak.n_factor", "9");
    assert_float_equal(json_number_value(value_at(written, "peak.x_m")), 0.4, 1e-6);
    assert_string_equal(json_string_value(value_at(written, "version")), mowns_version());
    json_decref(written);
    test_result_free(&result);
}

static void a_divergence_keeps_the_stations_so_far(void **state)
{
    static const char *const cases[][3] = {
        {"analysis.event=diverge", "analysis.careless=false", "told to stop at station 4"},
        {"analysis.event=nan_field", "analysis.careless=false", "the disturbance is not finite"},
        {"analysis.event=nan_energy", "analysis.careless=false", "energy is not finite"},
        {"analysis.event=infinite_rate", "analysis.careless=false", "growth_rate is not finite"},
        {"analysis.event=nan_field", "analysis.careless=true", "at station 4 (x = 1200"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        test_result result = toy_run(*state, TEST_LIST(cases[i][0], cases[i][1]));
        assert_int_equal(result.status, MOWNS_DIVERGED);
        assert_value(result.summary, "status", "\"failed\"");
        assert_contains(json_string_value(value_at(result.summary, "message")), cases[i][2]);
        assert_file(*state, "lines.txt", "1\n2\n3\n4\nstatus 3\n");
        test_result_free(&result);
    }
}

static void a_restart_drops_the_stations_and_keeps_the_warnings(void **state)
{
    test_result result = toy_run(*state, TEST_LIST("analysis.event=restart"));
    assert_int_equal(result.count, 7);
    assert_file(*state, "lines.txt", toy_lines);
    assert_value(result.summary, "warnings", "[\"starting again ?\xC3\xA9\"]");
    assert_value(result.summary, "peak.n_factor", "9");
    assert_value(result.summary, "inlet_alpha", "[0.25, -0.5]");
    test_result_free(&result);
}

static void fields_reach_the_caller(void **state)
{
    (void)state;
    test_result result = test_run_ok(
        &(test_case){.json = toy_case, .plugin_folders = TEST_LIST(toy_plugins), .fields = true});
    const mowns_profile *last = result.stations[6].profile;
    assert_float_equal(last->reynolds, 800, 1e-3);
    assert_float_equal(last->y[10], 5, 1e-5);
    assert_float_equal(last->points[10].u.value, 0.917915, 1e-6); /* 1 - exp(-2.5) */
    assert_value(result.summary, "files", "[]");
    test_result_free(&result);
}

typedef struct job {
    mowns_registry *registry;
    const char *override;
    size_t stop_after, done;
    int cancel;
    double sum;
    mowns_status status;
    mowns_error error;
} job;

static mowns_status add(void *context, const mowns_problem *problem, const mowns_record *record,
                        mowns_error *error)
{
    (void)problem;
    (void)error;
    ((job *)context)->sum += record->u_max;
    return MOWNS_OK;
}

static void progress(void *context, size_t done, size_t total)
{
    job *work = context;
    work->done = total == 2000 ? done : 0;
    work->cancel = done == work->stop_after;
}

static void *perform(void *context)
{
    job *work = context;
    mowns_case *loaded = NULL;
    const mowns_source source = {.json = toy_case,
                                 .overrides = TEST_LIST("grid.nx=2000", work->override)};
    const mowns_run_options options = {
        .cancel = &work->cancel, .context = work, .station = add, .progress = progress};
    work->status = mowns_case_load(work->registry, &source, &loaded, &work->error);
    if (work->status == MOWNS_OK)
        work->status = mowns_case_run(loaded, &options, NULL, &work->error);
    mowns_case_destroy(loaded);
    return NULL;
}

static void runs_on_threads_share_nothing(void **state)
{
    (void)state;
    mowns_registry *registry = NULL;
    mowns_error error;
    assert_int_equal(mowns_registry_create(TEST_LIST(toy_plugins), &registry, &error), MOWNS_OK);
    job jobs[] = {{registry, "analysis.scale=1", .stop_after = 0},
                  {registry, "analysis.scale=3", .stop_after = 0},
                  {registry, "analysis.scale=1", .stop_after = 10}};
    pthread_t threads[3];
    for (size_t i = 0; i < 3; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, perform, &jobs[i]), 0);
    for (size_t i = 0; i < 3; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    assert_true(jobs[0].status == MOWNS_OK && jobs[0].sum == 2001000 && jobs[0].done == 2000);
    assert_true(jobs[1].status == MOWNS_OK && jobs[1].sum == 6003000);
    assert_true(jobs[2].status == MOWNS_SYSTEM && jobs[2].sum == 55);
    assert_contains(jobs[2].error.message, "interrupted after 10 of 2000 stations");
    mowns_registry_destroy(registry);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        in_folder(the_summary_tells_of_the_run),
        in_folder(a_divergence_keeps_the_stations_so_far),
        in_folder(a_restart_drops_the_stations_and_keeps_the_warnings),
        cmocka_unit_test(fields_reach_the_caller),
        cmocka_unit_test(runs_on_threads_share_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
