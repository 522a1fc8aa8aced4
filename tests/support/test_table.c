/* Tables as users save them give the clean table, or a message that names the line. */
#include "support.h"
#include "table/table.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static const double x_expected[] = {0.0, 0.5, 1.25}, cp_expected[] = {1.0, -0.001, -12.5};

static mowns_status take(const char *bytes, size_t size, double *x, double *cp, mowns_error *error)
{
    table t;
    int x_column = 0, cp_column = 0;
    mowns_status status = table_parse(bytes, size, "t.csv", &t, error);
    if (status == MOWNS_OK && t.rows != 3)
        status = mowns_fail(error, MOWNS_SYSTEM, "%zu rows", t.rows);
    status = status ? status : table_require(&t, "x", "x", &x_column, error);
    status = status ? status : table_require(&t, "cp", "the pressure", &cp_column, error);
    status = status ? status : table_take(&t, x_column, x, error);
    status = status ? status : table_take(&t, cp_column, cp, error);
    status = status ? status : table_rising(&t, x_column, 0, t.rows, error);
    table_free(&t);
    return status;
}

static void expect_clean(const char *bytes, size_t size)
{
    double x[3] = {0}, cp[3] = {0};
    mowns_error error;
    if (take(bytes, size, x, cp, &error) != MOWNS_OK)
        fail_msg("%s\n%s", bytes, error.message);
    assert_memory_equal(x, x_expected, sizeof x);
    assert_memory_equal(cp, cp_expected, sizeof cp);
}

static void every_dialect_gives_the_same_table(void **state)
{
    static const char *const texts[] = {
        "x,cp\n0,1\n0.5,-0.001\n1.25,-12.5\n",
        "\xEF\xBB\xBFX, Cp\r\n0, 1\r\n\r\n0.5, -1e-3\r\n1.25, -12.5",
        "x;cp\r0;1\r0,5;-0,001\r;\r1,25;-12,5\r",
        "x\tcp\tnote\n0\t1\n0,5\t-1,0E-3\tsee 4\n1,25\t-12,5\t\n",
        "x cp\n0,0 1,0\n0,5 -0,001\n1,25 -12,5\n",
        "\"x\",\"cp\"\n\"0\",\"1\"\n\"0,5\",\"-0,001\"\n\"1,25\",\"-12,5\"\n",
        "Run 7, 20\xB0\n\n x  CP\n-----\n 0.0D0 +1.D0\n 5.0d-1 -1.0D-3\n .125+001 -12.5\nEND\n",
        "NACA 0012\n#  x  Cp\n 0.00000  1.00000\n 0.50000 -0.00100\n 1.25000-12.50000\n",
        "NACA 0012\n Alfa = 2 Re = 0 Xflap,Yflap = 0 0\n# x y Cp\n0 0 1\n.5 0 -.001\n1.25 0 -12.5",
        "# s x y Ue/Vinf Cp H K\n0 0 0 1 1 2\n1 .5 0 1 -.001\n2 1.25 0 1 -12.5\n",
        "x [mm] cp [-]\n0 1\n# half way\n500 -0.001\n1250 \xE2\x88\x92\x31\x32.5\n",
        "x,cp\nmm,-\n0,1\n500,-0.001\n1250,-12.5\n",
        ",x_m,unused,cp,\n0,0,NaN,1,\n1,0.5,,-0.001,\n2,1.25,a,-12.5,\n",
        "arc length  x  cp\n9 0 1\n9 0.5 -0.001\n9 1.25 -12.5\n",
        "x,-Cp\n0,-1\n0.5,0.001\n1.25,12.5\n",
        "x % cp\n0 1\n50 -0.001\n125 -12.5\n",
        "x,cp\n%,-\n0,1\n50,-0.001\n125,-12.5\n",
        "x cp\n(%) (-)\n0 1\n50 -0.001\n125 -12.5\n",
        "x cp\n% -\n0 1\n50 -0.001\n125 -12.5\n",
        "% x cp\n% mm -\n0 1\n500 -0.001\n1250 -12.5\n",
        "x cp\n%%%%\n%\n- -\n0 1\n0.5 -0.001\n1.25 -12.5\n",
        "x,cp\nmm,\n0,1\n500,-0.001\n1250,-12.5\n",
        "x,cp,x\n0,1,0\n0.5,-0.001,0.5\n1.25,-12.5,1.25\n",
        "x|cp\n0|1\n0.5|-0.001\n1.25|-12.5\n",
    };
    (void)state;
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++)
        expect_clean(texts[k], strlen(texts[k]));

    char wide[128] = "\xFF\xFE";
    for (size_t k = 0; texts[0][k]; k++)
        wide[2 + 2 * k] = texts[0][k];
    expect_clean(wide, 2 + 2 * strlen(texts[0]));
    expect_clean(wide + 2, 2 * strlen(texts[0]));
}

