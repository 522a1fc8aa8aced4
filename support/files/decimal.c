/* With |value| = m 2^e, the digits are the whole number nearest to
 *
 *     |value| 10^p = m 5^p / 2^(-e - p),
 *
 * which 128 bits hold exactly while 0 <= p <= 31. */
#include "decimal.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MOST_DIGITS = 17, SAFE_DIGITS = 15 };

/* digits 10^(exponent + 1 - count) */
typedef struct decimal {
    uint64_t digits;
    int count, exponent;
    bool reads_back;
} decimal;

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

static wide power_of_five(int p)
{
    static const uint64_t small[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t large[] = {1, 390625, 152587890625, 59604644775390625};
    return (wide)small[p % 8] * large[p / 8];
}

static bool round_to(double size, int count, decimal *result)
{
    int e = 0;
    const uint64_t m = (uint64_t)(frexp(size, &e) * 0x1p53);
    const wide limit = power_of_five(count) << count;

    /* The decimal exponent is this or the next. */
    for (int exponent = (int)floor((e - 1) * 0.30102999566398120);; exponent++) {
        const int p = count - 1 - exponent;
        const int shift = 53 - e - p;
        if (p < 0 || p > 31 || shift < 1 || shift > 126)
            return false;
        const wide spacing = power_of_five(p); /* of doubles, on this scale */
        const wide scaled = m * spacing;
        const wide half = (wide)1 << (shift - 1);
        const wide rest = scaled & (2 * half - 1);
        wide digits = scaled >> shift;
        const bool up = rest > half || (rest == half && digits % 2 == 1);
        digits += up;
        if (digits >= limit)
            continue;

        /* Below a power of two, doubles lie twice as close. */
        const wide miss = up ? 2 * half - rest : rest;
        const bool reads_back = miss <= spacing / (m == UINT64_C(1) << 52U ? 4 : 2);
        *result = (decimal){(uint64_t)digits, count, exponent, reads_back};
        return true;
    }
}
#else
static bool round_to(double size, int count, decimal *result)
{
    (void)size, (void)count, (void)result;
    return false;
}
#endif

static char *put(char *end, const char *text, int length)
{
    memcpy(end, text, (size_t)length);
    return end + length;
}

/* Figures with a point after the first `whole` of them, and no zeros trailing that point. */
static char *put_figures(char *end, decimal number, int whole)
{
    char figures[MOST_DIGITS];
    memset(figures, '0', sizeof figures);
    for (int i = number.count; i-- > 0; number.digits /= 10)
        figures[i] = (char)('0' + number.digits % 10);
    int count = number.count;
    while (count > 1 && figures[count - 1] == '0')
        count--;
    end = put(end, figures, whole);
    if (count <= whole)
        return end;
    return put(put(end, ".", whole > 0), figures + whole, count - whole);
}

static size_t lay_out(bool negative, decimal number, char *text)
{
    char *end = put(text, "-", negative);
    if (number.exponent >= 0) {
        end = put_figures(end, number, number.exponent + 1);
    } else if (number.exponent >= -4) {
        end = put_figures(put(end, "0.000", 1 - number.exponent), number, 0);
    } else {
        end = put(put_figures(end, number, 1), "e-", 2);
        *end++ = (char)('0' - number.exponent / 10);
        *end++ = (char)('0' - number.exponent % 10);
    }
    return (size_t)(end - text);
}

size_t decimal_rounded(double value, int digits, char text[DECIMAL_ROOM])
{
    decimal number = {.count = 1};
    if (!isfinite(value) || (value != 0.0 && !round_to(fabs(value), digits, &number)))
        return 0;
    return lay_out(signbit(value) != 0, number, text);
}

size_t decimal_exact(double value, char text[DECIMAL_ROOM])
{
    decimal number = {0};
    if (isnormal(value) && round_to(fabs(value), SAFE_DIGITS, &number) && number.reads_back)
        return lay_out(value < 0.0, number, text);
    return decimal_rounded(value, MOST_DIGITS, text);
}
