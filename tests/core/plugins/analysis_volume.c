/* Supports TEST_VOLUME, and reports what it finds through the host's extensions. */
#include "volume.h"

#include <mowns/analysis.h>

#include <string.h>

static mowns_status perform(void *self, mowns_run *run, mowns_error *error)
{
    (void)self;
    const mowns_plugins_extension *plugins = mowns_run_extension(run, MOWNS_PLUGINS);
    if (!plugins)
        return mowns_fail(error, MOWNS_SYSTEM, "the host lacks " MOWNS_PLUGINS);
    double sum = 0;
    const mowns_plugin *plugin = NULL;
    void *state = NULL;
    for (size_t i = 0; (plugin = plugins->chosen(run, MOWNS_KIND_FORCING, i, &state)); i++) {
        const volume_extension *volume = mowns_plugin_extension(plugin, TEST_VOLUME);
        sum += volume ? volume->strength(state) : 0;
    }
    mowns_diagnose(run, "strength", sum);

    for (int kind = 0; kind < 100; kind++)
        if ((plugin = plugins->chosen(run, (mowns_kind)kind, 0, &state)))
            mowns_note(run, "%d %s", kind, plugin->name);
    static const char *const unknown[] = {"mowns.plugins", "mowns.plugins/10", "", NULL};
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++)
        if (mowns_run_extension(run, unknown[i]))
            mowns_warn(run, "the host answered unknown name %zu", i);
    return MOWNS_OK;
}

static const void *extension(const char *name)
{
    return strcmp(name, TEST_VOLUME) == 0 ? TEST_VOLUME : NULL;
}

MOWNS_ANALYSIS(.name = "volume", .summary = "Adds up the body forces", .extension = extension,
               .run = perform);
