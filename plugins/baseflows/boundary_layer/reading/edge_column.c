/* The column that gives the edge's flow, as speeds over the stream's or as Cp. */
#include "steps.h"

#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

/* The last digit of the values, times `factor`. Shorter numbers than four digits are likelier exact
 * than rounded. */
static void find_rounding(surface *path, double factor)
{
    for (int digits = -3; digits <= 7 && path->rounding == 0.0; digits++) {
        const double unit = pow(10.0, -digits);
        size_t i = 0;
        while (i < path->count && !(fabs(remainder(speed(path, i), unit)) >= 1e-5 * unit))
            i++;
        if (i == path->count)
            path->rounding = fmin(unit * factor, 1e-4);
    }
}

static void rescale(surface *path, double factor, double offset)
{
    find_rounding(path, factor);
    scale_rows(path, ROW_SPEED, factor, offset);
}

/* How far, in its logarithm, a peak speed lies from the usual one. */
static double oddness(double peak_over_stream)
{
    return fabs(log(peak_over_stream / 1.3));
}

static mowns_status scale_speeds(reading *from)
{
    const double stream = from->path->stream.flow.velocity_m_s;
    value_units units = units_of(from, from->edge_column, from->units);
    if (units == UNITS_UNKNOWN) {
        const row_range range = range_of(from->path, ROW_SPEED);
        const double as_ratio = oddness(fmax(range.high, -range.low) * from->reference);
        const double as_si = oddness(fmax(range.high, -range.low) / stream);
        if (!(fmin(as_ratio, as_si) < 1.2 && fabs(as_ratio - as_si) > 0.4))
            return ask_units(from, from->edge_column, ROW_SPEED);
        units = as_si < as_ratio ? UNITS_SI : UNITS_FREESTREAM;
        READING_NOTE(from, "by their size, the table's speeds are %s; set units if they are not",
                     units == UNITS_SI ? "in m/s" : "over the stream's");
    }
    if (from->units == UNITS_UNKNOWN)
        from->units = units;
    rescale(from->path, units == UNITS_SI ? 1.0 / stream : from->reference, 0.0);
    return MOWNS_OK;
}

/* The dynamic pressure over the static one. */
static double dynamic_share(const reading *from)
{
    const mowns_flow *flow = &from->path->stream.flow;
    return 0.5 * flow->gamma * flow->mach * flow->mach;
}

/* Without pressure_pa, the density is the one that gives air the case's Reynolds number. */
static double dynamic_pressure(const reading *from)
{
    const outer_stream *stream = &from->path->stream;
    if (!isnan(from->options->pressure_pa))
        return dynamic_share(from) * from->options->pressure_pa;
    const double t = stream->flow.temperature_k;
    const double viscosity = 1.458e-6 * t * sqrt(t) / (t + 110.4);
    return 0.5 * stream->unit_reynolds * viscosity * stream->flow.velocity_m_s;
}

static void scale_gauge(const reading *from)
{
    const double dynamic = dynamic_pressure(from);
    rescale(from->path, 1.0 / dynamic, 0.0);
    if (!isnan(from->options->pressure_pa))
        READING_NOTE(from, "column \"%s\" is a gauge pressure, and the dynamic pressure is %.5g Pa",
                     name_of(from, from->edge_column), dynamic);
    else
        READING_WARN(from,
                     "column \"%s\" is a gauge pressure, and is divided by a dynamic pressure of "
                     "%.4g Pa, which air has at this mach and unit_reynolds; give "
                     "baseflow.pressure_pa, the stream's static pressure, to be sure of it, or "
                     "name the column in baseflow.fields.p_kinematic if it is over the density",
                     name_of(from, from->edge_column), dynamic);
}

/* p = (gamma - 1) (rho E - |rho u|^2 / 2 rho). A viscous wall's momentum is zero. */
static mowns_status pressure_from_energy(reading *from)
{
    const table *t = from->t;
    int density = TABLE_ABSENT;
    MOWNS_TRY(table_require(t, "density|rho", "the density, which the energy needs", &density,
                            from->error));
    static const char *const momenta[] = {"momentum_x|x_momentum|momentum0|rho_u",
                                          "momentum_y|y_momentum|momentum1|rho_v",
                                          "momentum_z|z_momentum|momentum2|rho_w"};
    MOWNS_TRY(text_check_unit(name_of(from, density), TEXT_DENSITY, t->origin, from->error));
    from->taken[density] = true;
    for (size_t k = 0; k < 3; k++) {
        int column = table_find(t, momenta[k]);
        if (k == 0)
            MOWNS_TRY(table_require(t, momenta[k], "the momentum, which the energy needs", &column,
                                    from->error));
        if (column == TABLE_ABSENT)
            continue;
        MOWNS_TRY(text_check_unit(name_of(from, column), TEXT_MASS_FLUX, t->origin, from->error));
        from->taken[column] = true;
        const double per_density = 0.5 / text_unit_of(name_of(from, density)).factor;
        for (size_t i = 0; i < t->rows; i++) {
            const double *cells = t->cells + i * t->columns;
            from->path->rows[i].at[ROW_SPEED] -=
                per_density * cells[column] * cells[column] / cells[density];
        }
    }
    scale_rows(from->path, ROW_SPEED, from->path->stream.flow.gamma - 1.0, 0.0);
    return MOWNS_OK;
}

