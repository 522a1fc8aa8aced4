/* Runs on separate threads write the same files as a run alone. */
#include "support.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

#include <cmocka.h>

enum { THREADS = 4, ROUNDS = 3 };

static const char wave_case[] =
    "{\"baseflow\": {\"plugin\": \"flat_plate\", \"mach\": 0.3, \"temperature_k\": 300,"
    "                \"unit_reynolds\": 1e6},"
    " \"wave\": {\"F\": 86}, \"domain\": {\"R_start\": 400, \"R_end\": 1000},"
    " \"grid\": {\"nx\": 120, \"ny\": 141}, \"analysis\": \"wave\","
    " \"outputs\": [\"csv\", \"report\", \"hdf5\", \"vtk\","
    "               {\"plugin\": \"tecplot\", \"stride\": 20}]}";

typedef struct job {
    test_path folder;
    test_result result;
    pthread_t thread;
} job;

/* Each job loads and unloads the plugins for itself, while the others run. */
static void *work(void *context)
{
    job *self = context;
    for (size_t round = 0; round < ROUNDS && self->result.status == MOWNS_OK; round++) {
        test_result_free(&self->result);
        self->result = test_run(&(test_case){.json = wave_case,
                                             .plugin_folders = TEST_LIST(WAVE_PLUGIN_FOLDER),
                                             .folder = self->folder.text});
    }
    return NULL;
}

static void assert_same_file(const job *one, const job *other, const char *name)
{
    FILE *expected = fopen(test_join(one->folder.text, name).text, "rb");
    FILE *found = fopen(test_join(other->folder.text, name).text, "rb");
    assert_non_null(expected);
    assert_non_null(found);
    char want[4096];
    char got[sizeof want];
    for (size_t size = sizeof want; size == sizeof want;) {
        size = fread(want, 1, sizeof want, expected);
        assert_int_equal(fread(got, 1, sizeof got, found), size);
        assert_memory_equal(got, want, size);
    }
    (void)fclose(expected);
    (void)fclose(found);
}

static void threads_write_what_a_lone_run_does(void **state)
{
    (void)state;
    job alone = {.folder = test_folder_create()};
    work(&alone);
    assert_int_equal(alone.result.status, MOWNS_OK);

    job jobs[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        jobs[i] = (job){.folder = test_folder_create()};
        assert_int_equal(pthread_create(&jobs[i].thread, NULL, work, &jobs[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(jobs[i].thread, NULL), 0);

    /* The report holds the run's time, so it differs. */
    static const char *const names[] = {"stations.csv", "fields.h5", "fields.vts", "fields.dat"};
    for (size_t i = 0; i < THREADS; i++) {
        assert_int_equal(jobs[i].result.status, MOWNS_OK);
        for (size_t n = 0; n < sizeof names / sizeof names[0]; n++)
            assert_same_file(&alone, &jobs[i], names[n]);
        test_result_free(&jobs[i].result);
        test_folder_remove(jobs[i].folder.text);
    }
    test_result_free(&alone.result);
    test_folder_remove(alone.folder.text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_write_what_a_lone_run_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
