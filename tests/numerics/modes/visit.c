#include "visit.h"

#include "check.h"
#include "support.h"

#include <stdlib.h>

static visitor *pending;
static void *pending_context;

mowns_status visit_arrive(mowns_run *run, mowns_error *error)
{
    return pending(run, pending_context, error);
}

mowns_status visit_case(const char *json, const char *const *overrides, visitor *visit,
                        void *context, mowns_error *error)
{
    json_t *given = json_loads(json, 0, NULL);
    json_t *whole = json_pack("{s:s, s:s, s:s, s:[s]}", "analysis", "visit", "closure", "none",
                              "projection", "none", "outputs", "csv");
    (void)json_object_update(whole, given);
    char *text = json_dumps(whole, 0);
    pending = visit;
    pending_context = context;
    test_result result = test_run(&(test_case){
        .json = text, .overrides = overrides, .plugin_folders = TEST_LIST(VISIT_FOLDER)});
    const mowns_status status = result.status;
    *error = result.error;
    test_result_free(&result);
    free(text);
    json_decref(whole);
    json_decref(given);
    return status;
}

void visit_ok(const char *json, const char *const *overrides, visitor *visit, void *context)
{
    mowns_error error;
    if (visit_case(json, overrides, visit, context, &error) != MOWNS_OK)
        fail_msg("%s\nin %s", error.message, json);
}
