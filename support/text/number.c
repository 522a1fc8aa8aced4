/* A number is rewritten as digits and a power of ten, "-15e-1", which strtod reads alike in every
 * locale. */
#include "text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_DIGITS = 512, POWER_DIGITS = 5, MOST_POWER = 9999 };

static bool digit_at(const char *at, const char *end)
{
    return at < end && *at >= '0' && *at <= '9';
}

static bool spells(text_span span, const char *lower)
{
    while (span.start < span.end && *lower && (*span.start | 0x20) == *lower) {
        span.start++;
        lower++;
    }
    return span.start == span.end && !*lower;
}

static bool not_finite(text_span span, double *value)
{
    *value = NAN;
    return spells(span, "nan") || spells(span, "inf") || spells(span, "infinity");
}

/* Fortran drops the letter before a power of three digits. */
static bool read_power(const char *at, const char *end, bool has_mark, int *power)
{
    const bool lettered = strchr("eEdDqQ", *at) != NULL;
    at += lettered;
    const bool has_sign = at < end && (*at == '+' || *at == '-');
    if (!lettered && !(has_mark && has_sign && end - at == 4))
        return false;
    const int sign = has_sign && *at == '-' ? -1 : 1;
    at += has_sign;
    if (at == end)
        return false;
    int size = 0;
    for (; digit_at(at, end); at++)
        size = size > MOST_POWER / 10 ? MOST_POWER : 10 * size + (*at - '0');
    *power += sign * size;
    return at == end;
}

static double compose(char *digits, size_t count, int power)
{
    digits[count++] = 'e';
    digits[count++] = power < 0 ? '-' : '+';
    for (int size = abs(power), k = POWER_DIGITS; k-- > 0; size /= 10)
        digits[count + (size_t)k] = (char)('0' + size % 10);
    digits[count + POWER_DIGITS] = '\0';
    return strtod(digits, NULL);
}

bool text_number(text_span span, double *value)
{
    const char *at = span.start;
    const bool negative = at < span.end && *at == '-';
    at += at < span.end && (*at == '-' || *at == '+');
    const text_span rest = {at, span.end};

    char digits[MOST_DIGITS + POWER_DIGITS + 3];
    size_t count = 0;
    int power = 0;
    while (count < MOST_DIGITS && digit_at(at, span.end))
        digits[count++] = *at++;
    const bool has_mark =
        at < span.end && (*at == '.' || (*at == ',' && digit_at(at + 1, span.end)));
    for (at += has_mark; has_mark && count < MOST_DIGITS && digit_at(at, span.end); power--)
        digits[count++] = *at++;
    if (count == 0)
        return not_finite(rest, value);
    if (at < span.end && !read_power(at, span.end, has_mark, &power))
        return false;
    const double size = compose(digits, count, power);
    *value = negative ? -size : size;
    return true;
}
