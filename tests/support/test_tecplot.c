/* Each way that Tecplot's format guide allows of writing a zone gives the same arrays. */
#include "tecplot/tecplot.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define NAMES "VARIABLES = \"x\", \"cp\"\n"
#define POINTS "0.0 7\n0.5 8\n1.0 9\n1.5 9\n"
#define BLOCKS "0.0 0.5 1.0 1.5\n7 8 2*9\n"

static tecplot parse(const char *text)
{
    tecplot file;
    mowns_error error;
    assert_true(tecplot_is(text));
    if (tecplot_parse(text, "t.dat", &file, &error) != MOWNS_OK)
        fail_msg("%s\n%s", text, error.message);
    return file;
}

static void every_dialect_gives_the_same_arrays(void **state)
{
    (void)state;
    static const double x[] = {0.0, 0.5, 1.0, 1.5}, cp[] = {7.0, 8.0, 9.0, 9.0};
    static const char *const texts[] = {
        NAMES POINTS,
        NAMES "zone, t=\"run 1\"\n" POINTS,
        NAMES "ZONE I=4\n" POINTS,
        NAMES "ZONE I=4\n" BLOCKS,
        NAMES "ZONE I=4\n0.0 0.5\n1.0 1.5\n7 8\n9 9\n",
        NAMES "ZONE I=2 J=2 F=POINT\n0,0 7 0,5 8 1,0 9 1,5 9\n",
        NAMES "ZONE I = 4, \\\n DATAPACKING = BLOCK DT=(DOUBLE\n DOUBLE )\n" BLOCKS "end of data\n",
        "TITLE=\"a \\\"ZONE\\\" b\" VARIABLES='x'\n'cp'\nZONE T=\"c:\\\\\", I=4\n" BLOCKS,
        NAMES "TEXT X=10, Y=90, T=\"ZONE I=3\"\nCUSTOMLABELS \"a\", \"b\"\nZONE I=4\n" BLOCKS
              "GEOMETRY X=1, T=LINE\n1\n2\n0 0\n1 1\n",
        NAMES "VARAUXDATA 2 unit=\"1\"\nZONE N=4 E=3 F=FEPOINT ET=LINESEG\n" POINTS "1 2 2 3 3 4",
        NAMES "ZONE NODES=4 ELEMENTS=1 ZONETYPE=FEQUADRILATERAL FACENEIGHBORCONNECTIONS=1\n" BLOCKS
              "1 2 3 4\n1 1 1\n",
    };
    for (size_t k = 0; k < sizeof texts / sizeof *texts; k++) {
        tecplot file = parse(texts[k]);
        assert_int_equal(file.zones, 1);
        assert_int_equal(file.zone->points, 4);
        assert_string_equal(file.name[1], "cp");
        assert_memory_equal(file.zone->variable[0].values, x, sizeof x);
        assert_memory_equal(file.zone->variable[1].values, cp, sizeof cp);
        tecplot_free(&file);
    }
}

static void any_number_of_comments_may_come_first(void **state)
{
    (void)state;
    static char text[40000];
    size_t used = 0;
    while (used < 30000)
        used += (size_t)snprintf(text + used, sizeof text - used, "# a b\n");
    (void)snprintf(text + used, sizeof text - used, NAMES POINTS);
    tecplot file = parse(text);
    assert_int_equal(file.zone->point_line[1], 5003);
    tecplot_free(&file);
    assert_false(tecplot_is("x,variables\n1,2\n"));
    assert_false(tecplot_is("Flow variables = SI\nx,y\n1,2\n"));
}

static void zones_share_and_omit_variables(void **state)
{
    (void)state;
    tecplot file =
        parse("DATASETAUXDATA Mach=\"0.5\"\nVARIABLES = x [mm] y p q\n"
              "ZONE N=3 E=1 ZONETYPE=FETRIANGLE VARLOCATION=([3-4]=CELLCENTERED)\n"
              "PASSIVEVARLIST=[4]\n0. 1 0 0 0 1 nan\n3 1 2\n"
              "ZONE T=\"later\" N=3 E=1 ZONETYPE=FETRIANGLE VARSHARELIST=([1,2]=1, [3])\n"
              "CONNECTIVITYSHAREZONE=1 SOLUTIONTIME=2.5 AUXDATA Re=\"1e6\"\n4. 5 6\n");
    const tecplot_zone *first = file.zone, *second = first + 1;
    assert_string_equal(file.name[0], "x [mm]");
    assert_true(file.constants == 2 && file.constant[0].value == 0.5);
    assert_true(first->variable[2].at_cells && first->variable[2].bad_line == 5);
    assert_null(first->variable[3].values);
    assert_ptr_equal(second->variable[1].values, first->variable[1].values);
    assert_true(second->variable[2].at_cells && second->variable[3].values[2] == 6.0);
    assert_true(second->nodes[0] == 2 && second->time == 2.5);
    assert_string_equal(second->title, "later");
    tecplot_free(&file);
}

static void faults_are_named(void **state)
{
    (void)state;
    static const char *const faults[][2] = {
        {NAMES, "no values"},
        {NAMES "ZONE I=5\n" POINTS, "after 8 numbers, but its header calls for 10"},
        {NAMES "ZONE I=3\n" POINTS, "line 6, at \"1.5\": there are more values"},
        {NAMES "ZONE I=2e9\n" POINTS, "too short"},
        {NAMES "ZONE I=2e9\n3*1.", "at most 2^27"},
        {NAMES "ZONE I=2\n1. 2 x 4", "at \"x\": expected a number"},
        {NAMES "ZONE N=4 E=1 F=FEPOINT\n" POINTS "0 1 2 3", "from 1 to 4"},
        {NAMES "ZONE N=4 E=1 ZONETYPE=FEPOLYHEDRON\n", "save a slice"},
        {NAMES "ZONE I=4 PASSIVEVARLIST=[3]\n", "not there"},
        {NAMES POINTS "ZONE I=2 VARSHARELIST=([1])\n1. 2", "another size"},
        {NAMES POINTS "VARIABLES = x y\n" POINTS, "not those of the zones above"},
    };
    for (size_t k = 0; k < sizeof faults / sizeof *faults; k++) {
        tecplot file;
        mowns_error error = {""};
        if (tecplot_parse(faults[k][0], "t.dat", &file, &error) != MOWNS_BAD_INPUT ||
            !strstr(error.message, faults[k][1]))
            fail_msg("%s\n%s", faults[k][0], error.message);
        tecplot_free(&file);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_dialect_gives_the_same_arrays),
        cmocka_unit_test(any_number_of_comments_may_come_first),
        cmocka_unit_test(zones_share_and_omit_variables),
        cmocka_unit_test(faults_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
