#include "interpolant.h"

#include <math.h>
#include <stdlib.h>

mowns_status interpolant_allocate(interpolant *f, size_t stations, size_t knots, mowns_error *error)
{
    *f = (interpolant){
        .stations = stations, .knots = knots, .width = ROW_HEAD + MOWNS_FIELDS * knots};
    f->ln_s = calloc(stations, sizeof(double));
    f->rows = calloc(stations * f->width, sizeof(double));
    f->bends = calloc(stations * f->width, sizeof(double));
    return f->ln_s && f->rows && f->bends ? MOWNS_OK : mowns_no_memory(error, "the base flow");
}

void interpolant_free(interpolant *f)
{
    free(f->ln_s);
    free(f->rows);
    free(f->bends);
    *f = (interpolant){0};
}

/* With steps a and b on either side of station i, the second derivatives M obey
 *
 *     a M[i-1] + 2 (a + b) M[i] + b M[i+1] = 6 ((f[i+1] - f[i]) / b - (f[i] - f[i-1]) / a),
 *
 * and M is constant over each end interval. */
mowns_status interpolant_join(interpolant *f, mowns_error *error)
{
    const size_t last = f->stations - 1, width = f->width;
    double *upper = calloc(f->stations, sizeof *upper);
    if (!upper)
        return mowns_no_memory(error, "the base flow");
    upper[0] = -1.0;
    for (size_t i = 1; i < last; i++) {
        const double a = f->ln_s[i] - f->ln_s[i - 1], b = f->ln_s[i + 1] - f->ln_s[i];
        const double over = 1.0 / (2.0 * (a + b) - a * upper[i - 1] + (i + 1 == last ? b : 0.0));
        upper[i] = b * over;
        for (size_t k = i * width; k < (i + 1) * width; k++) {
            const double turn =
                (f->rows[k + width] - f->rows[k]) / b - (f->rows[k] - f->rows[k - width]) / a;
            f->bends[k] = (6.0 * turn - (i > 1 ? a * f->bends[k - width] : 0.0)) * over;
        }
    }
    for (size_t k = last * width; k < (last + 1) * width; k++)
        f->bends[k] = f->bends[k - width];
    for (size_t i = last - 1; i-- > 0;)
        for (size_t k = i * width; k < (i + 1) * width; k++)
            f->bends[k] = (i ? f->bends[k] : 0.0) - upper[i] * f->bends[k + width];
    free(upper);
    return MOWNS_OK;
}

size_t interpolant_interval(const interpolant *f, double s)
{
    const double ln_s = log(s);
    size_t low = 0, high = f->stations - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(f->ln_s[middle] > ln_s ? &high : &low) = middle;
    }
    return low;
}

/* A place between two stations: the weights of f and M at each, for a value and for a slope. */
typedef struct between {
    const double *f0, *f1, *m0, *m1;
    double a, b, over_step, value0, value1, slope0, slope1;
} between;

static inline void cubic(const between *at, size_t k, double *value, double *slope, double *bend)
{
    const double rise = at->f1[k] - at->f0[k];
    *value = at->f0[k] + at->b * rise + at->value0 * at->m0[k] + at->value1 * at->m1[k];
    *slope = rise * at->over_step + at->slope0 * at->m0[k] + at->slope1 * at->m1[k];
    *bend = at->a * at->m0[k] + at->b * at->m1[k];
}

