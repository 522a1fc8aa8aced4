/* The grid's differences, quadrature and interpolation, on exp(RATE y). */
#include "check.h"

#include <mowns/operators.h>

#define RATE (-0.4 + 0.7 * MOWNS_I)

static const double TOP = 10.0;

static mowns_grid *make(size_t ny, double y_max, double y_half)
{
    mowns_grid *grid = NULL;
    mowns_error error;
    assert_int_equal(mowns_grid_create(ny, y_max, y_half, &grid, &error), MOWNS_OK);
    return grid;
}

/* The order that `error` shows as the intervals double from `intervals`. */
static double order(double (*error)(const mowns_grid *), size_t intervals)
{
    mowns_grid *coarse = make(intervals + 1, TOP, 2.5);
    mowns_grid *fine = make(2 * intervals + 1, TOP, 2.5);
    const double ratio = error(coarse) / error(fine);
    mowns_grid_destroy(coarse);
    mowns_grid_destroy(fine);
    return log2(ratio);
}

static double difference_error(const mowns_grid *grid, int derivative, size_t margin)
{
    double error = 0.0;
    for (size_t j = margin; j + margin < grid->ny; j++) {
        const double *weights = derivative == 1 ? grid->d1[j] : grid->d2[j];
        mowns_complex sum = -cpow(RATE, derivative) * cexp(RATE * grid->y[j]);
        for (size_t k = 0; k < MOWNS_STENCIL; k++)
            sum += weights[k] * cexp(RATE * grid->y[mowns_stencil_first(j, grid->ny) + k]);
        error = worse(error, cabs(sum));
    }
    return error;
}

static double first_error(const mowns_grid *grid)
{
    return difference_error(grid, 1, 0);
}

static double centred_second_error(const mowns_grid *grid)
{
    return difference_error(grid, 2, 2);
}

static double second_error(const mowns_grid *grid)
{
    return difference_error(grid, 2, 0);
}

static double quadrature_error(const mowns_grid *grid)
{
    mowns_complex sum = (1.0 - cexp(RATE * TOP)) / RATE;
    for (size_t j = 0; j < grid->ny; j++)
        sum += grid->weight[j] * cexp(RATE * grid->y[j]);
    return cabs(sum);
}

/* Onto a taller grid, where the disturbance must be zero above its own. */
static double transfer_error(const mowns_grid *grid)
{
    mowns_grid *to = make(997, 1.5 * TOP, 4.0);
    mowns_complex *q = test_calloc(grid->ny * MOWNS_FIELDS, sizeof *q);
    mowns_complex *moved = test_malloc(to->ny * MOWNS_FIELDS * sizeof *moved);
    for (size_t i = 0; i < grid->ny * MOWNS_FIELDS; i++)
        q[i] = (double)(i % MOWNS_FIELDS + 1) * cexp(RATE * grid->y[i / MOWNS_FIELDS]);
    mowns_grid_transfer(grid, q, to, moved);
    double error = 0.0;
    for (size_t i = 0; i < to->ny * MOWNS_FIELDS; i++) {
        const double y = to->y[i / MOWNS_FIELDS];
        const mowns_complex wanted =
            y > TOP ? 0.0 : (double)(i % MOWNS_FIELDS + 1) * cexp(RATE * y);
        error = worse(error, cabs(moved[i] - wanted));
    }
    test_free(q);
    test_free(moved);
    mowns_grid_destroy(to);
    return error;
}

static void nodes_follow_malik(void **state)
{
    (void)state;
    mowns_grid *grid = make(41, 150.0, 5.0);
    const double a = 150.0 * 5.0 / (150.0 - 2.0 * 5.0);
    for (size_t j = 0; j < grid->ny; j++) {
        const double eta = (double)j / 40.0;
        check_near(grid->y[j], a * eta / (1.0 + a / 150.0 - eta), 1e-11);
    }
    check_near(grid->y[20], 5.0, 1e-13);
    mowns_grid_destroy(grid);
}

static void impossible_grids_are_refused(void **state)
{
    (void)state;
    mowns_grid *grid = NULL;
    mowns_error error;
    assert_int_equal(mowns_grid_create(MOWNS_FEWEST_NODES - 1, 10.0, 2.0, &grid, &error),
                     MOWNS_BAD_INPUT);
    assert_int_equal(mowns_grid_create(41, 10.0, 5.0, &grid, &error), MOWNS_BAD_INPUT);
    assert_int_equal(mowns_grid_create(41, 10.0, 0.0, &grid, &error), MOWNS_BAD_INPUT);
    assert_int_equal(mowns_grid_create(41, NAN, 2.0, &grid, &error), MOWNS_BAD_INPUT);
}

static void differences_are_of_fourth_order(void **state)
{
    (void)state;
    check_near(order(first_error, 160), 4.0, 0.25);
    check_near(order(centred_second_error, 160), 4.0, 0.25);
    check_below(2.75, order(second_error, 160)); /* all that five one-sided points allow */
}

static void quadrature_is_of_fourth_order_on_any_count(void **state)
{
    (void)state;
    check_below(3.75, order(quadrature_error, 80));
    check_below(3.75, order(quadrature_error, 81));
    for (size_t ny = MOWNS_FEWEST_NODES; ny < 20; ny++) {
        mowns_grid *grid = make(ny, 150.0, 5.0);
        for (size_t j = 0; j < ny; j++)
            check_below(0.0, grid->weight[j]); /* or an energy could be negative */
        mowns_grid_destroy(grid);
    }
}

static void transfer_is_of_fifth_order(void **state)
{
    (void)state;
    check_below(4.7, order(transfer_error, 160));
}

/* A Gaussian of height 2, slid between the nodes, beside a larger field. */
static void peak_is_found_between_nodes(void **state)
{
    (void)state;
    enum { NY = 61 };
    mowns_grid *grid = make(NY, TOP, 2.5);
    mowns_complex q[NY * MOWNS_FIELDS] = {0};
    double best_node_error = 0.0;
    double error = 0.0;
    for (int slide = 0; slide < 20; slide++) {
        double best_node = 0.0;
        for (size_t j = 0; j < NY; j++) {
            const double y = grid->y[j] - 2.0 - 0.01 * slide;
            q[MOWNS_FIELDS * j + MOWNS_T] = 2.0 * cexp(-y * y + MOWNS_I * y);
            q[MOWNS_FIELDS * j + MOWNS_U] = 5.0 * MOWNS_I * exp(-grid->y[j]);
            q[MOWNS_FIELDS * j + MOWNS_P] = grid->y[j];
            best_node = fmax(best_node, cabs(q[MOWNS_FIELDS * j + MOWNS_T]));
        }
        best_node_error = worse(best_node_error, 2.0 - best_node);
        error = worse(error, fabs(mowns_peak(NY, q, MOWNS_T) - 2.0));
    }
    check_below(error, best_node_error / 10.0);
    check_near(mowns_peak(NY, q, MOWNS_U), 5.0, 1e-13);
    check_near(mowns_peak(NY, q, MOWNS_P), TOP, 1e-13);
    check_near(mowns_peak(NY, q, MOWNS_W), 0.0, 0.0);
    mowns_grid_destroy(grid);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_follow_malik),
        cmocka_unit_test(impossible_grids_are_refused),
        cmocka_unit_test(differences_are_of_fourth_order),
        cmocka_unit_test(quadrature_is_of_fourth_order_on_any_count),
        cmocka_unit_test(transfer_is_of_fifth_order),
        cmocka_unit_test(peak_is_found_between_nodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
