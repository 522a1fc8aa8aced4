/* The results folder never loses a file, nor mixes two runs. */
#define _GNU_SOURCE /* flock, renameat2 */
#include "toy.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void assert_run(const char *folder, const char *const *overrides, mowns_status status,
                       const char *cause)
{
    test_result result = toy_run(folder, overrides);
    assert_int_equal(result.status, status);
    if (cause)
        assert_contains(result.error.message, cause);
    test_result_free(&result);
}

/* Runs the toy case, and gives its summary.json. */
static char *earlier_run(const char *folder)
{
    assert_run(folder, NULL, MOWNS_OK, NULL);
    return test_read(folder, "summary.json");
}

static void assert_untouched(const char *folder, const char *summary)
{
    assert_file(folder, "summary.json", summary);
    assert_file(folder, "lines.txt", toy_lines);
}

static void refusals_and_accidents_leave_the_earlier_results(void **state)
{
    static const struct {
        const char *override, *cause;
        mowns_status status;
    } cases[] = {
        {"grid.ny=1", "grid.ny", MOWNS_BAD_INPUT},
        {"forcings.0.text=refuse", "told to refuse", MOWNS_BAD_INPUT},
        {"analysis={\"plugin\": \"script\", \"event\": \"refuse\", \"at\": 0}", "told to stop",
         MOWNS_BAD_INPUT},
        {"outputs.0.file=../lines.txt", "needs a plain name", MOWNS_BAD_INPUT},
        {"outputs.0.file=summary.json", "needs a plain name", MOWNS_BAD_INPUT},
        {"outputs.1={\"plugin\": \"lines\", \"fail\": \"finish\"}", "two outputs both write",
         MOWNS_BAD_INPUT},
        {"outputs.0.fail=station", "still holds the earlier run's results", MOWNS_SYSTEM},
        {"outputs.0.fail=finish", "no space for lines.txt", MOWNS_SYSTEM},
    };
    char *summary = earlier_run(*state);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_run(*state, TEST_LIST("analysis.scale=2", cases[i].override), cases[i].status,
                   cases[i].cause);
        assert_untouched(*state, summary);
        assert_file(*state, "lines.txt.incomplete", NULL);
    }
    free(summary);
}

static void a_refusal_makes_no_folder(void **state)
{
    const test_path folder = test_join(*state, "out");
    assert_run(folder.text, TEST_LIST("forcings.0.text=refuse"), MOWNS_BAD_INPUT, NULL);
    assert_run(folder.text, TEST_LIST("analysis.event=refuse", "analysis.at=0"), MOWNS_BAD_INPUT,
               NULL);
    assert_int_equal(access(folder.text, F_OK), -1);
}

/* A limit on file size lets lines.txt through, but not summary.json. */
static void a_full_disk_leaves_the_earlier_results(void **state)
{
    char *summary = earlier_run(*state);
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    assert_true(signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){200, before.rlim_max}), 0);
    test_result result = toy_run(*state, TEST_LIST("analysis.scale=2"));
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(result.status, MOWNS_SYSTEM);
    assert_contains(result.error.message, "cannot write");
    assert_value(result.summary, "status", "\"failed\"");
    assert_untouched(*state, summary);
    assert_file(*state, "summary.json.incomplete", NULL);
    test_result_free(&result);
    free(summary);
}

static int status_of_program(const char *folder, const char *override)
{
    test_process process =
        test_mowns(folder, TEST_LIST("run", "case.json", "--out", ".", "--plugin-path", toy_plugins,
                                     "--set", "analysis.scale=2", "--set", override));
    const int status = process.status;
    test_process_free(&process);
    return status;
}

static void signals_leave_the_earlier_results(void **state)
{
    char *summary = earlier_run(*state);
    assert_int_equal(status_of_program(*state, "analysis.event=interrupt"), 1);
    assert_untouched(*state, summary);
    assert_int_equal(status_of_program(*state, "analysis.event=kill"), 128 + SIGKILL);
    assert_untouched(*state, summary);
    assert_file(*state, "lines.txt.incomplete", "");
    free(summary);

    test_write(*state, "lines.txt.incomplete", "left by the killed run\n");
    assert_run(*state, NULL, MOWNS_OK, NULL);
    assert_file(*state, "lines.txt", toy_lines);
    assert_file(*state, "lines.txt.incomplete", NULL);
}

