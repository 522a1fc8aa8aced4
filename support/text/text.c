#include "text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Sets the plain character that replaces a line end or a typeset mark, or '\0' to drop it. Returns
 * the number of bytes replaced. */
static size_t stand_in(const char *at, char *plain)
{
    static const struct {
        const char *bytes;
        char plain;
    } marks[] = {{"\r\n", '\n'},         {"\r", '\n'},           {"\x1A", '\0'},
                 {"\xEF\xBB\xBF", '\0'}, {"\xE2\x80\x8B", '\0'}, {"\xC2\xA0", ' '},
                 {"\xE2\x80\xAF", ' '},  {"\xE2\x88\x92", '-'}};
    for (size_t k = 0; k < sizeof marks / sizeof *marks; k++)
        if (!strncmp(at, marks[k].bytes, strlen(marks[k].bytes))) {
            *plain = marks[k].plain;
            return strlen(marks[k].bytes);
        }
    return 1;
}

static void tidy(char *text)
{
    char *to = text;
    for (const char *from = text; *from;) {
        char plain = *from;
        from += (plain >= ' ' && plain <= '~') || plain == '\n' ? 1 : stand_in(from, &plain);
        if (plain)
            *to++ = plain;
    }
    *to = '\0';
}

static const char *advice_on(const void *bytes, size_t size)
{
    static const char *const kinds[][2] = {
        {"\x1F\x8B", "; it is compressed, so unpack it with gunzip"},
        {"PK\3\4", "; if it is a workbook, save it as CSV"},
        {"#!TDV", "; it is binary Tecplot, so save it as Tecplot ASCII"},
        {"#!SZPLT", "; it is binary Tecplot, so save it as Tecplot ASCII"},
    };
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++)
        if (size >= strlen(kinds[k][0]) && !memcmp(bytes, kinds[k][0], strlen(kinds[k][0])))
            return kinds[k][1];
    return "";
}

mowns_status text_decode(const void *bytes, size_t size, const char *origin, char **text,
                         mowns_error *error)
{
    bool guessed = false;
    const mowns_status status = text_to_utf8(bytes, size, text, &guessed);
    if (status == MOWNS_OK)
        tidy(*text);
    else if (status == MOWNS_BAD_INPUT)
        (void)mowns_fail(error, status, "%s is not a text file%s", origin, advice_on(bytes, size));
    else
        (void)mowns_no_memory(error, origin);
    return status;
}

mowns_status text_read(const char *path, char **text, mowns_error *error)
{
    struct stat about;
    *text = NULL;
    if (stat(path, &about) != 0)
        return mowns_fail(error, MOWNS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(about.st_mode))
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s is not a regular file", path);
    if (about.st_size > TEXT_MOST_BYTES)
        return mowns_fail(error, MOWNS_BAD_INPUT, "%s is larger than the limit of 1 GiB for text",
                          path);
    FILE *file = fopen(path, "rb");
    if (!file)
        return mowns_fail(error, MOWNS_BAD_INPUT, "cannot read %s: %s", path, strerror(errno));
    const size_t size = (size_t)about.st_size;
    char *bytes = malloc(size + 1);
    mowns_status status = MOWNS_OK;
    if (!bytes)
        status = mowns_no_memory(error, path);
    else if (fread(bytes, 1, size, file) != size)
        status = mowns_fail(error, MOWNS_SYSTEM, "could not read all of %s", path);
    else
        status = text_decode(bytes, size, path, text, error);
    free(bytes);
    (void)fclose(file);
    return status;
}

bool text_line(const char **cursor, text_span *line)
{
    if (!**cursor)
        return false;
    line->start = *cursor;
    line->end = *cursor + strcspn(*cursor, "\n");
    *cursor = *line->end ? line->end + 1 : line->end;
    return true;
}

text_span text_trim(text_span span)
{
    while (span.start < span.end && (unsigned char)*span.start <= ' ')
        span.start++;
    while (span.start < span.end && (unsigned char)span.end[-1] <= ' ')
        span.end--;
    return span;
}

void text_copy(text_span span, char copy[TEXT_NAME_SIZE])
{
    size_t length = (size_t)(span.end - span.start);
    if (length >= TEXT_NAME_SIZE) {
        length = TEXT_NAME_SIZE - 1;
        while (length > 0 && ((unsigned char)span.start[length] & 0xC0U) == 0x80U)
            length--;
    }
    for (size_t i = 0; i < length; i++) {
        copy[i] = span.start[i];
        if ((unsigned char)copy[i] < ' ')
            copy[i] = ' ';
    }
    copy[length] = '\0';
}
