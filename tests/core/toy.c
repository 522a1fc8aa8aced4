#include "toy.h"

#include <stdio.h>

const char toy_plugins[] = CORE_TESTS "/plugins";

const char toy_case[] = "{" TOY_PIPELINE ", \"wave\": {\"F\": 86},"
                        "\"domain\": {\"R_start\": 400, \"R_end\": 800},"
                        "\"grid\": {\"nx\": 7, \"ny\": 21, \"y_max\": 50, \"y_half\": 5}}";

const char toy_lines[] = "1\n2\n3\n4\n5\n6\n7\nstatus 0\n";

test_result toy_run(const char *folder, const char *const *overrides)
{
    return test_run(&(test_case){.json = toy_case,
                                 .overrides = overrides,
                                 .plugin_folders = TEST_LIST(toy_plugins),
                                 .folder = folder});
}

void toy_refuses(const char *const *overrides, const char *const *parts)
{
    test_result result = toy_run(NULL, overrides);
    for (; *parts; parts++)
        assert_contains(result.error.message, *parts);
    assert_int_equal(result.status, MOWNS_BAD_INPUT);
    assert_null(result.summary);
    test_result_free(&result);
}

json_t *value_at(json_t *root, const char *path)
{
    while (root && *path) {
        const size_t length = strcspn(path, ".");
        root = json_is_array(root) ? json_array_get(root, strtoul(path, NULL, 10))
                                   : json_object_getn(root, path, length);
        path += length + (path[length] == '.');
    }
    return root;
}

void assert_value(json_t *root, const char *path, const char *json)
{
    json_t *expected = json_loads(json, JSON_DECODE_ANY, NULL);
    if (!json_equal(value_at(root, path), expected)) {
        (void)json_dumpf(root, stderr, JSON_INDENT(1));
        fail_msg("expected %s to be %s", path, json);
    }
    json_decref(expected);
}

void assert_file(const char *folder, const char *name, const char *text)
{
    char *held = test_read(folder, name);
    assert_string_equal(held ? held : "(no file)", text ? text : "(no file)");
    free(held);
}

int folder_set_up(void **state)
{
    const test_path folder = test_folder_create();
    test_write(folder.text, "case.json", toy_case);
    *state = strdup(folder.text);
    return *state ? 0 : -1;
}

int folder_tear_down(void **state)
{
    test_folder_remove(*state);
    free(*state);
    return 0;
}
