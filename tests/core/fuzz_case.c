/* The case reader: encodings, JSON, --set and validation. The input is a case file, and after each
 * byte 0x1E a setting. */
#include "fuzz_host.h"

#include <stdlib.h>
#include <string.h>

enum { SEPARATOR = 0x1E, MOST_SETTINGS = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    char *settings[MOST_SETTINGS + 1] = {0};
    for (size_t count = 0, end = size; end-- > 0 && count < MOST_SETTINGS;)
        if (bytes[end] == SEPARATOR) {
            settings[count++] = strndup((const char *)bytes + end + 1, size - end - 1);
            size = end;
        }
    const mowns_source source = {.path = fuzz_file(bytes, size),
                                 .overrides = (const char *const *)settings};
    mowns_case *loaded = NULL;
    mowns_error error;
    fuzz_judge(mowns_case_load(fuzz_registry(), &source, &loaded, &error), &error, source.path);
    mowns_case_destroy(loaded);
    for (size_t i = 0; i < MOST_SETTINGS; i++)
        free(settings[i]);
    return 0;
}
