#include "typist.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define ONE_OF(seed, list) ((list)[typist_pick(seed, sizeof(list) / sizeof *(list))])

/* Knuth's linear congruential generator, of which the high bits are used. */
size_t typist_pick(uint64_t *seed, size_t count)
{
    *seed = 6364136223846793005U * *seed + 1442695040888963407U;
    return (size_t)(*seed >> 11U) % count;
}

static double between(uint64_t *seed, double low, double high)
{
    const size_t steps = typist_pick(seed, 2) ? 8 : 1000000000000007;
    return low + (high - low) * (double)(1 + typist_pick(seed, steps)) / (double)steps;
}

static json_t *random_text(uint64_t *seed)
{
    static const char *const pieces[] = {
        "a",   " ",  "\"",       "'",        "\\",       "/",           "//", "/*",
        "*/",  "#",  ",",        "}",        "]",        ":",           "\n", "\t",
        "0,5", "%s", u8"\u00E9", u8"\u00A0", u8"\u201D", u8"\U0001F30A"};
    char text[64] = "";
    for (size_t left = typist_pick(seed, 12), used = 0; left > 0; left--)
        used += (size_t)snprintf(text + used, sizeof text - used, "%s", ONE_OF(seed, pieces));
    return json_string(text);
}

static json_t *random_forcing(uint64_t *seed)
{
    static const char *const colours[] = {"red", "green", "blue"};
    json_t *forcing = json_pack("{ss s[s]}", "plugin", "echo", "colours", ONE_OF(seed, colours));
    json_object_set_new(forcing, "real", json_real(between(seed, 0, 1)));
    json_object_set_new(forcing, "integer", json_integer(2 + (int)typist_pick(seed, 100000)));
    json_object_set_new(forcing, "flag", json_boolean(typist_pick(seed, 2)));
    json_object_set_new(forcing, "text", random_text(seed));
    json_object_set_new(forcing, "colour", json_string(ONE_OF(seed, colours)));
    const double re = between(seed, -1e3, 1e3), im = between(seed, -1e-9, 0);
    json_object_set_new(forcing, "at", json_pack("[ff]", re, im));
    json_object_set_new(forcing, "poles", json_pack("[f[ff]]", im, re, re));
    json_object_set_new(forcing, "names", json_pack("{so}", "red", random_text(seed)));
    return forcing;
}

json_t *typist_case(uint64_t *seed)
{
    json_t *forcings = json_array();
    for (size_t left = 1 + typist_pick(seed, 3); left > 0; left--)
        json_array_append_new(forcings, random_forcing(seed));
    const double f = between(seed, 10, 300), b = between(seed, -1, 1);
    const double start = between(seed, 100, 900), top = between(seed, 20, 200);
    const int nx = 2 + (int)typist_pick(seed, 2000);
    return json_pack("{so ss ss s{sf sf} s{sf sf} s{si si sf sf sf} so s[]}", "title",
                     random_text(seed), "baseflow", "toy", "analysis", "script", "wave", "F", f,
                     "b", b, "domain", "R_start", start, "R_end", 2 * start, "grid", "nx", nx, "ny",
                     21, "y_max", top, "y_half", top / 8, "floor", top / 1000, "forcings", forcings,
                     "outputs");
}

static void type_filler(uint64_t *seed, FILE *file)
{
    static const char *const fillers[] = {" ",
                                          "\t",
                                          "\n",
                                          "\r\n",
                                          "\r",
                                          u8"\u00A0",
                                          u8"\u200B",
                                          "// \"it's, {\n",
                                          "# /* ]\r\n",
                                          "/**/",
                                          "/* \" // \n * / */"};
    while (typist_pick(seed, 2))
        (void)fputs(ONE_OF(seed, fillers), file);
}

static void type_number(uint64_t *seed, FILE *file, double number)
{
    char text[64];
    const size_t style = typist_pick(seed, 5);
    (void)snprintf(text, sizeof text, style < 2 ? "%.17g" : "%.17e", fabs(number));
    if (style >= 3)
        *strchr(text, 'e') = style == 3 ? 'E' : 'd';
    const char *sign = number < 0 ? "-" : "";
    if (style == 1)
        sign = number < 0 ? u8"\u2212" : "+";
    (void)fprintf(file, "%s%s%s", sign, text + (style == 1 && strncmp(text, "0.", 2) == 0),
                  style == 1 && !strpbrk(text, ".e") ? "." : "");
}

static void type_text(uint64_t *seed, FILE *file, const json_t *text)
{
    const size_t escapes = typist_pick(seed, 2) ? JSON_ENSURE_ASCII | JSON_ESCAPE_SLASH : 0;
    (void)json_dumpf(text, file, JSON_ENCODE_ANY | escapes);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as a case */
static void type_value(uint64_t *seed, FILE *file, json_t *value)
{
    const int object = json_is_object(value);
    type_filler(seed, file);
    if (json_is_number(value)) {
        type_number(seed, file, json_number_value(value));
    } else if (!object && !json_is_array(value)) {
        type_text(seed, file, value);
    } else {
        json_t *items = object ? json_array() : json_copy(value);
        for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
            json_array_insert_new(items, typist_pick(seed, json_array_size(items) + 1),
                                  json_string(json_object_iter_key(at)));
        (void)fputc(object ? '{' : '[', file);
        for (size_t i = 0; i < json_array_size(items); i++) {
            json_t *item = json_array_get(items, i);
            type_value(seed, file, item);
            if (object) {
                (void)fputc(':', file);
                type_value(seed, file, json_object_get(value, json_string_value(item)));
            }
            if (i + 1 < json_array_size(items) || typist_pick(seed, 2))
                (void)fputc(',', file);
        }
        type_filler(seed, file);
        (void)fputc(object ? '}' : ']', file);
        json_decref(items);
    }
    type_filler(seed, file);
}

char *typist_type(uint64_t *seed, json_t *value)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    if (file) {
        type_value(seed, file, value);
        (void)fclose(file);
    }
    return text;
}
