/* A Malik grid for eigenvalues: as tall as the search's own, and everywhere in the layer a fixed
 * multiple as dense as is just enough, at stations across the domain. */
#include "survey.h"

#include <math.h>
#include <stdlib.h>

enum { STATIONS = 5 };

static const double FINENESS = 1.3;

/* Rounds up to two significant digits. */
static double tidy(double value)
{
    const double unit = pow(10.0, floor(log10(value)) - 1.0);
    const double digits = ceil(value / unit);
    return unit < 1.0 ? digits / round(1.0 / unit) : digits * unit;
}

/* eta = b y / (a + y), so a cell of the grid is (a + y)^2 / (a b (ny - 1)) high. */
static double cells_needed(const mode_layer *layer, double y_max, double y_half)
{
    const double a = y_max * y_half / (y_max - 2.0 * y_half);
    const double b = 1.0 + a / y_max;
    double cells = 0.0;
    for (size_t j = 0; j < LAYER_SAMPLES && layer->y[j] < 1.1 * layer->thickness; j++) {
        const double y = layer->y[j];
        const double density = fmax(fitted_grid_density(layer, j), 12.0 / layer->thickness);
        cells = fmax(cells, FINENESS * density * (a + y) * (a + y) / (a * b));
    }
    return cells;
}

static double most_cells(const mode_layer *layers, size_t count, double y_max, double y_half)
{
    double cells = 0.0;
    for (size_t i = 0; i < count; i++)
        cells = fmax(cells, cells_needed(&layers[i], y_max, y_half));
    return cells;
}

/* Below a concave wall's centre of curvature, and where a file of the field stays plottable. */
static double height_needed(const mode_layer *layers, size_t count)
{
    double height = 0.0;
    double ceiling = INFINITY;
    for (size_t i = 0; i < count; i++) {
        const mode_layer *layer = &layers[i];
        height = fmax(height, fmin(layer_height(layer), 1e3 * layer->thickness));
        if (layer->curvature > 0.0)
            ceiling = fmin(ceiling, 0.3 / layer->curvature);
    }
    return fmin(height, ceiling);
}

static void choose(const mode_layer *layers, size_t count, mowns_grid_size *size)
{
    if (size->y_max == 0.0)
        size->y_max = tidy(fmax(height_needed(layers, count), 4.0 * size->y_half));

    /* The y_half that takes the fewest nodes. */
    double fewest = INFINITY;
    const bool is_free = size->y_half == 0.0;
    for (int k = -4; is_free && k <= 12; k++) {
        const double y_half = tidy(fmin(layers[0].thickness * pow(1.25, k), 0.25 * size->y_max));
        const double cells = most_cells(layers, count, size->y_max, y_half);
        if (cells < fewest) {
            fewest = cells;
            size->y_half = y_half;
        }
    }
    if (size->ny == 0 && 2.0 * size->y_half < size->y_max) {
        const double cells = most_cells(layers, count, size->y_max, size->y_half);
        size->ny = 1 + 20 * (size_t)ceil(fmin(fmax(cells, 120.0), 1200.0) / 20.0);
    }
}

void mowns_mode_grid(const mowns_problem *problem, mowns_grid_size *size)
{
    mode_layer *layers = calloc(STATIONS, sizeof *layers);
    if (!layers)
        return;
    const double ratio = problem->x_start > 0.0 ? problem->x_end / problem->x_start : 1.0;
    size_t count = 0;
    for (size_t i = 0; i < (ratio > 1.0 ? STATIONS : 1); i++) {
        const double x = problem->x_start * pow(ratio, (double)i / (STATIONS - 1));
        mowns_error ignored;
        if (layer_measure(&layers[count], problem, fmin(x, problem->x_end), 1000.0 * sqrt(ratio),
                          &ignored) == MOWNS_OK)
            count++;
    }
    if (count > 0)
        choose(layers, count, size);
    free(layers);
}
