/* A discrete mode lives in the layer, is smooth, and keeps its eigenvalue on a finer, taller grid.
 * The free stream's waves fill the grid or turn back as sawteeth where it grows coarse, and their
 * eigenvalues move along their branch when the grid changes. */
#include "search.h"

#include <math.h>

static double squared(mowns_complex z)
{
    return creal(z) * creal(z) + cimag(z) * cimag(z);
}

bool verdict_may_be_discrete(const mode_ladder *ladder, const mode_level *level,
                             mowns_complex value)
{
    const mode_tail tail = layer_tail(&ladder->layer, value);
    return fmin(tail.acoustic, tail.viscous) * level->grid->y_max > 2.0 &&
           tail.viscous * ladder->layer.thickness > 0.1;
}

/* The shape of an eigenfunction. Each member is a peak over y, relative to the peak inside the
 * layer. */
typedef struct shape {
    double outside;  /* of velocity and temperature above the layer */
    double top;      /* the same in the grid's upper half */
    double sawtooth; /* of their fourth differences, or the pressure's */
} shape;

static double fourth_difference(const mowns_complex *f)
{
    const ptrdiff_t next = MOWNS_FIELDS;
    return squared(f[-2 * next] - 4.0 * f[-next] + 6.0 * f[0] - 4.0 * f[next] + f[2 * next]) / 256;
}

static shape measure(const mode_layer *layer, const mode_level *level)
{
    const mowns_grid *grid = level->grid;
    const mowns_point *mean = mowns_operators_profile(level->operators)->points;
    shape peak = {0};
    double inside = 0.0;
    double pressure = 0.0;
    double pressure_sawtooth = 0.0;
    for (size_t j = 2; j + 2 < grid->ny; j++) {
        const mowns_complex *node = level->q + MOWNS_FIELDS * j;
        double size = 0.0;
        double sawtooth = 0.0;
        for (int field = 0; field < MOWNS_P; field++) {
            const double weight = field == MOWNS_T ? 1.0 / squared(mean[j].t.value) : 1.0;
            size += weight * squared(node[field]);
            sawtooth += weight * fourth_difference(node + field);
        }
        if (grid->y[j] < 1.1 * layer->thickness)
            inside = fmax(inside, size);
        if (grid->y[j] > 1.5 * layer->thickness)
            peak.outside = fmax(peak.outside, size);
        if (grid->y[j] > 0.5 * grid->y_max)
            peak.top = fmax(peak.top, size);
        peak.sawtooth = fmax(peak.sawtooth, sawtooth);
        pressure = fmax(pressure, squared(node[MOWNS_P]));
        pressure_sawtooth = fmax(pressure_sawtooth, fourth_difference(node + MOWNS_P));
    }
    /* Squire's modes have no pressure to speak of. */
    const double sawtooth =
        fmax(peak.sawtooth / inside, pressure_sawtooth / (pressure + 1e-4 * inside));
    return (shape){.outside = sqrt(peak.outside / inside),
                   .top = sqrt(peak.top / inside),
                   .sawtooth = sqrt(sawtooth)};
}

mowns_complex verdict_overlap(double thickness, const mowns_grid *grid, const mowns_complex *a,
                              const mowns_complex *b)
{
    mowns_complex ab = 0.0;
    double aa = 0.0;
    double bb = 0.0;
    for (size_t j = 0; j < grid->ny && grid->y[j] < 1.5 * thickness; j++) {
        for (size_t i = MOWNS_FIELDS * j; i < MOWNS_FIELDS * (j + 1); i++) {
            ab += grid->weight[j] * conj(a[i]) * b[i];
            aa += grid->weight[j] * squared(a[i]);
            bb += grid->weight[j] * squared(b[i]);
        }
    }
    return ab / sqrt(aa * bb);
}

static bool looks_discrete(const mode_ladder *ladder, const mode_level *level, mowns_complex value)
{
    const shape s = measure(&ladder->layer, level);
    return verdict_may_be_discrete(ladder, level, value) && s.outside < 1.0 && s.top < 0.1 &&
           s.sawtooth < 0.25;
}

/* Carries the eigenpair one level up. */
static mowns_status climb(mode_ladder *ladder, mode_finding *finding, bool *settled,
                          mowns_error *error)
{
    const mode_level *coarse = &ladder->levels[finding->level];
    mode_level *fine = NULL;
    MOWNS_TRY(ladder_level(ladder, ++finding->level, &fine, error));
    fitted_grid_transfer(coarse->grid, coarse->q, 1.0, fine->grid, fine->q);
    *settled =
        polish_roughly(fine->polisher, fine->operators,
                       0.2 * layer_size(&ladder->layer, finding->value), &finding->value, fine->q);
    return MOWNS_OK;
}

mowns_status verdict_reach(mode_ladder *ladder, size_t index, mowns_complex value, bool patient,
                           mode_finding *finding, mowns_error *error)
{
    *finding = (mode_finding){.first = value, .value = value, .first_level = index, .level = index};
    bool plausible = looks_discrete(ladder, &ladder->levels[index], value);
    int agreements = 0;
    while ((plausible || patient) && finding->level + 1 < LADDER_LEVELS) {
        const mowns_complex before = finding->value;
        bool settled = false;
        MOWNS_TRY(climb(ladder, finding, &settled, error));
        const double move = cabs(finding->value - before);
        const double size = layer_size(&ladder->layer, finding->value);
        const mode_tail tail = layer_tail(&ladder->layer, finding->value);
        if (!settled)
            return MOWNS_OK;

        /* At fourth order, 1.5 times the nodes leave a fifth of the error: a quarter of the move.
         */
        const bool converging =
            finding->level == index + 1 || 0.25 * move < 0.7 * finding->uncertainty;
        finding->uncertainty = 0.25 * move;
        plausible = looks_discrete(ladder, &ladder->levels[finding->level], finding->value) &&
                    (converging || move < 0.1 * tail.clearance);
        const bool agrees = plausible && move < 0.02 * tail.clearance && move < 2e-3 * size;
        finding->limit = finding->value + (agrees ? 0.25 * (finding->value - before) : 0.0);
        agreements = agrees ? agreements + 1 : 0;

        /* Sound that the grid reflects can give two grids the same false mode, but hardly three. */
        if (agreements > (tail.radiates ? 1 : 0)) {
            finding->verdict = MODE_DISCRETE;
            return MOWNS_OK;
        }
        if (finding->level + 1 == LADDER_LEVELS && plausible &&
            (agrees || (converging && move < 0.1 * tail.clearance)))
            finding->verdict = MODE_UNDECIDED;
    }
    return MOWNS_OK;
}

mowns_status verdict_direct(mode_ladder *ladder, mode_finding *finding, mowns_error *error)
{
    if (finding->verdict == MODE_SPURIOUS || ladder->layer.problem.temporal)
        return MOWNS_OK;
    mode_level *level = NULL;
    MOWNS_TRY(ladder_spectral_level(ladder, finding->first_level, finding->first, &level, error));
    const mowns_pencil_form form = {.omega = ladder->layer.problem.omega,
                                    .wavenumber = finding->first};
    mowns_direction direction = MOWNS_DOWNSTREAM;
    MOWNS_TRY(mowns_eigen_directions(level->eigen, level->operators, &form, 1, &finding->first,
                                     &direction, error));
    if (direction == MOWNS_UPSTREAM)
        finding->verdict = MODE_UPSTREAM;
    return MOWNS_OK;
}