void interpolant_cut(const interpolant *f, double s, section *cut)
{
    const size_t i = interpolant_interval(f, s);
    const double step = f->ln_s[i + 1] - f->ln_s[i];
    const double b = (log(s) - f->ln_s[i]) / step, a = 1.0 - b;
    const between at = {
        .f0 = f->rows + i * f->width,
        .f1 = f->rows + (i + 1) * f->width,
        .m0 = f->bends + i * f->width,
        .m1 = f->bends + (i + 1) * f->width,
        .a = a,
        .b = b,
        .over_step = 1.0 / step,
        .value0 = (a * a - 1.0) * a * step * step / 6.0,
        .value1 = (b * b - 1.0) * b * step * step / 6.0,
        .slope0 = (1.0 - 3.0 * a * a) * step / 6.0,
        .slope1 = (3.0 * b * b - 1.0) * step / 6.0,
    };
    for (size_t k = ROW_HEAD; k-- > 0;) /* LN_SCALE comes last, and leaves its derivatives */
        cubic(&at, k, &cut->head[k], &cut->scale_1, &cut->scale_2);
    cut->s = s;
    cut->scale = exp(cut->head[LN_SCALE]);
    cut->knots = f->knots;
    for (size_t field = 0; field < MOWNS_FIELDS; field++)
        for (size_t k = 0; k < f->knots; k++)
            cubic(&at, ROW_HEAD + field * f->knots + k, &cut->coefficients[k][0][field],
                  &cut->coefficients[k][1][field], &cut->coefficients[k][2][field]);
}

/* A field is F(l, z), with l = ln s and z = Z ln(1 + n / (A scale(l))). The chain rule gives
 *
 *     f_n = F_z z_n,          f_nn = F_zz z_n^2 + F_z z_nn,
 *     f_l = F_l + F_z z_l,    f_ln = (F_lz + F_zz z_l) z_n + F_z z_ln,
 *     f_ll = F_ll + (2 F_lz + F_zz z_l) z_l + F_z z_ll. */
mowns_point section_at(const section *cut, double n)
{
    const double near = ETA_NEAR * cut->scale, over = 1.0 / (n + near), per_s = 1.0 / cut->s;
    const double z = fmin(KNOTS_PER_E * log1p(n / near), (double)(cut->knots - SPLINE_ORDER));
    const double z_n = KNOTS_PER_E * over, z_nn = -z_n * over;
    const double z_l = -cut->scale_1 * n * z_n, z_ln = cut->scale_1 * near * z_nn;
    const double z_ll = -n * (cut->scale_1 * z_ln + cut->scale_2 * z_n);

    const size_t cell = z > 0.0 ? (size_t)z : 0;
    double basis[3][SPLINE_ORDER];
    for (int order = 0; order < 3; order++)
        knot_basis(z - (double)cell, order, basis[order]);
    mowns_jet jets[MOWNS_FIELDS];
    for (int field = 0; field < MOWNS_FIELDS; field++) {
        /* Differences from one coefficient keep a uniform field's derivatives at exactly zero. */
        const double level = cut->coefficients[cell + 2][0][field];
        double f = level, f_z = 0.0, f_zz = 0.0, f_l = 0.0, f_lz = 0.0, f_ll = 0.0;
        for (size_t k = 0; k < SPLINE_ORDER; k++) {
            const double c = cut->coefficients[cell + k][0][field] - level;
            f += c * basis[0][k];
            f_z += c * basis[1][k];
            f_zz += c * basis[2][k];
            f_l += cut->coefficients[cell + k][1][field] * basis[0][k];
            f_lz += cut->coefficients[cell + k][1][field] * basis[1][k];
            f_ll += cut->coefficients[cell + k][2][field] * basis[0][k];
        }
        const double along = f_l + f_z * z_l;
        jets[field] = (mowns_jet){
            .value = f,
            .x = along * per_s,
            .y = f_z * z_n,
            .xx = (f_ll + (2.0 * f_lz + f_zz * z_l) * z_l + f_z * z_ll - along) * per_s * per_s,
            .xy = ((f_lz + f_zz * z_l) * z_n + f_z * z_ln) * per_s,
            .yy = f_zz * z_n * z_n + f_z * z_nn,
        };
    }
    return (mowns_point){jets[MOWNS_U], jets[MOWNS_V], jets[MOWNS_W], jets[MOWNS_T], jets[MOWNS_P]};
}
