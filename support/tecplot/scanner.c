/* The tokens of a Tecplot file. */
#include "parser.h"

#include <math.h>
#include <string.h>

static bool separates(const tecplot_scanner *s, const char *at)
{
    if (*at == ',')
        return !s->decimal_commas || at[1] < '0' || at[1] > '9';
    return (unsigned char)*at <= ' ' || *at == '=' || *at == ';' || (*at == '\\' && at[1] == '\n');
}

/* A string that is not closed ends with its line. */
static const char *string_end(const char *at, char quote)
{
    while (*at && *at != quote && *at != '\n')
        at += *at == '\\' && at[1] ? 2 : 1;
    return at;
}

/* A token that opens with a bracket is a list, which may run over several lines. */
static const char *word_end(const tecplot_scanner *s)
{
    const char *at = s->at;
    const bool list = *at == '(' || *at == '[';
    for (int depth = 0; *at && (*at != '\n' || list); at++) {
        if (depth <= 0 && (separates(s, at) || *at == '"'))
            break;
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
    }
    return at;
}

bool tecplot_next(tecplot_scanner *s)
{
    for (const char *at = s->token.start; at != s->token.end; at++)
        s->line += *at == '\n';
    while (*s->at && (separates(s, s->at) || *s->at == '#')) {
        s->line += *s->at == '\n';
        s->at += *s->at == '#' ? strcspn(s->at, "\n") : 1;
    }
    const char first = *s->at;
    s->ended = !first;
    s->quoted = first == '"' || first == '\'';
    s->at += s->quoted;
    s->token = (text_span){s->at, s->quoted ? string_end(s->at, first) : word_end(s)};
    s->at = s->token.end + (s->quoted && *s->token.end == first);
    return !s->ended;
}

void tecplot_copy(const tecplot_scanner *s, char copy[TEXT_NAME_SIZE])
{
    text_copy(text_trim(s->token), copy);
    char *to = copy;
    for (const char *from = copy; *from; from++) {
        from += *from == '\\' && from[1] && strchr("\\\"' ", from[1]);
        *to++ = *from;
    }
    *to = '\0';
}

bool tecplot_is_word(const tecplot_scanner *s, const char *words)
{
    const size_t length = (size_t)(s->token.end - s->token.start);
    for (const char *word = words; *word; word += *word == '|') {
        size_t same = 0;
        const size_t size = strcspn(word, "|");
        while (size == length && same < size && (s->token.start[same] | 0x20) == word[same])
            same++;
        if (same == size)
            return true;
        word += size;
    }
    return false;
}

bool tecplot_is_key(const tecplot_scanner *s)
{
    return !s->quoted && s->at[strspn(s->at, " \t\n")] == '=';
}

bool tecplot_is_record(const tecplot_scanner *s)
{
    return !s->quoted && tecplot_is_word(s, "zone|text|geometry|customlabels|title|filetype|"
                                            "variables|datasetauxdata|varauxdata");
}

bool tecplot_is_values(const tecplot_scanner *s, double *value, size_t *count)
{
    const char *star = memchr(s->token.start, '*', (size_t)(s->token.end - s->token.start));
    double repeats = 1.0;
    if (s->quoted || (star && !text_number((text_span){s->token.start, star}, &repeats)) ||
        !(repeats >= 1.0 && repeats <= TECPLOT_MOST_VALUES) || (star && repeats != floor(repeats)))
        return false;
    *count = (size_t)repeats;
    return text_number((text_span){star ? star + 1 : s->token.start, s->token.end}, value);
}

mowns_status tecplot_refuse(const tecplot_scanner *s, const char *why, mowns_error *error)
{
    char token[TEXT_NAME_SIZE];
    text_copy(s->token, token);
    (void)mowns_fail(error, MOWNS_BAD_INPUT, "%s, line %zu, at \"%s\": %s", s->origin, s->line,
                     token, why);
    return MOWNS_BAD_INPUT;
}
