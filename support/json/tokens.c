#include "tokens.h"

#include <string.h>

/* The length of whichever of the marks `at` begins with, or 0. The list ends with NULL. */
static size_t mark_at(const char *at, const char *const *marks)
{
    for (; *marks; marks++)
        if (at[0] == (*marks)[0] && strncmp(at, *marks, strlen(*marks)) == 0)
            return strlen(*marks);
    return 0;
}

/* Besides the usual: the end-of-file mark of DOS, and what text picks up when it is copied from a
 * page: no-break, thin, zero-width and ideographic spaces, and a byte-order mark. */
static size_t space_at(const char *at)
{
    static const char *const wide[] = {u8"\u00A0", u8"\u2009", u8"\u200B", u8"\u202F",
                                       u8"\u3000", u8"\uFEFF", NULL};
    return *at && strchr(" \t\r\n\f\x1A", *at) ? 1 : mark_at(at, wide);
}

static size_t quote_at(const char *at)
{
    static const char *const quotes[] = {"\"",       "'",        u8"\u2018", u8"\u2019",
                                         u8"\u201C", u8"\u201D", u8"\u201E", NULL};
    return mark_at(at, quotes);
}

static bool is_comment(const char *at)
{
    return at[0] == '#' || (at[0] == '/' && (at[1] == '/' || at[1] == '*'));
}

/* It stops at a comment that is never closed. */
static const char *skip_filler(const char *at, int *line)
{
    for (;;) {
        const char *end = at + space_at(at);
        if (at[0] == '/' && at[1] == '*') {
            const char *close = strstr(at + 2, "*/");
            end = close ? close + 2 : at;
        } else if (is_comment(at)) {
            end = at + strcspn(at, "\r\n");
        }
        if (end == at)
            return at;
        for (; at < end; at++)
            *line += at[0] == '\n' || (at[0] == '\r' && at[1] != '\n');
    }
}

static const char *word_end(const char *at)
{
    while (!strchr("{}[]:,\"", *at) && !space_at(at) && !is_comment(at))
        at++;
    return at;
}

static token quoted(const char *open, int line)
{
    const bool straight = *open == '"';
    const char *start = open + quote_at(open), *end = start;
    for (; !strchr("\r\n", *end); end++) {
        const size_t close = straight ? *end == '"' : quote_at(end);
        if (close > 0)
            return (token){straight ? TOKEN_TEXT : TOKEN_MISQUOTED, line, start,
                           (size_t)(end - start), end + close};
        if (end[0] == '\\' && !strchr("\r\n", end[1]))
            end++;
    }
    return (token){TOKEN_OPEN_TEXT, line, start, (size_t)(end - start), end};
}

token token_after(const token *last)
{
    int line = last->line;
    const char *at = skip_filler(last->rest, &line);
    if (*at == '\0' || is_comment(at))
        return (token){*at ? TOKEN_OPEN_COMMENT : TOKEN_END, line, at, 0, at};
    if (strchr("{}[]:,", *at))
        return (token){*at, line, at, 1, at + 1};
    if (quote_at(at))
        return quoted(at, line);
    const char *end = word_end(at);
    return (token){TOKEN_WORD, line, at, (size_t)(end - at), end};
}

token token_first(const char *text)
{
    return token_after(&(token){.line = 1, .rest = text});
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

void token_join_digits(token *word)
{
    while (is_digit(word->rest[-1]) && word->rest[0] == ',' && is_digit(word->rest[1]))
        word->rest = word_end(word->rest + 1);
    word->length = (size_t)(word->rest - word->start);
}
