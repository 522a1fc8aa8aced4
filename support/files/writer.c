#include "writer.h"

#include "decimal.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void keep_cause(writer *out)
{
    if (out->cause == 0)
        out->cause = errno != 0 ? errno : EIO;
}

mowns_status cannot_write(const char *name, int cause, mowns_error *error)
{
    char text[256] = "unknown cause";
    (void)strerror_r(cause, text, sizeof text);
    (void)mowns_fail(error, MOWNS_SYSTEM, "cannot write %s: %s", name, text);
    return MOWNS_SYSTEM;
}

mowns_status writer_open(writer *out, const char *path, const char *name, mowns_error *error)
{
    *out = (writer){.name = name, .numbers = newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    if (!out->numbers)
        return mowns_no_memory(error, name);
    out->file = fopen(path, "w+b");
    if (!out->file)
        keep_cause(out);
    return writer_check(out, error);
}

mowns_status writer_open_scratch(writer *out, const char *path, const char *name,
                                 mowns_error *error)
{
    const size_t size = strlen(path) + sizeof ".scratch";
    char *scratch = malloc(size);
    if (!scratch)
        return mowns_no_memory(error, name);
    (void)snprintf(scratch, size, "%s.scratch", path);
    const mowns_status status = writer_open(out, scratch, name, error);
    if (status == MOWNS_OK)
        (void)unlink(scratch);
    free(scratch);
    return status;
}

void writer_bytes(writer *out, const void *bytes, size_t size)
{
    if (out->cause == 0 && fwrite(bytes, 1, size, out->file) != size)
        keep_cause(out);
}

void writer_text(writer *out, const char *text)
{
    writer_bytes(out, text, strlen(text));
}

void writer_printf(writer *out, const char *format, ...)
{
    if (out->cause != 0)
        return;
    const locale_t before = uselocale(out->numbers);
    va_list arguments;
    va_start(arguments, format);
    if (vfprintf(out->file, format, arguments) < 0)
        keep_cause(out);
    va_end(arguments);
    (void)uselocale(before);
}

void writer_number(writer *out, double value)
{
    char text[DECIMAL_ROOM];
    const size_t length = decimal_exact(value, text);
    if (length > 0)
        writer_bytes(out, text, length);
    else
        writer_printf(out, "%.17g", value);
}

void writer_rounded(writer *out, double value, int digits)
{
    char text[DECIMAL_ROOM];
    const size_t length = decimal_rounded(value, digits, text);
    if (length > 0)
        writer_bytes(out, text, length);
    else
        writer_printf(out, "%.*g", digits, value);
}

void writer_seek(writer *out, off_t offset)
{
    if (out->cause == 0 && fseeko(out->file, offset, SEEK_SET) != 0)
        keep_cause(out);
}

void writer_read(writer *out, off_t offset, void *bytes, size_t size)
{
    memset(bytes, 0, size);
    if (fseeko(out->file, offset, SEEK_SET) != 0 ||
        (fread(bytes, 1, size, out->file) != size && ferror(out->file)))
        keep_cause(out);
}

void writer_resize(writer *out, off_t size)
{
    if (out->cause == 0 && (fflush(out->file) != 0 || ftruncate(fileno(out->file), size) != 0))
        keep_cause(out);
}

mowns_status writer_check(const writer *out, mowns_error *error)
{
    return out->cause == 0 ? MOWNS_OK : cannot_write(out->name, out->cause, error);
}

void writer_abandon(writer *out)
{
    if (out->file && fclose(out->file) != 0)
        keep_cause(out);
    if (out->numbers)
        freelocale(out->numbers);
    out->file = NULL;
    out->numbers = (locale_t)0;
}

mowns_status writer_close(writer *out, mowns_error *error)
{
    writer_abandon(out);
    return writer_check(out, error);
}
