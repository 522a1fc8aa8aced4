/* Finds a text file's encoding and converts it to UTF-8. */
#include "text.h"

#include <iconv.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

/* A byte-order mark tells the encoding. So do the zeros in the first character, which is ASCII. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (size < 2)
        return NULL;
    if (size >= 4 && bytes[0] == 0 && bytes[1] == 0)
        return "UTF-32BE";
    if (size >= 4 && bytes[2] == 0 && bytes[3] == 0)
        return "UTF-32LE";
    if (memcmp(bytes, "\xFF\xFE", 2) == 0 || bytes[1] == 0)
        return "UTF-16LE";
    if (memcmp(bytes, "\xFE\xFF", 2) == 0 || bytes[0] == 0)
        return "UTF-16BE";
    return NULL;
}

static bool is_utf8(const char *bytes, size_t size)
{
    unsigned bits = 0;
    for (size_t i = 0; i < size; i++)
        bits |= (unsigned char)bytes[i];
    if (bits < 0x80)
        return true;
    json_t *checked = json_stringn(bytes, size);
    const bool valid = checked != NULL;
    json_decref(checked);
    return valid;
}

/* `text` holds three bytes for each one read. With `lenient`, a byte that has no meaning in the
 * encoding becomes a question mark. Returns the end of the text, or NULL. */
static char *convert(const char *encoding, bool lenient, const char *bytes, size_t size, char *text)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return NULL;
    char *from = NULL; /* iconv only reads through it, but does not say const */
    memcpy(&from, &bytes, sizeof from);
    size_t space = 3 * size;
    while (iconv(converter, &from, &size, &text, &space) == (size_t)-1 && lenient) {
        *text++ = '?';
        from++, size--, space--;
    }
    (void)iconv_close(converter);
    return size == 0 ? text : NULL;
}

mowns_status text_to_utf8(const char *bytes, size_t size, char **text, bool *guessed)
{
    const char *wide = wide_encoding(bytes, size);
    const size_t mark = size >= 3 && memcmp(bytes, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    *guessed = !wide && !is_utf8(bytes, size);
    const char *encoding = *guessed ? "WINDOWS-1252" : wide;
    *text = malloc((encoding ? 3 * size : size) + 1);
    if (!*text)
        return MOWNS_SYSTEM;
    char *end = *text + size;
    if (encoding)
        end = convert(encoding, *guessed, bytes + mark, size - mark, *text);
    else if (size > 0)
        memcpy(*text, bytes, size);
    if (end && !memchr(*text, '\0', (size_t)(end - *text))) {
        *end = '\0';
        return MOWNS_OK;
    }
    free(*text);
    *text = NULL;
    return MOWNS_BAD_INPUT;
}
