/* Numbers, words and text, as people type them. */
#include "document.h"

#include "text/text.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static phrase held_by(const token *word)
{
    const size_t most = sizeof(phrase) - 1;
    return phrase_of("%.*s", (int)(word->length < most ? word->length : most), word->start);
}

/* JSON's numbers, and also .5, 298., +1, Fortran's 1d6 and a typeset minus sign. NULL for any other
 * word, and for a number too large to hold. A table's 0,5 and 1.0-100 are refused here, where they
 * could be a list and a difference. */
static json_t *number_in(const char *word, size_t length)
{
    static const char minus[] = u8"\u2212";
    char plain[sizeof(phrase)], *to = plain, *end = NULL;
    if (length == 0 || length >= sizeof plain)
        return NULL;
    for (const char *c = word; c < word + length; c++) {
        const bool typeset = strncmp(c, minus, sizeof minus - 1) == 0;
        const bool sign = typeset || *c == '+' || *c == '-';
        if (sign ? to > plain && !strchr("eEdD", to[-1]) : !strchr("0123456789.eEdD", *c))
            return NULL;
        *to++ = (char)(typeset ? '-' : *c);
        c += typeset ? sizeof minus - 2 : 0;
    }
    *to = '\0';
    errno = 0;
    const long long whole = strtoll(plain, &end, 10);
    if (*end == '\0' && errno == 0)
        return json_integer(whole);
    double number = 0.0;
    return text_number((text_span){plain, to}, &number) && isfinite(number) ? json_real(number)
                                                                            : NULL;
}

static const char *advice_on(const char *word)
{
    const char *bare = word + strspn(word, "+-");
    if (strchr(word, ','))
        return "write a number with a decimal point, and no commas";
    if (strstr(word, u8"\u2013"))
        return "write a minus sign as a plain hyphen (-)";
    if (strncasecmp(bare, "nan", 4) == 0 || strcasecmp(bare, "inf") == 0 ||
        strcasecmp(bare, "infinity") == 0)
        return "a number must be finite";
    if (strcspn(bare + strspn(bare, "."), "0123456789") == 0)
        return "write a number such as 1.5e6, below 1e308, with no unit or arithmetic";
    return "text needs straight double quotes (\")";
}

static json_t *word_value(const token *word, mistakes *found)
{
    json_t *number = number_in(word->start, word->length);
    if (number)
        return number;
    const phrase typed = held_by(word);
    const char *const names[] = {"true", "false", "null"};
    json_t *const values[] = {json_true(), json_false(), json_null()};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcasecmp(typed.text, names[i]) != 0)
            continue;
        if (strcmp(typed.text, names[i]) != 0)
            mistakes_add(found, "line %d: write %s as %s", word->line, typed.text, names[i]);
        return values[i];
    }
    mistakes_add(found, "line %d: cannot read %s; %s", word->line, phrase_quoted(typed.text).text,
                 advice_on(typed.text));
    return json_stringn(word->start, word->length);
}

/* Jansson undoes the escapes. */
static json_t *text_value(const token *text, mistakes *found)
{
    if (text->kind != TOKEN_TEXT || !memchr(text->start, '\\', text->length))
        return json_stringn(text->start, text->length);
    json_error_t fault;
    json_t *value = json_loadb(text->start - 1, text->length + 2, JSON_DECODE_ANY, &fault);
    if (value)
        return value;
    mistakes_add(found, "line %d: cannot read %s; %s", text->line, token_phrase(text).text,
                 json_error_code(&fault) == json_error_null_character
                     ? "text cannot hold \\u0000"
                     : "write a backslash as \\\\ and a tab as \\t, and save the file as UTF-8");
    return json_stringn(text->start, text->length);
}

json_t *document_scalar(const token *scalar, mistakes *found)
{
    json_t *value =
        scalar->kind == TOKEN_WORD ? word_value(scalar, found) : text_value(scalar, found);
    found->no_memory |= !value;
    return value;
}

phrase token_phrase(const token *shown)
{
    return shown->kind == TOKEN_END ? phrase_of("the end of the file")
                                    : phrase_quoted(held_by(shown).text);
}

json_t *document_value(const char *text)
{
    json_t *value = json_loads(text, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, NULL);
    if (!value)
        value = number_in(text, strlen(text));
    return value ? value : json_string(text);
}
