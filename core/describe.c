/* Plugins by "KIND/NAME", and the page of `mowns plugin show`. */
#include "case.h"

#include <mowns/verify.h>

#include <string.h>

static mowns_status find(mowns_registry *registry, const char *kind_and_name,
                         const plugin_file **file, mowns_error *error)
{
    const size_t length = strcspn(kind_and_name, "/");
    const phrase wanted = phrase_of("%.*s", (int)length, kind_and_name);
    speller kinds = {.wrong = wanted.text};
    for (int kind = 0; kind < KINDS; kind++) {
        const char *name = mowns_kind_name((mowns_kind)kind);
        if (kind_and_name[length] && strcmp(name, wanted.text) == 0)
            return registry_find(registry, (mowns_kind)kind, kind_and_name + length + 1, file,
                                 error);
        speller_offer(&kinds, name, strlen(name));
    }
    if (!kind_and_name[length])
        return mowns_fail(error, MOWNS_BAD_INPUT, "expected KIND/NAME, not %s; the kinds are %s",
                          phrase_quoted(kind_and_name).text, kinds.all.text);
    return mowns_fail(error, MOWNS_BAD_INPUT, "there is no kind of plugin %s; %s",
                      phrase_quoted(wanted.text).text, speller_advice(&kinds).text);
}

mowns_status mowns_registry_lookup(mowns_registry *registry, const char *kind_and_name,
                                   const mowns_plugin **plugin, const char **path,
                                   mowns_error *error)
{
    const plugin_file *file = NULL;
    const mowns_status status = find(registry, kind_and_name, &file, error);
    *plugin = file ? &file->table.common : NULL;
    *path = file ? file->path : NULL;
    return status;
}

static void describe_param(FILE *page, const mowns_param *param)
{
    (void)fprintf(page, "\n  %s", param->name);
    if (param->unit)
        (void)fprintf(page, " [%s]", param->unit);
    (void)fprintf(page, ": %s; ", declaration_expects(param).text);
    if (param->fallback)
        (void)fprintf(page, "default %s\n", param->fallback);
    else
        (void)fprintf(page, "%s\n", param->required ? "required" : "optional");
    if (param->help)
        (void)fprintf(page, "      %s\n", param->help);
}

mowns_status mowns_registry_describe(mowns_registry *registry, const char *kind_and_name,
                                     char **text, mowns_error *error)
{
    *text = NULL;
    const plugin_file *file = NULL;
    const mowns_status status = find(registry, kind_and_name, &file, error);
    if (!file)
        return status;
    size_t size = 0;
    FILE *page = open_memstream(text, &size);
    if (page) {
        (void)fprintf(page, "%s: %s\nFile: %s\n\n%s\n", kind_and_name, file->table.common.summary,
                      file->path, file->params->name ? "Parameters:" : "It has no parameters.");
        for (const mowns_param *param = file->params; param->name; param++)
            describe_param(page, param);
        text_close(page, text);
    }
    return *text ? MOWNS_OK : mowns_no_memory(error, "the plugin's description");
}
