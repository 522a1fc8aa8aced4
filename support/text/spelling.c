/* Comparing names, and units, by the characters that carry their meaning. */
#include "spelling.h"

#include <string.h>

/* Sets the plain spelling of the character or word at `at`. Returns its length, or 0. */
static size_t plain_form(const char *at, const char *end, const char **plain)
{
    static const char *const forms[][2] = {
        {"\xE2\x88\x9E", "inf"}, {"infty", "inf"},      {"infinity", "inf"},
        {"\xC2\xB0", "deg"},     {"\xC2\xBA", "deg"},   {"\xC2\xB5", "u"},
        {"\xC2\xB9", "1"},       {"\xC2\xB2", "2"},     {"\xC2\xB3", "3"},
        {"\xC2\xB7", " "},       {"\xE2\x81\xBB", "-"}, {"\xE2\x88\x92", "-"},
        {"\xE2\x80\x93", "-"},   {"\xE2\x80\xB2", "'"},
    };
    for (size_t k = 0; k < sizeof forms / sizeof *forms; k++) {
        const size_t length = *at == *forms[k][0] ? strlen(forms[k][0]) : 0;
        if (length && length <= (size_t)(end - at) && !memcmp(at, forms[k][0], length)) {
            *plain = forms[k][1];
            return length;
        }
    }
    return 0;
}

static void append(spelling *to, size_t *count, char c, spelling_kind kind)
{
    char *joint = &to->joints[*count];
    if ((c == '/' || c == '-') && !*joint)
        *joint = c;
    else if (strchr(" \t_.,:;\"()[]{}<>$\\", c) || (kind == AS_UNIT && strchr("^*", c)))
        return;
    else if (*count + 1 == TEXT_NAME_SIZE)
        to->too_long = true;
    else
        to->letters[(*count)++] = (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

spelling spelling_of(text_span text, spelling_kind kind)
{
    spelling made = {0};
    size_t count = 0;
    for (const char *at = text.start; at < text.end;) {
        const char own[2] = {*at}, *plain = own;
        const size_t length = plain_form(at, text.end, &plain);
        for (; *plain; plain++)
            append(&made, &count, *plain, kind);
        if (*at == ' ' && at - text.start >= 2 && at[-1] == '-' && at[-2] == ' ')
            made.joints[count] = '=';
        at += length ? length : 1;
    }
    return made;
}

/* A name may leave out a choice's stroke, as x_c does for x/c, and may join its words by hyphens.
 */
static bool joints_agree(char name, char choice, bool between_letters)
{
    const bool dash = name == '-' || name == '=';
    if (choice == '/')
        return !dash;
    if (choice == '=' || !between_letters)
        return choice ? dash : !name;
    return name != '/';
}

static bool alike(const spelling *name, const spelling *choice)
{
    if (name->too_long || choice->too_long || strcmp(name->letters, choice->letters) != 0)
        return false;
    const size_t count = strlen(name->letters);
    for (size_t k = 0; k <= count; k++)
        if (!joints_agree(name->joints[k], choice->joints[k], k > 0 && k < count))
            return false;
    return true;
}

bool spelling_among(text_span text, const char *choices, spelling_kind kind)
{
    const spelling name = spelling_of(text, kind);
    for (;;) {
        const text_span span = {choices, choices + strcspn(choices, "|")};
        const spelling choice = spelling_of(span, kind);
        if (alike(&name, &choice))
            return true;
        if (!*span.end)
            return false;
        choices = span.end + 1;
    }
}
