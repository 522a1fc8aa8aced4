/* What a study prints when it ends. */
#include "modules.h"

#include <jansson.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 40, WIDEST = 28 };

typedef struct cell {
    char text[4 * WIDEST + 1];
    int width; /* in characters */
} cell;

static double number(const json_t *object, const char *key)
{
    return json_number_value(json_object_get(object, key));
}

/* Cut short if long, with no character that would steer a terminal. */
static cell text_cell(const char *text)
{
    cell made = {"", 0};
    for (size_t i = 0; text && text[i] && i + 1 < sizeof made.text; i++) {
        const unsigned char c = (unsigned char)text[i];
        const bool begins = (c & 0xC0U) != 0x80U;
        if (begins && made.width == WIDEST)
            break;
        made.width += begins;
        made.text[i] = (char)(c < ' ' || c == 0x7F ? '?' : c);
    }
    return made;
}

static cell value_cell(const json_t *value)
{
    if (json_is_string(value))
        return text_cell(json_string_value(value));
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_COMPACT | JSON_REAL_PRECISION(6));
    const cell made = text_cell(text);
    free(text);
    return made;
}

static void print_level(const json_t *rows, const char *key, cell shown)
{
    int width = text_cell(key).width;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *levels = json_object_get(json_array_get(rows, i), "levels");
        const int needed = value_cell(json_object_get(levels, key)).width;
        width = needed > width ? needed : width;
    }
    (void)printf("  %s%*s", shown.text, width - shown.width, "");
}

/* A column that is empty in every row is left out. With no `row`, the headings. */
static void print_results(const json_t *rows, const json_t *row)
{
    static const struct {
        const char *key;
        int decimals; /* -1 for three digits */
    } columns[] = {{"solves", 0}, {"seconds", 2}, {"n_max", 3}, {"error", -1}, {"order", 2}};
    for (size_t c = 0; c < sizeof columns / sizeof *columns; c++) {
        bool used = false;
        for (size_t i = 0; i < json_array_size(rows); i++)
            used |= json_is_number(json_object_get(json_array_get(rows, i), columns[c].key));
        if (!used)
            continue;
        if (!json_is_number(json_object_get(row, columns[c].key)))
            (void)printf(" %8s", row ? "-" : columns[c].key);
        else if (columns[c].decimals < 0)
            (void)printf(" %8.3g", number(row, columns[c].key));
        else
            (void)printf(" %8.*f", columns[c].decimals, number(row, columns[c].key));
    }
}

static bool has_failed(const json_t *row)
{
    return json_string_length(json_object_get(row, "message")) > 0;
}

static bool has_warnings(const json_t *row)
{
    return !has_failed(row) && json_array_size(json_object_get(row, "warnings")) > 0;
}

static void print_row(const json_t *rows, const json_t *row)
{
    json_t *levels = json_object_get(row ? row : json_array_get(rows, 0), "levels");
    if (row)
        (void)printf("  %04.0f", number(row, "run"));
    else
        (void)printf("  run ");
    for (void *at = json_object_iter(levels); at; at = json_object_iter_next(levels, at)) {
        const char *key = json_object_iter_key(at);
        print_level(rows, key, row ? value_cell(json_object_iter_value(at)) : text_cell(key));
    }
    print_results(rows, row);
    (void)printf("%s%s\n", has_failed(row) ? "  failed" : "", has_warnings(row) ? "  warning" : "");
}

static const json_t *row_named(const json_t *summary, const char *key)
{
    const json_int_t run = json_integer_value(json_object_get(summary, key));
    return run ? json_array_get(json_object_get(summary, "runs"), (size_t)run - 1) : NULL;
}

static void print_which(const json_t *row)
{
    json_t *levels = json_object_get(row, "levels");
    (void)printf(" run %04.0f (", number(row, "run"));
    for (void *at = json_object_iter(levels); at; at = json_object_iter_next(levels, at))
        (void)printf("%s%s = %s", at == json_object_iter(levels) ? "" : ", ",
                     text_cell(json_object_iter_key(at)).text,
                     value_cell(json_object_iter_value(at)).text);
    (void)printf(")%s\n", has_warnings(row) ? ", which has a warning" : "");
}

static void print_extremes(const json_t *summary)
{
    const json_t *peak = row_named(summary, "peak_run"),
                 *first = row_named(summary, "critical_run");
    if (number(peak, "n_max") > 0) {
        (void)printf("  peak N-factor  %.3f, in", number(peak, "n_max"));
        print_which(peak);
    }
    if (first) {
        (void)printf("  N = %-10g first at R = %.1f (x = %.4g m), in",
                     number(summary, "n_critical"), number(first, "R_critical"),
                     number(first, "x_critical_m"));
        print_which(first);
    }
}

static void print_tally(const json_t *summary, const json_t *rows)
{
    size_t failed = 0, warned = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        failed += has_failed(json_array_get(rows, i));
        warned += has_warnings(json_array_get(rows, i));
    }
    const size_t count = json_array_size(rows);
    (void)printf("%zu run%s in %.3g s (", count, count == 1 ? "" : "s", number(summary, "seconds"));
    if (number(summary, "ranks") > 1)
        (void)printf("%.0f ranks of ", number(summary, "ranks"));
    (void)printf("%.0f thread%s)", number(summary, "threads"),
                 number(summary, "threads") > 1 ? "s" : "");
    if (failed > 0)
        (void)printf(", %zu failed", failed);
    if (warned > 0)
        (void)printf(", %zu with warnings", warned);
    (void)printf("\n");
}

void print_study(const char *text, const char *folder)
{
    json_t *summary = json_loads(text, 0, NULL);
    const json_t *rows = json_object_get(summary, "runs");
    const json_t *files = json_object_get(summary, "files");
    print_tally(summary, rows);
    if (json_array_size(rows) <= MOST_ROWS) {
        (void)printf("\n");
        print_row(rows, NULL);
        for (size_t i = 0; i < json_array_size(rows); i++)
            print_row(rows, json_array_get(rows, i));
        (void)printf("\n");
    }
    print_extremes(summary);
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    for (size_t i = 0; i < json_array_size(files); i++)
        (void)printf("  %-14s %s%s%s\n", i ? "" : "wrote", folder, slash,
                     json_string_value(json_array_get(files, i)));
    json_decref(summary);
}
