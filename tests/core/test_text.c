/* Case files as people save and type them. */
#include "toy.h"

#include <iconv.h>
#include <stdio.h>

#define BODY TOY_PIPELINE ", \"wave\": {\"F\": 86}, \"domain\": {\"R_start\": 400}"
#define TITLE "Caf\xC3\xA9 \xE2\x80\x93 20 \xC2\xB0, /* 1 */ // 2 # 3 \\\",}"
#define CLEAN "{\"title\": \"" TITLE "\", " BODY "}"

static test_result run_bytes(const char *folder, const char *bytes, size_t size)
{
    const test_path path = test_join(folder, "saved.json");
    FILE *file = fopen(path.text, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
    return test_run(&(test_case){.path = path.text, .plugin_folders = TEST_LIST(toy_plugins)});
}

static void assert_reads_as_clean(const char *folder, const char *bytes, size_t size)
{
    test_result clean = run_bytes(folder, CLEAN, strlen(CLEAN));
    test_result saved = run_bytes(folder, bytes, size);
    assert_string_equal(saved.status == MOWNS_OK ? "" : saved.error.message, "");
    assert_value(saved.summary, "case.title", "\"" TITLE "\"");
    assert_true(json_equal(value_at(saved.summary, "case"), value_at(clean.summary, "case")));
    test_result_free(&clean);
    test_result_free(&saved);
}

static void every_encoding_gives_the_same_case(void **state)
{
    static const char *const encodings[] = {"UTF-8",    "UTF-16LE", "UTF-16BE",
                                            "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};
    char marked[] = "\xEF\xBB\xBF" CLEAN;
    for (size_t i = 0; i < 2 * sizeof encodings / sizeof *encodings - 1; i++) {
        char bytes[4 * sizeof marked], *to = bytes, *from = i % 2 ? marked : marked + 3;
        size_t left = strlen(from), space = sizeof bytes;
        iconv_t converter = iconv_open(encodings[i / 2], "UTF-8");
        assert_int_equal(iconv(converter, &from, &left, &to, &space), 0);
        (void)iconv_close(converter);
        assert_reads_as_clean(*state, bytes, (size_t)(to - bytes));
    }
}

static void comments_commas_and_line_ends(void **state)
{
    static const char *const texts[] = {
        "// \"a case\r\n{\r\n\"title\": \"" TITLE "\", # it's [ here\r\n" BODY "\r\n}\r\n",
        "// old Mac\r{\"title\": \"" TITLE "\",\r" BODY "}",
        "{\"title\":\xC2\xA0\"" TITLE "\", /* two\nlines */ " BODY ", /* last */ } // end",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_reads_as_clean(*state, texts[i], strlen(texts[i]));
}

static void assert_refused(const char *folder, const char *bytes, size_t size, const char *cause)
{
    test_result result = run_bytes(folder, bytes, size);
    assert_int_equal(result.status, MOWNS_BAD_INPUT);
    assert_contains(result.error.message, "saved.json: ");
    assert_contains(result.error.message, cause);
    test_result_free(&result);
}

static void faults_are_named_with_their_line(void **state)
{
    static const char repeats[] = "{\"title\": \"a\",\n\"title\": \"b\", \"grid\": {\"ny\": 5,\n"
                                  "\"nx\": 2, \"nx\": 3}, " BODY "}";
    static const char *const cases[][2] = {
        {"", "empty"},
        {"// nothing\n", "empty"},
        {"[1]", "expected an object"},
        {"{,}", "not valid JSON"},
        {"{\"a\": [1,,]}", "not valid JSON"},
        {"/* one\ntwo */ {\"a\": 1\n\"b\": 2}", "line 2: a comma is missing"},
        {"{\"a\": 1 \"b\": 2}", "a comma is missing before \"b\""},
        {"{\"a\" 1}", "expected a colon after \"a\""},
        {"{\"a\": {\n\"b\": [1\n}}",
         "line 3: not valid JSON: expected a comma, or ] to close the bracket of line 2"},
        {"{\"a\": 1\r\r\n", "line 1: not valid JSON: expected a comma, or } "},
        {"{\r\r\n\"a\": \"b\n}", "line 3: the text \"b\" has no closing quote"},
        {"```json\n{}", "expected { to begin it"},
        {"{\"a\": -Infinity}", "must be finite"},
        {"{\"a\": 20mm}", "no unit or arithmetic"},
        {"{\"a\": 0x10}", "no unit or arithmetic"},
        {"{\"a\": 1-3}", "no unit or arithmetic"},
        {"{\"a\": 1.5-100}", "no unit or arithmetic"},
        {"{\"case\": \"a.json\", \"vary\": {}}", "run it with mowns study"},
        {"{\n/* open", "line 2: this comment is never closed"},
        {"{'a': 1}", "straight double quotes"},
        {"{\xE2\x80\x9C"
         "a\xE2\x80\x9D: 1}",
         "straight double quotes"},
        {"{\"a\": \xE2\x80\x93 1}", "plain hyphen"},
        {"{\"a\": \"C:\\data\"}", "write a backslash as"},
        {"{\"a\": \"\\u0000\"}", "text cannot hold"},
        {"{\"a\": 1e999}", "below 1e308"},
        {"{\"a\": 0,5}", "with a decimal point"},
        {CLEAN CLEAN, "expected nothing more"},
        {repeats, "line 2: the key \"title\" is repeated"},
        {repeats, "line 3: the key \"nx\" is repeated"},
        {repeats, "grid.ny: expected"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_refused(*state, cases[i][0], strlen(cases[i][0]), cases[i][1]);
    assert_refused(*state, CLEAN "\0{", sizeof CLEAN + 1, "not text");
}

static void mistakes_of_syntax_and_of_meaning_come_together(void **state)
{
    static const char text[] = "{'title': 'a',\n"
                               "baseflow: {\"plugin\": toy}\n"
                               "\"wave\": {\"F\": 86e-6, \"b\": 0,2},\n"
                               "\"forcings\": [{\"plugin\": \"echo\", \"flag\": True}],\n"
                               "\"domian\": {}}";
    static const char *const causes[] = {
        "line 1: JSON needs straight double quotes",
        "line 2: the key \"baseflow\" needs straight double quotes",
        "line 2: cannot read \"toy\"",
        "line 2: a comma is missing before \"wave\"",
        "line 3: cannot read \"0,2\"",
        "line 4: write True as true",
        "the nearest is \"domain\"",
        "you probably mean 86",
    };
    for (size_t i = 0; i < sizeof causes / sizeof *causes; i++)
        assert_refused(*state, text, sizeof text - 1, causes[i]);
}

/* 0x9D is a letter in Central Europe, and nothing in Windows-1252. */
static void another_code_page_changes_only_the_title(void **state)
{
    static const char text[] = "{\"title\": \"Sie\x9D\", " BODY "}";
    test_result result = run_bytes(*state, text, sizeof text - 1);
    assert_value(result.summary, "case.title", "\"Sie?\"");
    assert_contains(json_string_value(value_at(result.summary, "notes.0")), "save it as UTF-8");
    test_result_free(&result);
}

static void limits_hold(void **state)
{
    char *text = malloc(MOWNS_MOST_CASE_BYTES + 1);
    assert_non_null(text);
    memset(text, '[', MOWNS_MOST_CASE_BYTES + 1);
    assert_refused(*state, text, MOWNS_MOST_CASE_BYTES, "deeper than the limit of 32");
    memset(text, ' ', MOWNS_MOST_CASE_BYTES + 1);
    memcpy(text, CLEAN, sizeof CLEAN - 1);
    assert_reads_as_clean(*state, text, MOWNS_MOST_CASE_BYTES);
    assert_refused(*state, text, MOWNS_MOST_CASE_BYTES + 1, "larger than the limit of 4 MiB");
    free(text);
}

/* A damaged file is run or refused with a cause. The sanitizers watch this one. */
static void damaged_files_never_crash(void **state)
{
    static const char strays[] = "{}[]\",:/*\\#-e0 \n\xC3\xFF";
    uint32_t seed = 1;
    size_t refused = 0;
    for (int trial = 0; trial < 400; trial++) {
        char text[] = CLEAN;
        for (int change = 0; change <= trial % 3; change++) {
            seed = 1664525U * seed + 1013904223U;
            text[(seed >> 16U) % (sizeof text - 1)] = strays[(seed >> 8U) % sizeof strays];
        }
        test_result result = run_bytes(*state, text, sizeof text - 1);
        if (result.status != MOWNS_OK) {
            assert_int_equal(result.status, MOWNS_BAD_INPUT);
            assert_contains(result.error.message, "saved.json: ");
            refused++;
        }
        test_result_free(&result);
    }
    assert_in_range(refused, 1, 399);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        in_folder(every_encoding_gives_the_same_case),
        in_folder(comments_commas_and_line_ends),
        in_folder(faults_are_named_with_their_line),
        in_folder(limits_hold),
        in_folder(mistakes_of_syntax_and_of_meaning_come_together),
        in_folder(another_code_page_changes_only_the_title),
        in_folder(damaged_files_never_crash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