/* The library's renamings come here, so that a run can be killed just before any one of them. */
static int renames_left = -1;

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's are reserved */
int renameat(int from_folder, const char *from, int to_folder, const char *to)
{
    if (renames_left >= 0 && renames_left-- == 0)
        (void)raise(SIGKILL);
    return renameat2(from_folder, from, to_folder, to, 0);
}

static bool is_killed_at(const char *folder, int renames)
{
    const pid_t child = fork();
    if (child == 0) {
        renames_left = renames;
        _exit((int)toy_run(folder, TEST_LIST("analysis.scale=2")).status);
    }
    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    return WIFSIGNALED(ending);
}

static void a_kill_amid_the_renaming_shows(void **state)
{
    int marked = 0;
    for (int renames = 0;; renames++) {
        char *earlier = earlier_run(*state);
        const bool killed = is_killed_at(*state, renames);
        char *summary = test_read(*state, "summary.json");
        if (strstr(summary, "\"status\": \"failed\""))
            marked++;
        else if (killed)
            assert_untouched(*state, earlier);
        free(summary);
        free(earlier);
        if (!killed)
            break;
    }
    assert_true(marked > 0);
    assert_file(*state, "lines.txt.old", NULL);
}

static void an_interrupted_first_run_is_marked_failed(void **state)
{
    assert_int_equal(status_of_program(*state, "analysis.event=interrupt"), 1);
    assert_file(*state, "lines.txt", "2\n4\n6\n8\nstatus 1\n");
    json_t *summary = json_load_file(test_join(*state, "summary.json").text, 0, NULL);
    assert_value(summary, "status", "\"failed\"");
    assert_contains(json_string_value(value_at(summary, "message")), "incomplete");
    json_decref(summary);
}

static void an_earlier_runs_other_files_are_set_aside(void **state)
{
    free(earlier_run(*state));
    test_write(*state, "lines.txt.old", "the user's");
    test_result result = toy_run(*state, TEST_LIST("outputs.0.file=other.txt"));
    assert_value(result.summary, "files", "[\"other.txt\"]");
    assert_contains(json_string_value(value_at(result.summary, "notes.1")), "now lines.txt.old2");
    assert_file(*state, "lines.txt", NULL);
    assert_file(*state, "lines.txt.old", "the user's");
    assert_file(*state, "lines.txt.old2", toy_lines);
    test_result_free(&result);
}

static void other_peoples_files_are_never_lost(void **state)
{
    test_write(*state, "lines.txt", "measurements");
    test_write(*state, "summary.json", "{\"files\": [\"case.json\"]}");
    assert_run(*state, NULL, MOWNS_OK, NULL);
    assert_run(*state, NULL, MOWNS_OK, NULL);
    assert_file(*state, "lines.txt", toy_lines);
    assert_file(*state, "lines.txt.old", "measurements");
    assert_file(*state, "lines.txt.old2", NULL);
    assert_file(*state, "summary.json.old", "{\"files\": [\"case.json\"]}");
    assert_file(*state, "case.json", toy_case);
}

static void a_folder_takes_one_run_at_a_time(void **state)
{
    const int folder = open(*state, O_RDONLY);
    assert_int_equal(flock(folder, LOCK_EX), 0);
    assert_run(*state, NULL, MOWNS_SYSTEM, "another run is writing");
    assert_int_equal(close(folder), 0);
    assert_run(test_join(*state, "case.json").text, NULL, MOWNS_SYSTEM, "as the results folder");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        in_folder(refusals_and_accidents_leave_the_earlier_results),
        in_folder(a_refusal_makes_no_folder),
        in_folder(a_full_disk_leaves_the_earlier_results),
        in_folder(signals_leave_the_earlier_results),
        in_folder(a_kill_amid_the_renaming_shows),
        in_folder(an_interrupted_first_run_is_marked_failed),
        in_folder(an_earlier_runs_other_files_are_set_aside),
        in_folder(other_peoples_files_are_never_lost),
        in_folder(a_folder_takes_one_run_at_a_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
