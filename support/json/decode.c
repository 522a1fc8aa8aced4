/* Finds a text file's encoding and converts it to UTF-8. */
#include "document.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

static bool begins(const char *bytes, size_t size, const char *mark, size_t length)
{
    return size >= length && memcmp(bytes, mark, length) == 0;
}

/* A byte-order mark tells the encoding. So do the zeros in the first character, which is ASCII. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (size < 4)
        return NULL;
    if (bytes[0] == 0 && bytes[1] == 0)
        return "UTF-32BE";
    if (bytes[2] == 0 && bytes[3] == 0)
        return "UTF-32LE";
    if (begins(bytes, size, "\xFF\xFE", 2) || bytes[1] == 0)
        return "UTF-16LE";
    if (begins(bytes, size, "\xFE\xFF", 2) || bytes[0] == 0)
        return "UTF-16BE";
    return NULL;
}

/* `text` has room for three bytes for each one read, and an end. */
static bool convert(const char *encoding, const char *bytes, size_t size, char *text)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    union {
        const char *given;
        char *for_iconv; /* which does not write through it */
    } from = {bytes};
    char *to = text;
    size_t room = 3 * size;
    const bool converted = iconv(converter, &from.for_iconv, &size, &to, &room) != (size_t)-1;
    (void)iconv_close(converter);
    *to = '\0';
    return converted && strlen(text) == (size_t)(to - text);
}

/* Five bytes mean nothing in Windows-1252, though they are letters in other code pages. */
static bool convert_code_page(const char *bytes, size_t size, char *text)
{
    char *known = malloc(size);
    if (!known)
        return false;
    for (size_t i = 0; i < size; i++)
        known[i] = (char)(bytes[i] && strchr("\x81\x8D\x8F\x90\x9D", bytes[i]) ? '?' : bytes[i]);
    const bool converted = convert("WINDOWS-1252", known, size, text);
    free(known);
    return converted;
}

static bool copy_utf8(const char *bytes, size_t size, char *text)
{
    memcpy(text, bytes, size);
    text[size] = '\0';
    json_t *checked = json_stringn(bytes, size);
    const bool valid = checked && strlen(text) == size;
    json_decref(checked);
    return valid;
}

char *decode_text(const char *bytes, size_t size, bool *guessed, mistakes *found)
{
    static const char mark[] = "\xEF\xBB\xBF";
    char *text = calloc(3 * size + sizeof mark, 1);
    if (!text) {
        found->no_memory = true;
        return NULL;
    }
    const char *wide = wide_encoding(bytes, size);
    bool decoded = wide ? convert(wide, bytes, size, text) : copy_utf8(bytes, size, text);
    *guessed = !decoded && !wide && !begins(bytes, size, mark, 3);
    if (*guessed)
        decoded = convert_code_page(bytes, size, text);
    if (!decoded) {
        mistakes_add(found, "this is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8");
        free(text);
        return NULL;
    }
    return text;
}
