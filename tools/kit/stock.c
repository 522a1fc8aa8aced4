/* The stock case of `plugin verify`, as samples/stock.json describes it:
 *
 *     case      a short Tollmien-Schlichting march
 *     values    for required parameters, by their usual names
 *     kinds     parts of the `case` to replace for a kind of plugin. No one grid suits every
 *               forcing, so a tolerance chooses a forcing's grid
 *     plugins   for some shipped plugins: parts of the `case` to replace, `values` of their own,
 *               and checks to `skip` */
#include "kit.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

mowns_status stock_open(const char *kind_and_name, stock *shelf, mowns_error *error)
{
    shelf->all = json_loads(bundle_text("stock.json"), 0, NULL);
    shelf->entry = json_object_get(json_object_get(shelf->all, "plugins"), kind_and_name);
    return shelf->all ? MOWNS_OK : mowns_no_memory(error, "the stock case");
}

void stock_close(stock *shelf)
{
    json_decref(shelf->all);
}

const char *stock_excuse(const stock *shelf, const char *check)
{
    return json_string_value(json_object_get(json_object_get(shelf->entry, "skip"), check));
}

static bool is_within(const char *range, double value)
{
    return !range ||
           (strtod(range + 1, NULL) < value && value < strtod(strchr(range, ',') + 1, NULL));
}

/* 1 if the range allows it, and otherwise a number well inside the range. */
static double number_within(const char *range)
{
    if (is_within(range, 1.0))
        return 1.0;
    const double low = strtod(range + 1, NULL), high = strtod(strchr(range, ',') + 1, NULL);
    if (isinf(low) || isinf(high))
        return isinf(high) ? 2.0 * low : high - fabs(high) - 1.0;
    return 0.5 * (low + high);
}

/* NULL for what only the user can supply. */
static json_t *sample_value(const stock *shelf, const mowns_param *param)
{
    json_t *usual = json_object_get(json_object_get(shelf->all, "values"), param->name);
    switch (param->type) {
    case MOWNS_REAL:
        if (usual && is_within(param->range, json_number_value(usual)))
            return json_incref(usual);
        return json_real(number_within(param->range));
    case MOWNS_INTEGER:
        return json_real(round(number_within(param->range)));
    case MOWNS_BOOLEAN:
        return json_true();
    case MOWNS_CHOICE:
    case MOWNS_CHOICE_LIST:
        return json_stringn(param->choices, strcspn(param->choices, "|"));
    case MOWNS_COMPLEX:
        return json_real(0.1);
    default:
        return NULL;
    }
}

static bool is_overridden(const arguments *given, const char *place, const char *name)
{
    const path start = path_of("%s.%s=", place, name);
    for (const char **setting = given->overrides; *setting; setting++)
        if (strncmp(*setting, start.text, strlen(start.text)) == 0)
            return true;
    return false;
}

static void announce(const arguments *given, const char *place, const mowns_param *param,
                     const json_t *value)
{
    if (given->quiet || is_overridden(given, place, param->name))
        return;
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_REAL_PRECISION(6));
    (void)printf("  %s.%s = %s%s\n", place, param->name, text ? text : "",
                 param->type == MOWNS_PATH
                     ? ", a sample that comes with mowns; no file of yours is checked"
                     : "");
    free(text);
}

static mowns_status fill_in(const stock *shelf, const mowns_plugin *plugin, const arguments *given,
                            const char *folder, json_t *root, mowns_error *error)
{
    const char *kind = mowns_kind_name((mowns_kind)plugin->kind);
    const bool listed = plugin->kind == MOWNS_KIND_FORCING || plugin->kind == MOWNS_KIND_OUTPUT;
    const path place = path_of(listed ? "%ss.0" : "%s", kind);
    json_t *chosen = json_pack("{ss}", "plugin", plugin->name);
    for (const mowns_param *param = plugin->params; param->name; param++) {
        json_t *value =
            json_incref(json_object_get(json_object_get(shelf->entry, "values"), param->name));
        if (!value && param->required)
            value = sample_value(shelf, param);
        if (value)
            announce(given, place.text, param, value);
        (void)json_object_set_new(chosen, param->name, value);
    }
    (void)json_object_set_new(root, path_of(listed ? "%ss" : "%s", kind).text, chosen);

    const char *file = json_string_value(json_object_get(chosen, "file"));
    return file && bundle_text(file)
               ? bundle_write(file, path_of("%s/%s", folder, file).text, kind, plugin->name, error)
               : MOWNS_OK;
}

mowns_status stock_load(const stock *shelf, mowns_registry *registry, const mowns_plugin *plugin,
                        const arguments *given, const char *folder, mowns_case **loaded,
                        mowns_error *error)
{
    json_t *root = json_deep_copy(json_object_get(shelf->all, "case"));
    (void)json_object_update(root, json_object_get(json_object_get(shelf->all, "kinds"),
                                                   mowns_kind_name((mowns_kind)plugin->kind)));
    (void)json_object_update(root, json_object_get(shelf->entry, "case"));
    mowns_status status = fill_in(shelf, plugin, given, folder, root, error);
    char *text = json_dumps(root, 0);
    const mowns_source source = {
        .path = "the stock case", .json = text, .overrides = given->overrides, .folder = folder};
    if (status == MOWNS_OK)
        status = text ? mowns_case_load(registry, &source, loaded, error)
                      : mowns_no_memory(error, "the stock case");
    free(text);
    json_decref(root);
    return status;
}
