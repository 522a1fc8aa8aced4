/* Names of columns, and the units written in them. */
#include "text.h"

#include <string.h>

static const struct {
    const char *spellings;
    double factor, offset;
} units[] = {
    {"|1|nd|nondim|dimensionless|m|meter|meters|metre|metres|ms|ms1|mps|k|kelvin|pa|pascal|nm2|"
     "kgm3|1m|m1|kgm2s|kgm2s1|jm3|jkg|pas|kgm1s2|kgms2",
     1.0, 0.0},
    {"mm|mms", 1e-3, 0.0},
    {"cm|cms", 1e-2, 0.0},
    {"um|\xC2\xB5m|\xCE\xBCm|micron", 1e-6, 0.0},
    {"in|inch|inches", 0.0254, 0.0},
    {"ft|feet|fts|fts1|fps", 0.3048, 0.0},
    {"kms|kpa|1mm|mm1|gcm3", 1e3, 0.0},
    {"kmh", 1.0 / 3.6, 0.0},
    {"hpa|mbar", 1e2, 0.0},
    {"bar", 1e5, 0.0},
    {"mpa", 1e6, 0.0},
    {"atm", 101325.0, 0.0},
    {"psi|psia", 6894.757293168361, 0.0},
    {"psf|lbfft2", 47.88025898033584, 0.0},
    {"slugft3|slugsft3", 515.3788183931961, 0.0},
    {"c|degc|\xC2\xB0\x63|celsius", 1.0, 273.15},
    {"degf|\xC2\xB0\x66", 5.0 / 9.0, 459.67 * 5.0 / 9.0},
    {"r|degr|\xC2\xB0r|rankine", 5.0 / 9.0, 0.0},
};

/* The next letter or digit in lower case, or 0 at the end. A star counts: H* is not H. */
static int next_letter(text_span *span)
{
    while (span->start < span->end) {
        const int c = (unsigned char)*span->start++;
        if (c >= 'A' && c <= 'Z')
            return c - 'A' + 'a';
        if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '*' || c >= 0x80)
            return c;
    }
    return 0;
}

static bool alike(text_span a, text_span b)
{
    for (;;) {
        const int letter = next_letter(&a);
        if (letter != next_letter(&b))
            return false;
        if (!letter)
            return true;
    }
}

static bool among(text_span name, const char *choices)
{
    for (;;) {
        const text_span choice = {choices, choices + strcspn(choices, "|")};
        if (alike(name, choice))
            return true;
        if (!*choice.end)
            return false;
        choices = choice.end + 1;
    }
}

/* Where the unit begins, or the end of the name. Velocity[0] and Velocity[i] have none. */
static const char *unit_start(text_span name)
{
    const char *last = name.end - (name.start < name.end);
    if (*last == ']' || *last == ')') {
        int depth = 0;
        for (const char *at = last; at > name.start; at--) {
            depth += (*at == ']' || *at == ')') - (*at == '[' || *at == '(');
            if (depth == 0)
                return at[-1] != ' ' && *at == '[' && among((text_span){at, last}, "0|1|2|i|j|k")
                           ? name.end
                           : at;
        }
    }
    for (const char *at = name.start + 1; at < name.end; at++)
        if (strchr("_/, ", *at) && among((text_span){at, name.end}, "m|mm|cm|ms|pa|kpa|k|kgm3"))
            return at;
    return name.end;
}

bool text_is_one_of(const char *name, const char *choices)
{
    const text_span whole = text_trim((text_span){name, name + strlen(name)});
    return whole.start < whole.end &&
           (among(whole, choices) || among((text_span){whole.start, unit_start(whole)}, choices));
}

static text_unit look_up(text_span unit)
{
    for (size_t k = 0; k < sizeof units / sizeof *units; k++)
        if (among(unit, units[k].spellings))
            return (text_unit){units[k].factor, units[k].offset, true, true};
    return (text_unit){.factor = 1.0, .stated = true};
}

text_unit text_unit_of(const char *name)
{
    const text_span whole = text_trim((text_span){name, name + strlen(name)});
    const text_span unit = {unit_start(whole), whole.end};
    return among(unit, "|1|nd|nondim|dimensionless") ? (text_unit){.factor = 1.0} : look_up(unit);
}

bool text_is_unit(text_span span)
{
    return span.start == span.end || *span.start == '[' || *span.start == '(' ||
           look_up(span).known;
}
