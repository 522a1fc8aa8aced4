/* The mowns program: what it prints where, and its exit statuses. */
#include "toy.h"

#include <unistd.h>

#define TOY(...) TEST_LIST("--plugin-path", toy_plugins, __VA_ARGS__)

static void assert_stream(const char *text, const char *part)
{
    if (part)
        assert_contains(text, part);
    else
        assert_string_equal(text, "");
}

/* NULL stands for a stream that must stay empty. */
static void expect(const char *folder, const char *const *arguments, int status, const char *out,
                   const char *err)
{
    test_process process = test_mowns(folder, arguments);
    assert_stream(process.err, err);
    assert_stream(process.out, out);
    assert_null(strchr(process.err, '\r')); /* no progress bar off a terminal */
    assert_int_equal(process.status, status);
    test_process_free(&process);
}

static void run_writes_under_results(void **state)
{
    expect(*state, TOY("run", "case.json"), 0, "peak N-factor  9.000 at R = 632.5", "note: ");
    assert_file(*state, "results/case/lines.txt", toy_lines);
    expect(*state, TOY("run", "--out=a/b c/", "case.json", "--threads", "2"), 0, "a/b c/lines.txt",
           "note: ");
    assert_file(*state, "a/b c/lines.txt", toy_lines);
    expect(*state, TOY("run", "a/b c/summary.json", "--quiet"), 0, NULL, NULL);
    assert_file(*state, "results/summary/lines.txt", toy_lines);
}

static void quiet_leaves_only_warnings(void **state)
{
    expect(*state, TOY("run", "case.json", "--quiet"), 0, NULL, NULL);
    expect(*state, TOY("run", "case.json", "--quiet", "--set", "wave.b=1e-4"), 0, NULL,
           "warning: wave.b");
}

static void failures_have_their_statuses(void **state)
{
    expect(*state, TOY("run", "case.json", "--set", "analysis.event=diverge"), 3,
           "Failed after 4 stations", "told to stop at station 4");
    expect(*state, TOY("run", "case.json", "--out", "case.json"), 1, NULL, "results folder");
    expect(*state, TOY("run", "case.json", "--set", "grid.nz=3"), 2, NULL, "case.json: grid: ");
    expect(*state, TOY("run", "absent.json"), 2, NULL, "absent.json: cannot open");
    expect(*state, TOY("run", "."), 2, NULL, "cannot read");
    expect(*state, TOY("run"), 2, NULL, "too few arguments");
    expect(*state, TOY("run", "a", "b"), 2, NULL, "too many arguments");
    expect(*state, TOY("run", "case.json", "--threads", "0"), 2, NULL, "--threads");
    expect(*state, TOY("run", "case.json", "--out"), 2, NULL, "--out needs a value");
    expect(*state, TOY("run", "case.json", "--fast"), 2, NULL, "unknown option --fast");
    expect(*state, TOY("plugin", "lsit"), 2, NULL, "plugin list");
    expect(*state, TEST_LIST(NULL), 2, NULL, "Usage");
}

static void check_prints_the_case_and_writes_nothing(void **state)
{
    expect(*state, TOY("check", "case.json"), 0, "\"real\": 0.72,", NULL);
    expect(*state, TOY("check", "case.json", "--set", "forcings.0.text=refuse"), 2, NULL,
           "told to refuse");
    assert_int_equal(access(test_join(*state, "results").text, F_OK), -1);
}

static void plugins_describe_themselves(void **state)
{
    expect(*state, TOY("plugin", "list"), 0, "forcing/echo", NULL);
    expect(*state, TOY("plugin", "show", "forcing/echo"), 0,
           "real [m]: a number in (0, 1]; default 0.72\n      A length", NULL);
    expect(*state, TOY("plugin", "show", "forcing/eco"), 2, NULL, "the nearest is \"echo\"");
    expect(*state, TOY("plugin", "show", "forcings/echo"), 2, NULL, "the nearest is \"forcing\"");
    expect(*state, TOY("plugin", "show", "echo"), 2, NULL, "expected KIND/NAME");
    expect(*state, TEST_LIST("--help"), 0, "mowns run CASE.json", NULL);
    expect(*state, TEST_LIST("--version"), 0, mowns_version(), NULL);
}

/* Under the sanitizers, this is the run that covers the shipped plugins. */
static void the_example_runs_with_every_output(void **state)
{
    const test_path example = test_source("examples/ts_wave.json");
    test_process process = test_mowns(
        *state, TEST_LIST("run", example.text, "--threads", "2", "--set",
                          "outputs=[\"csv\", \"report\", \"hdf5\", \"vtk\", \"tecplot\"]"));
    assert_string_equal(process.status == 0 ? "" : process.err, "");
    assert_int_equal(process.status, 0);
    json_t *summary =
        json_load_file(test_join(*state, "results/ts_wave/summary.json").text, 0, NULL);
    assert_value(summary, "status", "\"ok\"");
    assert_int_equal(json_array_size(value_at(summary, "files")), 5);
    json_decref(summary);
    test_process_free(&process);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        in_folder(run_writes_under_results),
        in_folder(quiet_leaves_only_warnings),
        in_folder(failures_have_their_statuses),
        in_folder(check_prints_the_case_and_writes_nothing),
        in_folder(plugins_describe_themselves),
        in_folder(the_example_runs_with_every_output),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
