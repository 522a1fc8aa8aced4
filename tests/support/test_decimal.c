/* The quick decimals against the C library's. */
#include "files/decimal.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

/* Returns how many of the three spellings were served. */
static size_t check(double value)
{
    size_t served = 0;
    for (int digits = 9; digits <= 17; digits += 8) {
        char text[DECIMAL_ROOM + 1] = "", expected[DECIMAL_ROOM];
        if (decimal_rounded(value, digits, text) == 0)
            continue;
        (void)snprintf(expected, sizeof expected, "%.*g", digits, value);
        assert_string_equal(text, expected);
        served++;
    }
    char text[DECIMAL_ROOM + 1] = "";
    if (decimal_exact(value, text) == 0)
        return served;
    if (strtod(text, NULL) != value)
        fail_msg("%a was written as %s", value, text);
    return served + 1;
}

static void random_numbers(void **state)
{
    (void)state;
    uint64_t bits = 1;
    for (int i = 0; i < 100000; i++) {
        bits = bits * 6364136223846793005U + 1442695040888963407U;
        const double value = ldexp(1.0 + 0x1p-52 * (double)(bits >> 12U), i % 200 - 110);
        const size_t served = check(i % 3 == 0 ? -value : value);
        assert_true(served == 3 || value < 1e-14 || value > 1e8 || sizeof(void *) < 8);
    }
}

static void check_with_neighbours(double value)
{
    (void)check(nextafter(value, 0.0));
    (void)check(value);
    (void)check(nextafter(value, INFINITY));
}

static void edges_and_ties(void **state)
{
    (void)state;
    for (int power = -1074; power <= 1023; power++) {
        check_with_neighbours(ldexp(1.0, power));
        check_with_neighbours(ldexp(3.0, power));
    }
    for (int power = -30; power <= 30; power++) {
        check_with_neighbours(pow(10.0, power));
        check_with_neighbours(9.999999995 * pow(10.0, power));
    }
    for (int i = 0; i < 100; i++)
        check_with_neighbours(123456700.5 + i);
    (void)check(-0.0);
}

static void short_numbers_stay_short(void **state)
{
    (void)state;
    static const char *const spellings[] = {"0", "400", "0.1", "-0.0344", "2.5e-07", "1e-05"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings && sizeof(void *) >= 8; i++) {
        char text[DECIMAL_ROOM + 1] = "";
        (void)decimal_exact(strtod(spellings[i], NULL), text);
        assert_string_equal(text, spellings[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_numbers),
                                       cmocka_unit_test(edges_and_ties),
                                       cmocka_unit_test(short_numbers_stay_short)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
