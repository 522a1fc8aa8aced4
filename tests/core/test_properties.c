/* What holds for every case, tried on seeded random ones. */
#include "toy.h"
#include "typist.h"

#include <iconv.h>
#include <stdio.h>

enum { TRIALS = 200 };

/* The case with its defaults, for the caller to free, or NULL with the message in `error`. */
static char *resolve(const mowns_source *source, mowns_error *error)
{
    mowns_registry *registry = NULL;
    mowns_case *loaded = NULL;
    char *resolved = NULL;
    assert_int_equal(mowns_registry_create(TEST_LIST(toy_plugins), &registry, error), MOWNS_OK);
    mowns_status status = mowns_case_load(registry, source, &loaded, error);
    if (status == MOWNS_OK)
        status = mowns_case_check(loaded, NULL, &resolved, error);
    assert_int_equal(status, resolved ? MOWNS_OK : MOWNS_BAD_INPUT);
    mowns_case_destroy(loaded);
    mowns_registry_destroy(registry);
    return resolved;
}

/* Jansson reads the resolved case, and every number must be the one that was meant, to the bit. */
static void assert_means(const mowns_source *source, json_t *meant)
{
    mowns_error error = {""};
    char *resolved = resolve(source, &error), *text = json_dumps(meant, 0);
    assert_string_equal(resolved ? "" : error.message, "");
    json_t *got = json_loads(resolved, JSON_DECODE_INT_AS_REAL, NULL);
    json_t *expected = json_loads(text, JSON_DECODE_INT_AS_REAL, NULL);
    for (const char *const *key = TEST_LIST("title", "wave", "domain", "grid", "forcings"); *key;
         key++)
        if (!json_equal(json_object_get(got, *key), json_object_get(expected, *key)))
            fail_msg("%s differs between %s and %s", *key, text, resolved);

    char *again = resolve(&(mowns_source){.json = resolved}, &error);
    assert_string_equal(again ? again : error.message, resolved);
    free(again);
    free(text);
    free(resolved);
    json_decref(got);
    json_decref(expected);
}

static void save(const char *path, char *text, const char *encoding)
{
    size_t left = strlen(text), space = 4 * left + 4;
    char *bytes = malloc(space), *to = bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &text, &left, &to, &space), 0);
    (void)iconv_close(converter);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, (size_t)(to - bytes), 1, file), 1);
    assert_int_equal(fclose(file), 0);
    free(bytes);
}

static void however_it_is_typed_and_saved_it_means_the_same(void **state)
{
    static const char *const encodings[] = {"UTF-8", "UTF-16", "UTF-32"};
    const test_path path = test_join(*state, "typed.json");
    for (uint64_t trial = 1; trial <= TRIALS; trial++) {
        uint64_t seed = trial;
        json_t *meant = typist_case(&seed);
        char *text = typist_type(&seed, meant);
        save(path.text, text, encodings[trial % 3]);
        assert_means(&(mowns_source){.path = path.text}, meant);
        free(text);
        json_decref(meant);
    }
}

static const char *const places[] = {
    "title",           "wave.F",           "wave.b",           "grid.nx",
    "forcings.0.real", "forcings.0.flag",  "forcings.0.text",  "forcings.0.colour",
    "forcings.0.at",   "forcings.0.poles", "forcings.0.names", "forcings.0.integer",
};
enum { PLACES = sizeof places / sizeof *places };

static void put(json_t *root, const char *place, json_t *value)
{
    const char *dot = strrchr(place, '.');
    char parent[32];
    (void)snprintf(parent, sizeof parent, "%.*s", dot ? (int)(dot - place) : 0, place);
    assert_int_equal(json_object_set(value_at(root, parent), dot ? dot + 1 : place, value), 0);
}

static void a_setting_is_the_same_as_an_edit(void **state)
{
    (void)state;
    for (uint64_t trial = 1; trial <= TRIALS; trial++) {
        uint64_t seed = trial;
        json_t *meant = typist_case(&seed), *other = typist_case(&seed);
        const char *place = places[trial % PLACES];
        char *text = json_dumps(meant, 0), setting[512];
        char *value = json_dumps(value_at(other, place), JSON_ENCODE_ANY);
        (void)snprintf(setting, sizeof setting, "%s=%s", place, value);
        put(meant, place, value_at(other, place));
        assert_means(&(mowns_source){.json = text, .overrides = TEST_LIST(setting)}, meant);
        free(value);
        free(text);
        json_decref(meant);
        json_decref(other);
    }
}

static void the_spoilt_keys_are_named_and_no_others(void **state)
{
    (void)state;
    json_t *wrong = json_pack("[[]]");
    for (uint64_t trial = 1; trial <= TRIALS; trial++) {
        uint64_t seed = trial;
        json_t *spoilt = typist_case(&seed);
        const size_t chosen = 1 + typist_pick(&seed, (1U << PLACES) - 1);
        for (size_t i = 0; i < PLACES; i++)
            if (chosen >> i & 1U)
                put(spoilt, places[i], wrong);
        char *text = typist_type(&seed, spoilt), named[64];
        mowns_error error;
        assert_null(resolve(&(mowns_source){.json = text}, &error));
        for (size_t i = 0; i < PLACES; i++) {
            (void)snprintf(named, sizeof named, "case: %s: expected", places[i]);
            assert_int_equal(strstr(error.message, named) != NULL, chosen >> i & 1U);
        }
        free(text);
        json_decref(spoilt);
    }
    json_decref(wrong);
}

static void a_file_cut_short_is_refused(void **state)
{
    (void)state;
    for (uint64_t trial = 1; trial <= TRIALS; trial++) {
        uint64_t seed = trial;
        json_t *meant = typist_case(&seed);
        char *text = typist_type(&seed, meant);
        text[typist_pick(&seed, (size_t)(strrchr(text, '}') - text))] = '\0';
        mowns_error error;
        assert_null(resolve(&(mowns_source){.json = text}, &error));
        free(text);
        json_decref(meant);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        in_folder(however_it_is_typed_and_saved_it_means_the_same),
        cmocka_unit_test(a_setting_is_the_same_as_an_edit),
        cmocka_unit_test(the_spoilt_keys_are_named_and_no_others),
        cmocka_unit_test(a_file_cut_short_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
