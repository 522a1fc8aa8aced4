#include "smooth.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double knot_z(double eta)
{
    return KNOTS_PER_E * log1p(eta / ETA_NEAR);
}

double knot_eta(double z)
{
    return ETA_NEAR * expm1(z / KNOTS_PER_E);
}

void knot_basis(double t, int order, double basis[SPLINE_ORDER])
{
    static const spline_span uniform = {.power = {{1, 26, 66, 26, 1, 0},
                                                  {-5, -50, 0, 50, 5, 0},
                                                  {10, 20, -60, 20, 10, 0},
                                                  {-10, 20, 0, -20, 10, 0},
                                                  {5, -20, 30, -20, 5, 0},
                                                  {-1, 5, -10, 10, -5, 1}}};
    spline_basis(&uniform, t, order, basis);
    for (int k = 0; k < SPLINE_ORDER; k++)
        basis[k] *= 1.0 / 120.0;
}

/* The arrays of a spline_system for all fields at once. */
typedef struct equations {
    double upper[MOST_KNOTS][SPLINE_ORDER], right[MOST_KNOTS][MOWNS_FIELDS];
} equations;

static spline_system system_in(equations *e, size_t size)
{
    memset(e, 0, sizeof *e);
    return (spline_system){size, MOWNS_FIELDS, e->upper, (double *)e->right};
}

/* Reduces the points to one equation for each coefficient. A point weighs as much as the part of a
 * cell that it stands for, and the point on the wall far more. */
static void pose(fit_point *points, size_t count, size_t size, equations *data)
{
    spline_system system = system_in(data, size);
    for (size_t j = 0; j < count; j++) {
        fit_point *at = &points[j];
        const size_t cell = (size_t)at->z;
        knot_basis(at->z - (double)cell, 0, at->basis);
        const double weight = sqrt(j ? fmin(at->z - points[j - 1].z, 1.0) : 1e3);
        double basis[SPLINE_ORDER], values[MOWNS_FIELDS];
        for (size_t k = 0; k < SPLINE_ORDER; k++)
            basis[k] = weight * at->basis[k];
        for (int field = 0; field < MOWNS_FIELDS; field++)
            values[field] = weight * (at->value[field] - points->value[field]);
        spline_add(&system, cell, basis, values);
    }
}

/* Solves the points' equations together with a penalty on roughness. Coefficients that are r^(mk)
 * give (eta + ETA_NEAR)^m, with r = exp(1 / KNOTS_PER_E). So the difference (E - 1)(E - r)(E - r^2)
 * is a third derivative in eta. It weighs most near the wall, where the knots are closest. */
static void solve(const equations *data, size_t size, double strength, equations *fit)
{
    const double r = exp(1.0 / KNOTS_PER_E), sum = 1.0 + r + r * r;
    spline_system system = system_in(fit, size);
    double w = sqrt(200.0 * strength);
    for (size_t k = 0; k < size; k++) {
        double basis[SPLINE_ORDER], values[MOWNS_FIELDS], zeros[MOWNS_FIELDS] = {0};
        memcpy(basis, data->upper[k], sizeof basis);
        memcpy(values, data->right[k], sizeof values);
        spline_add(&system, k, basis, values);
        if (k + 3 < size)
            spline_add(&system, k, (double[SPLINE_ORDER]){-w * r * r * r, w * r * sum, -w * sum, w},
                       zeros);
        w /= r * sqrt(r);
    }
    spline_solve(&system);
}

static double misfit(const fit_point *points, size_t count, int field, const equations *fit)
{
    double sum = 0.0;
    for (size_t j = 1; j < count; j++) {
        double error = points->value[field] - points[j].value[field];
        for (size_t k = 0; k < SPLINE_ORDER; k++)
            error += points[j].basis[k] * fit->right[(size_t)points[j].z + k][field];
        sum += error * error;
    }
    return sqrt(sum / (double)count);
}

/* The misfit that the points' uncertain heights would give. */
static double blurring(const fit_point *points, size_t count, int field)
{
    double sum = 0.0;
    for (const fit_point *at = points + 1; at < points + count; at++) {
        const double error =
            (at->value[field] - at[-1].value[field]) * at->blur / (at->z - at[-1].z + at->blur);
        sum += at->blur > 0.0 ? error * error : 0.0;
    }
    return sqrt(sum / (double)count);
}

/* The weakest penalty only bridges cells without points, and what it leaves is the scatter. The
 * penalty then grows for as long as the misfit stays of that size. */
void fit_profiles(fit_point *points, size_t count, double coefficients[MOWNS_FIELDS][MOST_KNOTS],
                  double scatter[MOWNS_FIELDS])
{
    enum { LEVELS = 6 };
    const size_t size = (size_t)points[count - 1].z + SPLINE_ORDER;
    equations data, fit;
    pose(points, count, size, &data);
    bool settled[MOWNS_FIELDS] = {false};
    for (int level = 0, open = MOWNS_FIELDS; level < LEVELS && open > 0; level++) {
        solve(&data, size, 1e-5 * pow(30.0, level), &fit);
        for (int field = 0; field < MOWNS_FIELDS; field++) {
            if (settled[field])
                continue;
            const double left = misfit(points, count, field, &fit);
            scatter[field] =
                level ? scatter[field] : fmax(left, 0.5 * blurring(points, count, field));
            settled[field] = !(left < 2.0 * scatter[field]);
            open -= settled[field];
            for (size_t k = 0; k < size && (!level || !settled[field]); k++)
                coefficients[field][k] = fit.right[k][field] + points->value[field];
        }
    }
}

mowns_status smooth_series(const double *x, double *f, size_t count, double length,
                           mowns_error *error)
{
    spline_system system = {count, 1, calloc(count, sizeof *system.upper),
                            calloc(count, sizeof *f)};
    const bool allocated = system.upper && system.right;
    for (size_t i = 0; allocated && i < count; i++) {
        const double before = i > 0 ? x[i] - x[i - 1] : 0.0;
        const double after = i + 1 < count ? x[i + 1] - x[i] : 0.0;
        const double weight = sqrt(0.5 * (before + after));
        if (before > 0.0 && after > 0.0) {
            const double w = length * length / weight;
            spline_add(&system, i - 1,
                       (double[SPLINE_ORDER]){w / before, -w / before - w / after, w / after},
                       &(double){0.0});
        }
        spline_add(&system, i, (double[SPLINE_ORDER]){weight}, &(double){weight * f[i]});
    }
    if (allocated) {
        spline_solve(&system);
        memcpy(f, system.right, count * sizeof *f);
    }
    free(system.upper);
    free(system.right);
    return allocated ? MOWNS_OK : mowns_no_memory(error, "the base flow");
}
