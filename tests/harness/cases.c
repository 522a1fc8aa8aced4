/* Runs a case through libmowns and keeps its stations. */
#include "support.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

typedef struct collector {
    test_result *result;
    bool fields;
    mowns_grid *grid;
} collector;

/* One station's arrays, in one block that begins with the profile. */
typedef struct kept_fields {
    mowns_profile profile;
    mowns_point points[];
} kept_fields;

static void release(const void *memory)
{
    void *owned = NULL;
    memcpy(&owned, &memory, sizeof owned);
    free(owned);
}

static void drop_stations(test_result *result)
{
    for (size_t i = 0; i < result->count; i++)
        release(result->stations[i].profile);
    result->count = 0;
}

static void restart(void *context)
{
    collector *into = context;
    drop_stations(into->result);
    free(into->result->stations);
    mowns_grid_destroy(into->grid);
    into->result->stations = NULL;
    into->result->problem.grid = into->grid = NULL;
}

static mowns_status keep_fields(const mowns_record *from, size_t ny, mowns_record *to,
                                mowns_error *error)
{
    const size_t nodes = from->profile->ny, q_size = ny * MOWNS_FIELDS * sizeof *from->q;
    kept_fields *kept =
        malloc(sizeof *kept + nodes * (sizeof(mowns_point) + sizeof(double)) + q_size);
    if (!kept)
        return mowns_no_memory(error, "a station's fields");
    kept->profile = *from->profile;
    kept->profile.points = memcpy(kept->points, from->profile->points, nodes * sizeof(mowns_point));
    double *y = memcpy(kept->points + nodes, from->profile->y, nodes * sizeof *y);
    kept->profile.y = y;
    to->q = memcpy(y + nodes, from->q, q_size);
    to->profile = &kept->profile;
    return MOWNS_OK;
}

static mowns_status station(void *context, const mowns_problem *problem, const mowns_record *record,
                            mowns_error *error)
{
    collector *into = context;
    test_result *result = into->result;
    const mowns_grid *grid = problem->grid;
    if (!result->stations) {
        MOWNS_TRY(mowns_grid_create(grid->ny, grid->y_max, grid->y_half, &into->grid, error));
        result->problem = *problem;
        result->problem.grid = into->grid;
        result->problem.kernel = NULL;
        result->problem.profile = NULL;
        result->problem.baseflow = NULL;
        result->stations = calloc(problem->nx, sizeof *result->stations);
        if (!result->stations)
            return mowns_no_memory(error, "the stations");
    }
    mowns_record *kept = &result->stations[result->count++];
    *kept = *record;
    kept->omega = NULL;
    kept->q = NULL;
    kept->profile = NULL;
    return into->fields ? keep_fields(record, grid->ny, kept, error) : MOWNS_OK;
}

test_result test_run(const test_case *options)
{
    test_result result = {0};
    collector into = {.result = &result, .fields = options->fields};
    const mowns_source source = {
        .path = options->path, .json = options->json, .overrides = options->overrides};
    const mowns_run_options run = {.folder = options->folder,
                                   .threads = options->threads,
                                   .context = &into,
                                   .station = station,
                                   .restart = restart};
    mowns_registry *registry = NULL;
    mowns_case *loaded = NULL;
    char *summary = NULL;
    result.status = mowns_registry_create(options->plugin_folders, &registry, &result.error);
    if (result.status == MOWNS_OK)
        result.status = mowns_case_load(registry, &source, &loaded, &result.error);
    if (result.status == MOWNS_OK)
        result.status = mowns_case_run(loaded, &run, &summary, &result.error);
    result.summary = summary ? json_loads(summary, 0, NULL) : NULL;
    free(summary);
    mowns_case_destroy(loaded);
    mowns_registry_destroy(registry);
    return result;
}

test_result test_run_ok(const test_case *options)
{
    test_result result = test_run(options);
    if (result.status != MOWNS_OK)
        fail_msg("the run ended with status %d: %s", (int)result.status, result.error.message);
    return result;
}

void test_result_free(test_result *result)
{
    mowns_grid *grid = NULL;
    memcpy(&grid, &result->problem.grid, sizeof(mowns_grid *));
    mowns_grid_destroy(grid);
    drop_stations(result);
    free(result->stations);
    json_decref(result->summary);
    *result = (test_result){0};
}

bool test_warned(const test_result *result, const char *text)
{
    const json_t *warnings = json_object_get(result->summary, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        if (strstr(json_string_value(json_array_get(warnings, i)), text))
            return true;
    return false;
}

void test_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    print_error("expected to find: %s\nin: %s\n", part, text ? text : "(nothing)");
    _fail(file, line);
}
