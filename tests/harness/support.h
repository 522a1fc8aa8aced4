/* Runs cases for the tests, through libmowns or through the mowns program. Where one of these
 * functions cannot do its job it fails the cmocka test that called it. */
#ifndef MOWNS_TESTS_SUPPORT_H
#define MOWNS_TESTS_SUPPORT_H

#include <mowns/mowns.h>

#include <jansson.h>

/* A list that ends with NULL: TEST_LIST("grid.nx=200", "closure=none"). */
#define TEST_LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct test_case {
    const char *json;                  /* the case, */
    const char *path;                  /* or its file */
    const char *const *overrides;      /* as for --set */
    const char *const *plugin_folders; /* besides the shipped plugins */
    const char *folder;                /* for result files; NULL writes none */
    bool fields;                       /* keep each station's q and profile */
    int threads;
} test_case;

typedef struct test_result {
    mowns_status status;
    mowns_error error;
    json_t *summary; /* NULL if the case was refused */

    size_t count;
    mowns_record *stations; /* omega is NULL, and so are q and profile without `fields` */
    mowns_problem problem;  /* once there is a station; it has its grid, but no base flow */
} test_result;

/* A failed run does not fail the test: look at `status`. */
test_result test_run(const test_case *options);

/* Fails the test, with the run's message, unless the run finishes. */
test_result test_run_ok(const test_case *options);
void test_result_free(test_result *result);

/* Whether any of the run's warnings contains `text`. */
bool test_warned(const test_result *result, const char *text);

/* What a program did. */
typedef struct test_process {
    int status; /* its exit status, or 128 + the signal that killed it */
    char *out, *err;
} test_process;

/* Runs the mowns program in `folder`, with arguments such as TEST_LIST("run", "case.json"). */
test_process test_mowns(const char *folder, const char *const *arguments);
void test_process_free(test_process *process);

typedef struct test_path {
    char text[1024];
} test_path;

/* A new, empty folder, and its removal with all that it holds. */
test_path test_folder_create(void);
void test_folder_remove(const char *folder);

test_path test_join(const char *folder, const char *name);

/* A file of the source tree, such as "examples/ts_wave.json". */
test_path test_source(const char *name);

void test_write(const char *folder, const char *name, const char *text);

/* The file's text, for the caller to free, or NULL if there is no such file. */
char *test_read(const char *folder, const char *name);

/* Fails the test, showing both, unless `text` contains `part`. */
#define assert_contains(text, part) test_contains(text, part, __FILE__, __LINE__)
void test_contains(const char *text, const char *part, const char *file, int line);

#endif
