/* Sets a case up as any run would be, and hands the plugin to a check. */
#include "suite.h"

#include <limits.h>
#include <stdlib.h>

typedef struct pending_visit {
    subject *of;
    visit *action;
    digest *log;
    bool kept;
    mowns_status status;
    mowns_error *error;
} pending_visit;

mowns_status conclude(subject *of, mowns_finding finding, phrase detail)
{
    of->finding = finding;
    of->detail = detail;
    return MOWNS_OK;
}

static mowns_status load(const subject *of, json_t *values, mowns_case **loaded, mowns_error *error)
{
    char *text = document_text(values);
    const mowns_source source = {.path = of->loaded->name, .json = text};
    const mowns_status status = text ? mowns_case_load(of->loaded->registry, &source, loaded, error)
                                     : mowns_no_memory(error, "the case");
    free(text);
    return status;
}

/* The case with no tolerance, which would have the analysis run on one grid after another. */
static mowns_status load_on_one_grid(const subject *of, json_t *values, mowns_case **loaded,
                                     mowns_error *error)
{
    json_t *copy = json_deep_copy(values);
    if (!copy)
        return mowns_no_memory(error, "the case");
    (void)json_object_del(json_object_get(copy, "grid"), "tolerance");
    const mowns_status status = load(of, copy, loaded, error);
    json_decref(copy);
    return status;
}

/* The `run` of the analysis that stands in for the case's own. */
static mowns_status perform_visit(void *self, mowns_run *run, mowns_error *error)
{
    (void)self, (void)error;
    pending_visit *due = run->options.context;
    const chosen_plugin *chosen = due->of->chosen;
    const fixture on = {.of = due->of,
                        .run = run,
                        .problem = &run->problem,
                        .table = &chosen->file->table,
                        .self = run_instance(run, chosen->key->kind, chosen->index)->self,
                        .log = due->log};
    meeting_attend(due->log ? due->log->pair : NULL);
    due->kept = true;
    due->error->message[0] = '\0';
    due->status = due->action(&on, due->error);
    if (due->status != MOWNS_OK && !due->error->message[0])
        (void)mowns_fail(due->error, due->status,
                         "it failed with no message; return mowns_fail(error, status, ...)");
    return MOWNS_OK;
}

mowns_status fixture_visit(subject *of, json_t *values, visit *action, digest *log,
                           mowns_error *error)
{
    mowns_case *loaded = NULL;
    MOWNS_TRY(load_on_one_grid(of, values, &loaded, error));
    plugin_file stand_in = {0};
    for (size_t i = 0; i < loaded->plugin_count; i++)
        if (loaded->plugins[i].key->kind == MOWNS_KIND_ANALYSIS) {
            stand_in = *loaded->plugins[i].file;
            loaded->plugins[i].file = &stand_in;
        }
    stand_in.table.analysis.run = perform_visit;
    if (of->chosen->key->kind != MOWNS_KIND_ANALYSIS) {
        stand_in.table.common.create = NULL;
        stand_in.table.common.destroy = NULL;
    }

    char folder[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%s/run_%zu", of->folder,
                   __atomic_fetch_add(&of->folders, 1, __ATOMIC_RELAXED));
    pending_visit due = {.of = of, .action = action, .log = log, .error = error};
    const mowns_run_options options = {
        .folder = of->chosen->key->kind == MOWNS_KIND_OUTPUT ? folder : NULL, .context = &due};
    mowns_error failure;
    const mowns_status status = mowns_case_run(loaded, &options, NULL, &failure);
    mowns_case_destroy(loaded);

    /* A visit may stop the run on purpose, so its own status is the one that counts. */
    if (due.kept || status == MOWNS_OK)
        return due.status;
    *error = failure;
    return status;
}

mowns_status fixture_run(const subject *of, json_t *values, const mowns_run_options *options,
                         mowns_error *error)
{
    mowns_case *loaded = NULL;
    MOWNS_TRY(load(of, values, &loaded, error));
    char *resolved = NULL;
    const mowns_status status = options ? mowns_case_run(loaded, options, NULL, error)
                                        : mowns_case_check(loaded, NULL, &resolved, error);
    free(resolved);
    mowns_case_destroy(loaded);
    return status;
}

json_t *fixture_parameters(const subject *of, json_t *values)
{
    json_t *given = json_object_get(values, of->chosen->key->name);
    return json_is_array(given) ? json_array_get(given, of->chosen->index) : given;
}

bool fixture_change(const subject *of, json_t *values, json_t *part, const char *key, json_t *value)
{
    json_t *before = json_incref(json_object_get(part, key));
    mowns_error unused;
    const bool accepted = json_object_set_new(part, key, value) == 0 &&
                          fixture_run(of, values, NULL, &unused) == MOWNS_OK;
    if (!accepted)
        (void)(before ? json_object_set(part, key, before) : json_object_del(part, key));
    json_decref(before);
    return accepted;
}

mowns_status fixture_compare(subject *of, visit *action, const char *fault, mowns_error *error)
{
    digest usual = {0}, other = {0};
    mowns_status status = fixture_visit(of, of->settled, of->suite->exercise, &usual, error);
    if (status == MOWNS_OK)
        status = fixture_visit(of, of->settled, action, &other, error);
    const char *label = status == MOWNS_OK ? digest_difference(&usual, &other, 1.0) : NULL;
    if (label)
        status = mowns_fail(error, MOWNS_DIVERGED, "%s differs %s", label, fault);
    digest_clear(&usual);
    digest_clear(&other);
    return status;
}

static void note_warning(void *context, mowns_severity severity, const char *text)
{
    subject *of = context;
    if (severity == MOWNS_WARNING && of->finding == MOWNS_PASSED)
        (void)conclude(of, MOWNS_DOUBTED, phrase_of("the run warns: %s", text));
}

/* The settled grid is only a tolerance's first attempt. With the case's own, the run may refine it.
 */
mowns_status check_run(subject *of, mowns_error *error)
{
    const mowns_run_options options = {.context = of, .message = note_warning};
    json_t *values = json_copy(of->settled);
    const mowns_status status =
        json_object_set(values, "grid", json_object_get(of->loaded->values, "grid")) == 0
            ? fixture_run(of, values, &options, error)
            : mowns_no_memory(error, "the case");
    json_decref(values);
    return status;
}
