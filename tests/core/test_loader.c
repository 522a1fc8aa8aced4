/* Finding plugins, and refusing the faulty ones. */
#include "toy.h"

#include <mowns/closure.h>

#include <dlfcn.h>
#include <stdio.h>
#include <unistd.h>

static void place(const char *folder, const char *built, const char *name)
{
    assert_int_equal(
        symlink(test_join(CORE_TESTS "/faulty", built).text, test_join(folder, name).text), 0);
}

static test_result run_with(const char *folder, const char *override)
{
    return test_run(&(test_case){.json = toy_case,
                                 .overrides = TEST_LIST(override),
                                 .plugin_folders = TEST_LIST(toy_plugins, folder)});
}

static void assert_refused(const char *folder, const char *override, const char *file,
                           const char *cause)
{
    test_result result = run_with(folder, override);
    assert_int_equal(result.status, MOWNS_BAD_INPUT);
    assert_contains(result.error.message, file);
    assert_contains(result.error.message, cause);
    test_result_free(&result);
}

/* The first test, while this process has loaded no plugin. */
static void only_the_named_plugins_are_opened(void **state)
{
    place(*state, "older.so", "closure_odd.so");
    const test_path path = test_join(*state, "closure_odd.so");
    test_result result = run_with(*state, "closure=idle");
    assert_int_equal(result.status, MOWNS_OK);
    assert_null(dlopen(path.text, RTLD_NOW | RTLD_NOLOAD));
    test_result_free(&result);

    result = run_with(*state, "closure=odd");
    assert_int_equal(result.status, MOWNS_OK);
    assert_non_null(dlopen(path.text, RTLD_NOW | RTLD_NOLOAD));
    test_result_free(&result);
}

static void faults_name_the_file_and_the_cause(void **state)
{
    static const char *const cases[][2] = {
        {"no_symbol.so", "lacks the symbol mowns_plugin_entry"},
        {"newer_abi.so", "ABI 2, newer than this mowns's 1"},
        {"later_kind.so", "its kind, 99, is not one that this mowns knows"},
        {"no_operation.so", "lacks the operation carrier"},
        {"bad_range.so", "\"gain\" has a range that is not an interval"},
        {"bad_default.so", "\"gain\" does not accept its own default"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        place(*state, cases[i][0], cases[i][0]);
        assert_refused(*state, "closure=odd", cases[i][0], cases[i][1]);
        assert_int_equal(remove(test_join(*state, cases[i][0]).text), 0);
    }
    test_write(*state, "closure_text.so", toy_case);
    assert_refused(*state, "closure=text", "closure_text.so", "does not load as a shared library");
}

static void a_half_copied_library_is_refused(void **state)
{
    char start[3000];
    FILE *whole = fopen(CORE_TESTS "/faulty/older.so", "rb");
    FILE *part = fopen(test_join(*state, "closure_odd.so").text, "wb");
    assert_true(whole && part);
    assert_int_equal(fread(start, 1, sizeof start, whole), sizeof start);
    assert_int_equal(fwrite(start, 1, sizeof start, part), sizeof start);
    assert_int_equal(fclose(whole) | fclose(part), 0);
    assert_refused(*state, "closure=odd", "closure_odd.so", "cut short");
}

static void a_clash_names_both_files(void **state)
{
    place(*state, "clash.so", "libmine.so");
    assert_refused(*state, "closure=idle", "closure_idle.so and ",
                   "libmine.so both declare closure/idle");
}

static void a_faulty_file_does_not_stop_other_cases(void **state)
{
    test_write(*state, "junk.so", toy_case);
    test_result result = run_with(*state, "closure=idle");
    assert_int_equal(result.status, MOWNS_OK);
    assert_contains(json_string_value(value_at(result.summary, "notes.0")), "junk.so");
    test_result_free(&result);

    test_process listing = test_mowns(*state, TEST_LIST("plugin", "list", "--plugin-path", "."));
    assert_int_equal(listing.status, 2);
    assert_contains(listing.err, "junk.so is not a usable plugin");
    test_process_free(&listing);
}

static void plugins_of_other_versions_work(void **state)
{
    static const char *const versions[][2] = {{"older.so", "closure_then.so"},
                                              {"longer.so", "closure_later.so"}};
    for (size_t i = 0; i < 2; i++) {
        place(*state, versions[i][0], versions[i][1]);
        test_result result = run_with(*state, "closure=odd");
        assert_value(result.summary, "case.closure",
                     "{\"plugin\": \"odd\", \"first\": 1, \"second\": 2}");
        test_result_free(&result);

        mowns_registry *registry = NULL;
        const mowns_plugin *plugin = NULL;
        mowns_error error;
        assert_int_equal(mowns_registry_create(TEST_LIST(*state), &registry, &error), MOWNS_OK);
        assert_int_equal(mowns_registry_find(registry, MOWNS_KIND_CLOSURE, "odd", &plugin, &error),
                         MOWNS_OK);
        assert_int_equal(((const mowns_closure *)plugin)->iterate != NULL, i == 1);
        assert_null(plugin->params[0].range);
        mowns_registry_destroy(registry);
        assert_int_equal(remove(test_join(*state, versions[i][1]).text), 0);
    }
}

static void the_environment_adds_folders(void **state)
{
    char list[4096];
    (void)snprintf(list, sizeof list, "%s/absent::%s:%s/.", (char *)*state, toy_plugins,
                   toy_plugins);
    assert_int_equal(setenv("MOWNS_PLUGIN_PATH", list, 1), 0);
    test_result result = test_run(&(test_case){.json = toy_case});
    assert_int_equal(unsetenv("MOWNS_PLUGIN_PATH"), 0);
    assert_int_equal(result.status, MOWNS_OK);
    test_result_free(&result);

    assert_refused(test_join(*state, "absent").text, "closure=idle", "absent",
                   "cannot read the plugin folder");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        in_folder(only_the_named_plugins_are_opened),
        in_folder(faults_name_the_file_and_the_cause),
        in_folder(a_half_copied_library_is_refused),
        in_folder(a_clash_names_both_files),
        in_folder(a_faulty_file_does_not_stop_other_cases),
        in_folder(plugins_of_other_versions_work),
        in_folder(the_environment_adds_folders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
