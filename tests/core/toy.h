/* What the host's tests share: a case made of the plugins in plugins/, and a scratch folder. */
#ifndef MOWNS_TESTS_TOY_H
#define MOWNS_TESTS_TOY_H

#include "support.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TOY_PIPELINE                                                                               \
    "\"baseflow\": \"toy\", \"analysis\": \"script\", \"closure\": \"idle\", "                     \
    "\"projection\": \"idle\", \"forcings\": [\"echo\"], \"outputs\": [\"lines\"]"

extern const char toy_plugins[];

/* Seven stations from R = 400 to 800, at F = 86. */
extern const char toy_case[];

/* What lines.txt holds after it. */
extern const char toy_lines[];

/* The folder and the overrides may be NULL. */
test_result toy_run(const char *folder, const char *const *overrides);

/* Fails the test unless the case is refused with a message that has every one of `parts`. */
void toy_refuses(const char *const *overrides, const char *const *parts);

/* The value at a path such as "case.grid.nx", or NULL. */
json_t *value_at(json_t *root, const char *path);

/* Fails the test unless the value at `path` is that JSON. */
void assert_value(json_t *root, const char *path, const char *json);

/* Fails the test unless the file holds exactly `text`, or is absent where `text` is NULL. */
void assert_file(const char *folder, const char *name, const char *text);

/* A test whose state is the path of a new folder, which holds the toy case as case.json. */
#define in_folder(test) cmocka_unit_test_setup_teardown(test, folder_set_up, folder_tear_down)
int folder_set_up(void **state);
int folder_tear_down(void **state);

#endif
