/* Parameters that name files, and those that give names to things. */
#include "toy.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static const char reading[] =
    "{\"baseflow\": \"toy\", \"analysis\": \"script\", \"wave\": {\"F\": 86},"
    "\"domain\": {\"R_start\": 400}, \"outputs\": [],"
    "\"forcings\": [{\"plugin\": \"echo\", \"file\": \"data.txt\"}]}";

/* Both the folder and its subfolder "cases" hold a data.txt. */
static test_path lay_out(const char *folder)
{
    test_path real;
    char *resolved = realpath(folder, NULL);
    (void)snprintf(real.text, sizeof real.text, "%s", resolved);
    free(resolved);
    assert_int_equal(mkdir(test_join(folder, "cases").text, 0700), 0);
    test_write(folder, "cases/reading.json", reading);
    test_write(folder, "cases/data.txt", "");
    test_write(folder, "data.txt", "");
    return real;
}

static void expect_file(const char *folder, const char *const *arguments, const char *name)
{
    test_process checked = test_mowns(folder, arguments);
    const test_path expected = test_join(folder, name);
    assert_contains(checked.err, expected.text);
    assert_contains(checked.out, expected.text);
    assert_int_equal(checked.status, 0);
    test_write(folder, "as_run.json", checked.out);
    test_process_free(&checked);
}

#define CHECK(...) TEST_LIST("--plugin-path", toy_plugins, "check", __VA_ARGS__)

static void a_path_starts_where_it_was_written(void **state)
{
    const test_path folder = lay_out(*state);
    expect_file(folder.text, CHECK("cases/reading.json"), "cases/data.txt");
    expect_file(folder.text, CHECK("as_run.json"), "cases/data.txt");
    expect_file(folder.text, CHECK("cases/reading.json", "--set", "forcings.0.real=1"),
                "cases/data.txt");
    expect_file(folder.text, CHECK("cases/reading.json", "--set", "forcings.0.file=data.txt"),
                "data.txt");
    expect_file(folder.text,
                CHECK("cases/reading.json", "--set",
                      "forcings=[{\"plugin\": \"echo\", \"file\": \"cases/../data.txt\"}]"),
                "data.txt");
    assert_int_equal(symlink("cases/reading.json", test_join(folder.text, "link.json").text), 0);
    expect_file(folder.text, CHECK("link.json"), "cases/data.txt");
}

static void a_host_names_the_folders_and_lists_the_files(void **state)
{
    const test_path folder = lay_out(*state), cases = test_join(folder.text, "cases");
    const mowns_source source = {
        .json = reading,
        .overrides = TEST_LIST("forcings.1=echo", "forcings.1.file=data.txt"),
        .folder = folder.text,
        .override_folder = cases.text,
    };
    mowns_error error;
    mowns_registry *registry = NULL;
    mowns_case *loaded = NULL;
    assert_int_equal(mowns_registry_create(TEST_LIST(toy_plugins), &registry, &error), MOWNS_OK);
    assert_int_equal(mowns_case_load(registry, &source, &loaded, &error), MOWNS_OK);
    assert_string_equal(mowns_case_input(loaded, 0), test_join(folder.text, "data.txt").text);
    assert_string_equal(mowns_case_input(loaded, 1), test_join(cases.text, "data.txt").text);
    assert_null(mowns_case_input(loaded, 2));
    mowns_case_destroy(loaded);
    mowns_registry_destroy(registry);
}

static void a_wrong_path_is_reported_with_the_other_mistakes(void **state)
{
    (void)state;
    toy_refuses(TEST_LIST("forcings.0.file=absent.txt", "grid.ny=1"),
                TEST_LIST("forcings.0.file: cannot use \"absent.txt\": No such file",
                          "the path starts from /", "grid.ny"));
    toy_refuses(TEST_LIST("forcings.0.file=/"), TEST_LIST("it is a folder"));
    toy_refuses(TEST_LIST("forcings.0.file=flows\\a.csv"), TEST_LIST("write / between"));
    toy_refuses(TEST_LIST("forcings.0.file=~/a.csv"), TEST_LIST("home folder in full"));
    toy_refuses(TEST_LIST("forcings.0.file="), TEST_LIST("expected the path of a file"));
}

static void names_are_given_to_choices(void **state)
{
    (void)state;
    test_result result = toy_run(NULL, TEST_LIST("forcings.0.names.green=Vert"));
    assert_true(test_warned(&result, "green is Vert."));
    assert_value(result.summary, "case.forcings.0.names", "{\"green\": \"Vert\"}");
    test_result_free(&result);
    toy_refuses(TEST_LIST("forcings.0.names={\"gren\": \"a\", \"red\": 1}"),
                TEST_LIST("forcings.0.names: unknown key \"gren\"; the nearest is \"green\"",
                          "forcings.0.names.red: expected text in quotes, not 1"));
    toy_refuses(TEST_LIST("forcings.0.names=red"), TEST_LIST("gives text to any of red, green"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        in_folder(a_path_starts_where_it_was_written),
        in_folder(a_host_names_the_folders_and_lists_the_files),
        cmocka_unit_test(a_wrong_path_is_reported_with_the_other_mistakes),
        cmocka_unit_test(names_are_given_to_choices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
