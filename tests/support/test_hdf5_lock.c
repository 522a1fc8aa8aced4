/* Runs that read and write HDF5 on several threads never have two threads inside the library. This
 * program puts its own H5Dread and H5Dwrite in front of the library's, and counts their callers. */
#define _GNU_SOURCE /* NOLINT: for RTLD_NEXT */
#include "support.h"

#include <dlfcn.h>
#include <hdf5.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

#include <cmocka.h>

enum { THREADS = 4, ROUNDS = 2 };

static atomic_int inside, overlaps, reads, writes;

/* Lingers, so that another thread that is free to enter does so. */
static void *enter(const char *name, atomic_int *calls)
{
    ++*calls;
    overlaps += ++inside > 1;
    (void)nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
    return dlsym(RTLD_NEXT, name);
}

herr_t H5Dread(hid_t dset_id, hid_t mem_type_id, hid_t mem_space_id, hid_t file_space_id,
               hid_t dxpl_id, void *buf)
{
    herr_t (*real)(hid_t, hid_t, hid_t, hid_t, hid_t, void *) = NULL;
    *(void **)&real = enter("H5Dread", &reads);
    const herr_t result = real(dset_id, mem_type_id, mem_space_id, file_space_id, dxpl_id, buf);
    inside--;
    return result;
}

herr_t H5Dwrite(hid_t dset_id, hid_t mem_type_id, hid_t mem_space_id, hid_t file_space_id,
                hid_t dxpl_id, const void *buf)
{
    herr_t (*real)(hid_t, hid_t, hid_t, hid_t, hid_t, const void *) = NULL;
    *(void **)&real = enter("H5Dwrite", &writes);
    const herr_t result = real(dset_id, mem_type_id, mem_space_id, file_space_id, dxpl_id, buf);
    inside--;
    return result;
}

static const char short_march[] =
    "{\"baseflow\": {\"plugin\": \"flat_plate\", \"mach\": 0.02, \"temperature_k\": 298,"
    "                \"unit_reynolds\": 1e6},"
    " \"wave\": {\"F\": 86}, \"domain\": {\"R_start\": 400, \"R_end\": 600},"
    " \"grid\": {\"nx\": 9, \"ny\": 61, \"y_max\": 60, \"y_half\": 5},"
    " \"projection\": \"none\", \"outputs\": [\"hdf5\"]}";

typedef struct job {
    test_path folder;
    const char *forcings;
    int rounds, finished;
    pthread_t thread;
} job;

static void *work(void *context)
{
    job *self = context;
    for (int round = 0; round < self->rounds; round++) {
        test_result result = test_run(&(test_case){.json = short_march,
                                                   .overrides = TEST_LIST(self->forcings),
                                                   .folder = self->folder.text});
        self->finished += result.status == MOWNS_OK;
        test_result_free(&result);
    }
    return NULL;
}

static void readers_and_writers_take_turns(void **state)
{
    (void)state;
    assert_true(H5open() >= 0); /* which also links the library, for RTLD_NEXT to find */
    job first = {test_folder_create(), "forcings=[\"eigenfunction\"]", .rounds = 1};
    work(&first);
    assert_int_equal(first.finished, 1);
    char forcings[2 * sizeof(test_path)];
    (void)snprintf(forcings, sizeof forcings,
                   "forcings=[{\"plugin\": \"inlet_profile\", \"file\": \"%s/fields.h5\"}]",
                   first.folder.text);
    reads = writes = 0;

    job jobs[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        jobs[i] = (job){test_folder_create(), forcings, .rounds = ROUNDS};
        assert_int_equal(pthread_create(&jobs[i].thread, NULL, work, &jobs[i]), 0);
    }
    for (size_t i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(jobs[i].thread, NULL), 0);
        assert_int_equal(jobs[i].finished, ROUNDS);
        test_folder_remove(jobs[i].folder.text);
    }
    test_folder_remove(first.folder.text);
    assert_true(reads > 0 && writes > 0);
    assert_int_equal(overlaps, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(readers_and_writers_take_turns)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
