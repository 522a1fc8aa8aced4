/* Names of columns: which marks in them count, and where the sign and the unit stand. */
#include "spelling.h"

#include <string.h>

static text_span whole_of(const char *name)
{
    return text_trim((text_span){name, name + strlen(name)});
}

/* Moves past the minus sign of -Cp or (-Cp), and tells whether there is one. */
static bool skip_minus(text_span *name)
{
    const char *at = name->start;
    while (at < name->end && strchr("( $", *at))
        at++;
    if (at == name->end || *at != '-')
        return false;
    name->start = at + 1;
    return true;
}

/* A k after a name is the kelvin on a temperature, and otherwise a vector's third index. */
static bool is_index_k(text_span stem, text_span suffix)
{
    const spelling letters = spelling_of(stem, AS_NAME);
    return spelling_among(suffix, "k", AS_NAME) && *letters.letters != 't' &&
           !strstr(letters.letters, "temp");
}

/* The brackets of Velocity[0], Re(u), u (real) and -(Cp) belong to the name. */
static bool is_part_of_name(text_span stem, text_span bracket)
{
    static const char parts[] = "re|im|real|imag|imaginary";
    const bool index = stem.end[-1] != ' ' && *bracket.start == '[' &&
                       (spelling_among(bracket, "0|1|2|i|j", AS_NAME) || is_index_k(stem, bracket));
    return index || spelling_among(stem, "", AS_NAME) || spelling_among(bracket, parts, AS_NAME) ||
           (spelling_among(stem, parts, AS_NAME) && !text_unit_alone(bracket).known);
}

/* The bracket that ends the name, or an empty span. */
static text_span last_bracket(text_span name)
{
    if (name.start == name.end || !strchr("])", name.end[-1]))
        return (text_span){name.end, name.end};
    int depth = 0;
    for (const char *at = name.end - 1; at > name.start; at--) {
        depth += (*at == ']' || *at == ')') - (*at == '[' || *at == '(');
        if (depth == 0)
            return (text_span){at, name.end};
    }
    return (text_span){name.end, name.end};
}

/* Cuts the unit off the name, and returns it. Without brackets, only those units count that are
 * not also common subscripts, as "in" and "bar" are. */
static text_span cut_unit(text_span *name)
{
    static const char suffixes[] = "m|mm|cm|ft|inch|m/s|ft/s|1/m|pa|hpa|kpa|mbar|psi|psia|psig|k|"
                                   "degc|degf|kg/m3|%|%c|percent|pct";
    const text_span bracket = last_bracket(*name);
    if (bracket.start < bracket.end &&
        !is_part_of_name((text_span){name->start, bracket.start}, bracket)) {
        name->end = bracket.start;
        return bracket;
    }
    for (const char *at = name->start + 1; at < name->end; at++) {
        const text_span stem = {name->start, at}, unit = {at + (*at != '%'), name->end};
        if (strchr("_/, %", *at) && spelling_among(unit, suffixes, AS_UNIT) &&
            !is_index_k(stem, unit)) {
            *name = stem;
            return unit;
        }
    }
    return (text_span){name->end, name->end};
}

bool text_is_one_of(const char *name, const char *choices)
{
    text_span stem = whole_of(name);
    if (stem.start == stem.end)
        return false;
    if (spelling_among(stem, choices, AS_NAME))
        return true;
    (void)skip_minus(&stem);
    (void)cut_unit(&stem);
    return spelling_among(stem, choices, AS_NAME);
}

text_unit text_unit_of(const char *name)
{
    text_span stem = whole_of(name);
    const bool negative = skip_minus(&stem);
    const text_span written = cut_unit(&stem);
    text_unit unit =
        written.start < written.end ? text_unit_alone(written) : (text_unit){.factor = 1.0};
    unit.factor *= negative ? -1.0 : 1.0;
    return unit;
}

void text_stem(const char *name, char stem[TEXT_NAME_SIZE])
{
    text_span span = whole_of(name);
    (void)skip_minus(&span);
    (void)cut_unit(&span);
    text_copy(text_trim(span), stem);
}
