/* A study's report.html. The scripts beside this file draw it. */
#include "../modules.h"
#include "page/page.h"

#include <jansson.h>

/* Made at build time by embed.py. */
extern const char study_script[];

static const char *title_of(const json_t *summary)
{
    const json_t *own = json_object_get(json_object_get(summary, "study"), "title");
    const json_t *of_case = json_object_get(json_object_get(summary, "case"), "title");
    if (json_string_length(own) > 0)
        return json_string_value(own);
    return json_string_length(of_case) > 0 ? json_string_value(of_case) : "A mowns study";
}

static void write_messages(writer *out, const json_t *summary)
{
    const json_t *message = json_object_get(summary, "message");
    const json_t *warnings = json_object_get(summary, "warnings");
    if (json_string_length(message) > 0)
        page_message(out, PAGE_FAILURE, "Failed", json_string_value(message));
    else if (json_array_size(warnings) == 0)
        page_message(out, PAGE_GOOD, "Finished", "Every run finished, with no warnings.");
    if (json_array_size(warnings) == 0)
        return;
    writer_printf(out,
                  "<details%s><summary class=\"message warning\">Some runs failed or have "
                  "warnings. Click to show or hide them.</summary>\n",
                  json_array_size(warnings) <= 3 ? " open" : "");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        page_message(out, PAGE_WARNING, "Warning", json_string_value(json_array_get(warnings, i)));
    writer_text(out, "</details>\n");
}

static mowns_status write_report(void *context, const char *path, const char *summary,
                                 const char *curves, mowns_error *error)
{
    (void)context;
    writer out;
    MOWNS_TRY(writer_open(&out, path, "report.html", error));
    json_t *facts = json_loads(summary, 0, NULL);
    if (!facts) {
        writer_abandon(&out);
        return mowns_no_memory(error, "the report");
    }
    page_begin(&out, title_of(facts));
    write_messages(&out, facts);
    json_decref(facts);

    page_begin_data(&out);
    writer_text(&out, "{\"summary\":");
    page_json(&out, summary);
    writer_text(&out, ",\"figures\":");
    page_json(&out, curves);
    writer_text(&out, "}");
    page_end(&out, study_script);
    return writer_close(&out, error);
}

MOWNS_API const report_module mowns_study_report;
const report_module mowns_study_report = {write_report};
