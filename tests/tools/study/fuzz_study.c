/* The study reader, with the cases that it makes. */
#include "fuzz_host.h"

#include <mowns/study.h>

#include <stdlib.h>
#include <string.h>

/* A study of thousands of runs is valid, and would use up the time. So a count has one digit. */
static bool is_large(const char *text)
{
    for (const char *at = text; (at = strstr(at, "count")); at++) {
        const char *number = at + strcspn(at, "0123456789");
        if (strspn(number, "0123456789.eEdD") > 1)
            return true;
    }
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *text = strndup((const char *)bytes, size);
    if (text && !is_large(text)) {
        const mowns_source source = {.path = "study", .json = text};
        mowns_study *loaded = NULL;
        mowns_error error;
        fuzz_judge(mowns_study_load(fuzz_registry(), &source, "csv", &loaded, &error), &error,
                   source.path);
        mowns_study_destroy(loaded);
    }
    free(text);
    return 0;
}
