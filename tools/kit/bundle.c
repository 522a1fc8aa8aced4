/* The files that the program carries. */
#include "kit.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *name, *text;
} files[] = {
#include "bundled.h"
};

path path_of(const char *format, ...)
{
    path made;
    va_list values;
    va_start(values, format);
    (void)vsnprintf(made.text, sizeof made.text, format, values);
    va_end(values);
    return made;
}

const char *bundle_text(const char *name)
{
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        if (strcmp(files[i].name, name) == 0)
            return files[i].text;
    return NULL;
}

mowns_status bundle_write(const char *name, const char *target, const char *kind,
                          const char *plugin, mowns_error *error)
{
    enum { MARK = sizeof "@NAME@" - 1 };
    FILE *file = fopen(target, "wx");
    for (const char *text = bundle_text(name); file && text && *text; text++) {
        const bool is_name = strncmp(text, "@NAME@", MARK) == 0;
        if (is_name || strncmp(text, "@KIND@", MARK) == 0) {
            (void)fputs(is_name ? plugin : kind, file);
            text += MARK - 1;
        } else {
            (void)putc(*text, file);
        }
    }
    const bool spoilt = file && ferror(file);
    if (!file || fclose(file) != 0 || spoilt)
        return mowns_fail(error, MOWNS_SYSTEM, "cannot write %s: %s", target, strerror(errno));
    return MOWNS_OK;
}
