/* Writes JSON for people. Jansson's own writer gives every number the same count of digits, which
 * either turns 0.72 into 0.71999999999999997 or loses the last digits of another. */
#include "document.h"

#include <stdlib.h>
#include <string.h>

static phrase shortest(double number)
{
    for (int digits = 15; digits < 17; digits++) {
        const phrase text = phrase_of("%.*g", digits, number);
        if (strtod(text.text, NULL) == number)
            return text;
    }
    return phrase_of("%.17g", number);
}

/* Numbers and short names share a line. */
static bool fits_one_line(const json_t *array)
{
    size_t width = 0;
    for (size_t i = 0; i < json_array_size(array); i++) {
        const json_t *item = json_array_get(array, i);
        if (json_is_array(item) || json_is_object(item))
            return false;
        width += 4 + json_string_length(item);
    }
    return width <= 72;
}

static void write_scalar(FILE *stream, const json_t *value)
{
    if (json_is_real(value))
        (void)fputs(shortest(json_real_value(value)).text, stream);
    else
        (void)json_dumpf(value, stream, JSON_ENCODE_ANY);
}

static void write_key(FILE *stream, const char *key)
{
    json_t *text = json_string(key);
    write_scalar(stream, text);
    json_decref(text);
    (void)fputs(": ", stream);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the document, whose nesting is limited */
static void write_value(FILE *stream, json_t *value, int indent)
{
    const bool object = json_is_object(value);
    if (!object && !json_is_array(value)) {
        write_scalar(stream, value);
        return;
    }
    const size_t count = object ? json_object_size(value) : json_array_size(value);
    const bool one_line = object ? count == 0 : fits_one_line(value);
    void *member = json_object_iter(value);
    (void)fputc(object ? '{' : '[', stream);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            (void)fputs(one_line ? ", " : ",", stream);
        if (!one_line)
            (void)fprintf(stream, "\n%*s", indent + 2, "");
        if (object)
            write_key(stream, json_object_iter_key(member));
        write_value(stream, object ? json_object_iter_value(member) : json_array_get(value, i),
                    indent + 2);
        member = json_object_iter_next(value, member);
    }
    if (!one_line)
        (void)fprintf(stream, "\n%*s", indent, "");
    (void)fputc(object ? '}' : ']', stream);
}

char *document_text(json_t *value)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = value ? open_memstream(&text, &size) : NULL;
    if (!stream)
        return NULL;
    write_value(stream, value, 0);
    (void)fputc('\n', stream);
    text_close(stream, &text);
    return text;
}

phrase document_phrase(const json_t *value)
{
    if (json_is_string(value))
        return phrase_quoted(json_string_value(value));
    if (json_is_real(value))
        return shortest(json_real_value(value));
    char text[64];
    const size_t length = json_dumpb(value, text, sizeof text,
                                     JSON_ENCODE_ANY | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15));
    if (length > 0 && length <= sizeof text)
        return phrase_of("%.*s", (int)length, text);
    return phrase_of("%s", json_is_array(value) ? "a list" : "an object");
}

json_t *document_string(const char *text)
{
    json_t *value = json_string(text);
    char *copy = value ? NULL : strdup(text);
    if (!copy)
        return value;
    for (char *c = copy; *c;) {
        const unsigned char lead = (unsigned char)*c;
        const size_t length = strnlen(c, 1U + (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0));
        json_t *character = json_stringn(c, length);
        if (character)
            c += length;
        else
            *c++ = '?';
        json_decref(character);
    }
    value = json_string(copy);
    free(copy);
    return value;
}

void text_close(FILE *stream, char **text)
{
    const bool failed = ferror(stream) != 0;
    if (fclose(stream) != 0 || failed) {
        free(*text);
        *text = NULL;
    }
}

locale_t plain_numbers_begin(void)
{
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return plain ? uselocale(plain) : (locale_t)0;
}

void plain_numbers_end(locale_t before)
{
    if (before)
        freelocale(uselocale(before));
}
