#include "probe.h"

#include <stdio.h>
#include <string.h>

const char *const probe_folders[] = {PROBE_FOLDER, NULL};

static probe_visitor *visitor;
static void *visitor_context;

static mowns_status look(probe *view, mowns_run *run, mowns_error *error)
{
    if (view->forcing && view->forcing->inlet)
        MOWNS_TRY(view->forcing->inlet(view->self, &view->at, &view->inlet, error));
    if (visitor)
        visitor(view, visitor_context);
    const mowns_record record = {.size = sizeof record,
                                 .x = view->at.x,
                                 .reynolds = view->at.reynolds,
                                 .q = view->inlet.q,
                                 .profile = mowns_operators_profile(view->at.operators)};
    return mowns_emit(run, &record, error);
}

mowns_status probe_analyse(void *self, mowns_run *run, mowns_error *error)
{
    (void)self;
    const mowns_problem *problem = mowns_run_problem(run);
    mowns_operators *operators = NULL;
    assert_int_equal(mowns_operators_create(problem, problem->grid, &operators, error), MOWNS_OK);
    assert_int_equal(mowns_operators_move(operators, problem->x_start, MOWNS_NON_PARALLEL, error),
                     MOWNS_OK);
    const mowns_profile *profile = mowns_operators_profile(operators);
    probe view = {
        .problem = problem,
        .at = {.problem = problem,
               .x = problem->x_start,
               .dx = mowns_station_x(problem, 1) - problem->x_start,
               .reynolds = profile->reynolds,
               .omega = problem->omega,
               .beta = problem->beta,
               .edge = mowns_profile_edge(&problem->flow, profile),
               .operators = operators},
        .inlet = {.q = test_calloc(problem->grid->ny * MOWNS_FIELDS, sizeof(mowns_complex)),
                  .alpha = NAN},
    };
    view.forcing = mowns_run_forcing(run, 0, &view.self);
    const mowns_status status = look(&view, run, error);
    test_free(view.inlet.q);
    mowns_operators_destroy(operators);
    return status;
}

test_result probe_run(const char *json, const char *const *overrides, probe_visitor *visit,
                      void *context)
{
    enum { MOST = 32 };
    const char *all[MOST] = {"analysis=probe", "closure=none", "projection=none", "outputs=[]"};
    for (size_t count = 4; overrides && *overrides; count++) {
        assert_true(count + 1 < MOST);
        all[count] = *overrides++;
    }
    visitor = visit;
    visitor_context = context;
    const test_result result =
        test_run(&(test_case){.json = json, .overrides = all, .plugin_folders = probe_folders});
    visitor_context = NULL;
    return result;
}

void probe_sound(const char *json, const char *const *overrides, probe_visitor *visit,
                 void *context)
{
    test_result result = probe_run(json, overrides, visit, context);
    if (result.status != MOWNS_OK)
        fail_msg("%s", result.error.message);
    const json_t *warnings = json_object_get(result.summary, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *warning = json_string_value(json_array_get(warnings, i));
        if (!strstr(warning, "wall_temperature_k is only")) /* the tests do chill walls */
            fail_msg("%s", warning);
    }
    assert_int_equal(result.count, 1);
    test_result_free(&result);
}

void probe_refused(const char *json, const char *const *overrides, const char *text)
{
    test_result result = probe_run(json, overrides, NULL, NULL);
    assert_int_equal(result.status, MOWNS_BAD_INPUT);
    assert_contains(result.error.message, text);
    test_result_free(&result);
}

void probe_warned(const char *json, const char *const *overrides, const char *text)
{
    test_result result = probe_run(json, overrides, NULL, NULL);
    assert_int_equal(result.status, MOWNS_OK);
    assert_true(test_warned(&result, text));
    test_result_free(&result);
}

setting set_number(const char *key, double value)
{
    setting made;
    (void)snprintf(made.text, sizeof made.text, "%s=%.17g", key, value);
    return made;
}

mowns_point probe_point(const mowns_problem *problem, double x, double y)
{
    mowns_point point = {0};
    mowns_profile profile = {.x = x, .ny = 1, .y = &y, .points = &point};
    mowns_error error;
    assert_int_equal(problem->profile(problem->baseflow, &profile, &error), MOWNS_OK);
    return point;
}
