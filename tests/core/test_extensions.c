/* The host's extensions, and the refusal of a feature that a plugin would ignore. */
#include "toy.h"

static void an_analysis_reaches_a_new_feature_through_the_host(void **state)
{
    (void)state;
    test_result result =
        toy_run(NULL, TEST_LIST("analysis=volume", "forcings=[\"volume\", \"echo\", \"volume\"]",
                                "forcings.2.strength=2.5"));
    assert_int_equal(result.status, MOWNS_OK);
    assert_value(result.summary, "diagnostics.strength", "3.5");
    assert_value(result.summary, "notes", "[\"1 idle\", \"2 idle\", \"3 volume\"]");
    assert_value(result.summary, "warnings", "[]");
    test_result_free(&result);
}

static void a_plugins_feature_that_another_would_ignore_is_refused(void **state)
{
    (void)state;
    toy_refuses(TEST_LIST("forcings=[\"echo\", \"volume\"]"),
                TEST_LIST("forcings.1 (volume): the analysis script does not support a body force",
                          "choose another analysis", "test.volume/1"));
    toy_refuses(TEST_LIST("closure=exacting"),
                TEST_LIST("the baseflow toy does not support another gas; use air",
                          "a porous wall needs a kind of plugin that this mowns lacks"));
}

static void a_key_that_a_plugin_would_ignore_is_refused(void **state)
{
    (void)state;
    toy_refuses(TEST_LIST("wave.F=null", "wave.alpha=0.1"),
                TEST_LIST("wave.alpha: the analysis script does not support the temporal problem"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_analysis_reaches_a_new_feature_through_the_host),
        cmocka_unit_test(a_plugins_feature_that_another_would_ignore_is_refused),
        cmocka_unit_test(a_key_that_a_plugin_would_ignore_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