static void faults_are_named(void **state)
{
    static const char *const cases[][2] = {
        {"x,p\n0,1\n1,2\n2,3\n", "has \"x\", \"p\""},
        {"0,1\n1,2\n2,3\n", "header above line 1 is missing"},
        {"x,cp\n0,1\n\n1,NaN\n2,3\n", "line 4: column \"cp\" holds \"NaN\""},
        {"x,cp\n0,oops\n1,2\n2,3\n", "line 2: column \"cp\" holds \"oops\""},
        {"x,cp\n0,1\n#DIV/0!,2\n2,3\n", "line 3: column \"x\" holds \"#DIV/0!\""},
        {"x;cp\n#NV;1\n1;2\n2;3\n", "line 2: column \"x\" holds \"#NV\""},
        {"x,cp\n0,1\n1,2\n####,3\n", "line 4: column \"x\" holds"},
        {"x,cp\n0,1\n1,\n2,3\n", "line 3: column \"cp\" has no value"},
        {"x,cp\n0,1\n1,1e999\n2,3\n", "line 3"},
        {"x,cp\n0,1\n2,2\n1,3\n", "line 4: column \"x\" doubles back"},
        {"x,cp\n0,1\n0,5,2,5\n1,3\n", "line 3: the row has 4 cells"},
        {"x y cp\n0 0 1\n1 2\n2 0 3\n", "line 3: the row has 2 cells"},
        {"x cp y\n0 0 1\n1 2 1\n2 0", "line 4: the last row"},
        {"arc length x cp y\n0 0 1 1\n1 1 2 1\n2 2 3 1\n", "Quote names"},
        {"x;cp\n0;1,250\n1;2\n2;3\n", "line 2: a comma"},
        {"x;cp\n0.5;1\n1;0,25\n2;3\n", "line 3: a comma"},
        {"x,cp\n0,1\n1,2\nlower,side\n2,3\n", "line 4: expected a row"},
        {"x,cp,cp\n0,1,1\n1,2,1\n2,3,1\n", "two columns"},
        {"x [furlong],cp\n0,1\n1,2\n2,3\n", "unit"},
        {"x cp\nmm\n0 1\n1 2\n2 3\n", "row of units above line 3"},
        {"", "holds no table"},
    };
    (void)state;
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        double x[3], cp[3];
        mowns_error error = {""};
        const mowns_status status = take(cases[k][0], strlen(cases[k][0]), x, cp, &error);
        if (status != MOWNS_BAD_INPUT || !strstr(error.message, cases[k][1]))
            fail_msg("%s\nstatus %d: %s", cases[k][0], status, error.message);
    }
}

static void no_mark_with_a_meaning_is_dropped(void **state)
{
    static const char *const same[][2] = {
        {"X-Velocity [m/s]", "xvelocity"},
        {"$C_{p}$", "cp"},
        {"x_c", "x/c"},
        {"U/U\xE2\x88\x9E", "u/uinf"},
        {"p-p_inf (Pa)", "p - pinf"},
        {"Tw[K]", "tw"},
        {"Re(u)", "reu"},
        {"-(Cp)", "cp"},
        {"-Cp", "-cp"},
        {"Velocity[k]", "velocityk"},
    };
    static const char *const different[][2] = {
        {"y+", "y"},
        {"u'", "u"},
        {"|u|", "u"},
        {"u^2", "u2"},
        {"u-", "u"},
        {"p/w", "pw"},
        {"--x", "x"},
        {"p-pinf", "p/pinf"},
        {"p/pinf", "p - pinf"},
        {"H*", "h"},
        {"/x", "x"},
        {"Cp", "-cp"},
        {"velocity_k", "velocity"},
    };
    (void)state;
    for (size_t k = 0; k < sizeof same / sizeof *same; k++)
        if (!text_is_one_of(same[k][0], same[k][1]))
            fail_msg("%s is not taken for %s", same[k][0], same[k][1]);
    for (size_t k = 0; k < sizeof different / sizeof *different; k++)
        if (text_is_one_of(different[k][0], different[k][1]))
            fail_msg("%s is taken for %s", different[k][0], different[k][1]);
}

static void units_have_their_size_and_quantity(void **state)
{
    static const struct {
        const char *name;
        double factor;
        text_quantity quantity;
    } cases[] = {
        {"(-Cp) [-]", -1.0, TEXT_NUMBER},
        {"x/c [%]", 0.01, TEXT_PERCENTAGE},
        {"x/c%", 0.01, TEXT_PERCENTAGE},
        {"x (% chord)", 0.01, TEXT_PERCENTAGE},
        {"x [m/m]", 1.0, TEXT_NUMBER},
        {"-y/mm", -1e-3, TEXT_LENGTH},
        {"y [\xC2\xB5m]", 1e-6, TEXT_LENGTH},
        {"kappa [/mm]", 1e3, TEXT_PER_LENGTH},
        {"kappa [mm^-1]", 1e3, TEXT_PER_LENGTH},
        {"Re (1/m)", 1.0, TEXT_PER_LENGTH},
        {"ue_m_s", 1.0, TEXT_SPEED},
        {"u [ m s^-1 ]", 1.0, TEXT_SPEED},
        {"p [MPa]", 1e6, TEXT_PRESSURE},
        {"p [mPa]", 1e-3, TEXT_PRESSURE},
        {"rho [kg/m\xC2\xB3]", 1.0, TEXT_DENSITY},
        {"rhou [kg/(m^2 s)]", 1.0, TEXT_MASS_FLUX},
        {"T[k]", 1.0, TEXT_TEMPERATURE},
        {"Im(p)", 1.0, TEXT_UNTOLD},
        {"Velocity[k]", 1.0, TEXT_UNTOLD},
    };
    mowns_error error;
    (void)state;
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const text_unit unit = text_unit_of(cases[k].name);
        if (unit.factor != cases[k].factor || unit.quantity != cases[k].quantity ||
            (unit.stated && !unit.known))
            fail_msg("%s: factor %g, quantity %d", cases[k].name, unit.factor, unit.quantity);
    }
    static const char *const no_lengths[] = {"x [c]", "x [%]", "x [m/s]", "x [10^-3 m]", "x [m^2]"};
    for (size_t k = 0; k < sizeof no_lengths / sizeof *no_lengths; k++)
        assert_int_equal(text_check_unit(no_lengths[k], TEXT_LENGTH, "t", &error), MOWNS_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_gives_the_same_table),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(no_mark_with_a_meaning_is_dropped),
        cmocka_unit_test(units_have_their_size_and_quantity),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