/* The value that a quarter of the readings lie below, which dead taps do not move far. */
static mowns_status find_quartile(const reading *from, double *quartile)
{
    double *values = calloc(from->path->count, sizeof *values);
    if (!values)
        return mowns_no_memory(from->error, from->t->origin);
    size_t count = 0;
    for (size_t i = 0; i < from->path->count; i++)
        if (isfinite(speed(from->path, i)))
            values[count++] = speed(from->path, i);
    *quartile = count ? gsl_stats_select(values, 1, count, count / 4) : 0.0;
    free(values);
    return MOWNS_OK;
}

/* A pressure is absolute, over the stream's, or gauge. An absolute one is positive, and in a
 * subsonic stream it stays within a few dynamic pressures of the stream's. */
static mowns_status scale_pressures(reading *from)
{
    const int column = from->edge_column;
    const double share = dynamic_share(from);
    const bool subsonic = from->path->stream.flow.mach < 1.0;
    const row_range range = range_of(from->path, ROW_SPEED);
    double low = 0.0, stream = from->options->pressure_pa;
    MOWNS_TRY(find_quartile(from, &low));
    const value_units units = units_of(from, column, from->units);
    const bool small = fmax(range.high, -range.low) < 20.0;
    if (units != UNITS_FREESTREAM && (low <= 0.0 || (subsonic && range.high < 0.1 * stream))) {
        if (units == UNITS_UNKNOWN && small && (low > 0.0 || dynamic_pressure(from) > 20.0))
            return ask_units(from, column, ROW_SPEED);
        scale_gauge(from);
        return MOWNS_OK;
    }
    if (!(low > 0.0))
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s: column \"%s\" is not positive, so it is not a pressure over the "
                          "stream's; if it is Cp or a gauge pressure, name it in fields.cp or "
                          "fields.p_gauge",
                          from->t->origin, name_of(from, column));

    /* Solvers scale pressures in many ways, so their size must show that they are over the
     * stream's. */
    const bool near_one = range.high > 1.0 - 0.3 * share && low < 1.0 + share;
    if (names_ratio(name_of(from, column)) || from->units == UNITS_FREESTREAM ||
        (units != UNITS_SI && isnan(stream) && (subsonic ? near_one : small)))
        stream = 1.0;
    else if (isnan(stream) || units == UNITS_FREESTREAM)
        stream = from->assumed_pressure = low;
    rescale(from->path, 1.0 / (stream * share), -1.0 / share);
    return MOWNS_OK;
}

/* Up to a quarter of the taps may be dead. */
static mowns_status count_readings(const reading *from)
{
    const table_column *column = &from->t->column[from->edge_column];
    size_t dead = 0, line = 0;
    for (size_t i = from->path->count; i-- > 0;)
        if (isnan(speed(from->path, i)))
            dead++, line = from->path->rows[i].line;
    if (4 * dead <= from->path->count)
        return MOWNS_OK;
    return mowns_fail(from->error, MOWNS_BAD_INPUT,
                      "%s, line %zu: column \"%s\" holds \"%s\", and %zu of its %zu rows have no "
                      "finite number; at most a quarter may be dead taps",
                      from->t->origin, line, column->name, column->bad_cell, dead,
                      from->path->count);
}

mowns_status take_edge(reading *from)
{
    static const text_quantity measures[COLUMN_ROLES] = {[COLUMN_SPEED] = TEXT_SPEED,
                                                         [COLUMN_CP] = TEXT_NUMBER,
                                                         [COLUMN_PRESSURE] = TEXT_PRESSURE,
                                                         [COLUMN_GAUGE] = TEXT_PRESSURE,
                                                         [COLUMN_KINEMATIC] = TEXT_ENERGY_PER_MASS};
    const char *name = name_of(from, from->edge_column);
    const text_quantity told = text_unit_of(name).quantity;
    const bool energy = text_is_one_of(name, ENERGY_NAMES);
    text_quantity quantity = measures[from->edge_role];
    if (quantity == TEXT_PRESSURE && !energy &&
        (told == TEXT_GAUGE_PRESSURE || told == TEXT_ENERGY_PER_MASS)) {
        from->edge_role = told == TEXT_GAUGE_PRESSURE ? COLUMN_GAUGE : COLUMN_KINEMATIC;
        quantity = told;
    }
    MOWNS_TRY(take_column(from, from->edge_column, quantity, ROW_SPEED));
    if (energy)
        MOWNS_TRY(pressure_from_energy(from));
    MOWNS_TRY(count_readings(from));

    surface *path = from->path;
    path->from_pressure = from->edge_role != COLUMN_SPEED;
    if (from->edge_role == COLUMN_SPEED)
        return scale_speeds(from);
    if (from->edge_role == COLUMN_PRESSURE)
        return scale_pressures(from);
    if (from->edge_role == COLUMN_CP)
        rescale(path, from->reference * from->reference, 0.0);
    else if (units_of(from, from->edge_column, from->units) == UNITS_FREESTREAM)
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s: column \"%s\" must be in SI units; if it is over the dynamic "
                          "pressure, name it in fields.cp",
                          from->t->origin, name);
    else if (from->edge_role == COLUMN_GAUGE)
        scale_gauge(from);
    else
        rescale(path, 2.0 / pow(path->stream.flow.velocity_m_s, 2.0), 0.0);
    return MOWNS_OK;
}
