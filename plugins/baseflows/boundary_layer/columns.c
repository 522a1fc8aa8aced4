/* Which columns a table has, and in what units. */
#include "../shock.h"
#include "surface.h"

#include <stdlib.h>

#define SPEED_RATIOS "ue/uinf|ue/vinf|ue/qinf|ue/uref|ue/u0|u/uinf|v/vinf|q/qinf|q/vinf"
#define SPEEDS SPEED_RATIOS "|ue|u_edge|edge_speed|edge_velocity|u|speed|velocity"
#define PRESSURE_RATIOS "p/pinf|pe/pinf|pw/pinf"
#define PRESSURES PRESSURE_RATIOS "|p|pe|pw|pressure"
#define COEFFICIENTS "cp|pressure_coefficient"
#define WALL_T_RATIOS "tw/tinf"
#define WALL_V_RATIOS "vw/uinf|vw/vinf|vw/qinf"

/* A speed below this may be that of a stagnation point, in a table made for another Mach number. */
static const double NEARLY_AT_REST = 0.3;

typedef struct reader {
    const table *t;
    const surface_options *options;
    surface *path;
    double *buffer;
    surface_units units; /* the case's, or else what the edge's column shows */
    double reference;    /* the speed that the table's ratios are to */
    mowns_error *error;
} reader;

static const char *name_of(const reader *from, int column)
{
    return from->t->column[column].name;
}

static mowns_status take(const reader *from, int column, int value, double factor)
{
    MOWNS_TRY(table_take(from->t, column, from->buffer, from->error));
    from->path->taken[column] = true;
    for (size_t i = 0; i < from->path->count; i++) {
        const double number = from->path->rows[i].at[value] = factor * from->buffer[i];
        if (!(fabs(number) < 1e30))
            return mowns_fail(from->error, MOWNS_BAD_INPUT,
                              "%s, line %zu: column \"%s\" holds %g, which is too large",
                              from->t->origin, from->t->line[i], name_of(from, column),
                              from->buffer[i]);
    }
    return MOWNS_OK;
}

static double largest(const reader *from, int value)
{
    double most = 0.0;
    for (size_t i = 0; i < from->path->count; i++)
        most = fmax(most, fabs(from->path->rows[i].at[value]));
    return most;
}

static void scale(const reader *from, int value, double factor)
{
    for (size_t i = 0; i < from->path->count; i++)
        from->path->rows[i].at[value] *= factor;
}

static surface_units units_of(const reader *from, int column, const char *ratios,
                              surface_units otherwise)
{
    if (text_unit_of(name_of(from, column)).stated)
        return UNITS_SI;
    return text_is_one_of(name_of(from, column), ratios) ? UNITS_FREESTREAM : otherwise;
}

static mowns_status ask_units(const reader *from, int column, int value)
{
    return mowns_fail(
        from->error, MOWNS_BAD_INPUT,
        "%s: column \"%s\" reaches %.4g, in a stream of %.4g m/s and %.4g K, so its unit cannot be "
        "told from its size; put the unit in its name, or set units to si or freestream",
        from->t->origin, name_of(from, column), largest(from, value),
        from->path->stream.flow.velocity_m_s * from->reference,
        from->path->stream.flow.temperature_k);
}

/* The last digit of the column taken last, times `factor`. Shorter numbers than four digits are
 * likelier exact than rounded. */
static void find_rounding(const reader *from, double factor)
{
    for (int digits = -3; digits <= 7 && from->path->rounding == 0.0; digits++) {
        const double unit = pow(10.0, -digits);
        size_t i = 0;
        while (i < from->path->count && fabs(remainder(from->buffer[i], unit)) < 1e-5 * unit)
            i++;
        if (i == from->path->count)
            from->path->rounding = fmin(unit * factor, 1e-4);
    }
}

/* A cut through a wing has its span in one of y and z. */
static int find_height(const table *t)
{
    const int y = table_find(t, "y|y/c|y/l");
    const int z = table_find(t, "z|z/c");
    for (size_t i = 1; y != TABLE_ABSENT && i < t->rows; i++)
        if (t->cells[i * t->columns + (size_t)y] != t->cells[y])
            return y;
    return z != TABLE_ABSENT ? z : y;
}

static mowns_status take_lengths(const reader *from)
{
    static const char *const names[ROW_VALUES] = {[ROW_S] = "s|s/c|arc_length|arc",
                                                  [ROW_X] = "x|x/c|x/l",

                                                  [ROW_RADIUS] = "radius|r|r/l|r/c|rw|r0",
                                                  [ROW_CURVATURE] = "curvature|kappa"};
    for (int value = 0; value < ROW_VALUES; value++) {
        int column = names[value] ? table_find(from->t, names[value]) : TABLE_ABSENT;
        if (value == ROW_Y)
            column = find_height(from->t);
        if (value == ROW_X && !surface_has(from->path, ROW_S))
            MOWNS_TRY(table_require(from->t, "x|s|x/c|x/l", "the distance along the wall", &column,
                                    from->error));
        if (column == TABLE_ABSENT)
            continue;
        const double chord =
            text_unit_of(name_of(from, column)).stated ? 1.0 : from->options->chord_m;
        MOWNS_TRY(take(from, column, value, value == ROW_CURVATURE ? 1.0 / chord : chord));
    }
    if (!from->options->axisymmetric || surface_has(from->path, ROW_RADIUS))
        return MOWNS_OK;
    int column = TABLE_ABSENT;
    MOWNS_TRY(table_require(from->t, "radius|r|y|y/c|y/l|z|z/c", "the body's radius", &column,
                            from->error));
    for (size_t i = 0; i < from->path->count; i++)
        from->path->rows[i].at[ROW_RADIUS] = fabs(from->path->rows[i].at[ROW_Y]);
    return MOWNS_OK;
}

/* How far, in its logarithm, a peak speed lies from the usual one. */
static double oddness(double peak_over_stream)
{
    return fabs(log(peak_over_stream / 1.3));
}

static mowns_status take_speed(reader *from, int column)
{
    const double stream = from->path->stream.flow.velocity_m_s;
    MOWNS_TRY(take(from, column, ROW_SPEED, 1.0));
    surface_units units = units_of(from, column, SPEED_RATIOS, from->units);
    if (units == UNITS_UNKNOWN) {
        const double as_ratio = oddness(largest(from, ROW_SPEED) * from->reference);
        const double as_si = oddness(largest(from, ROW_SPEED) / stream);
        if (!(fmin(as_ratio, as_si) < 1.2 && fabs(as_ratio - as_si) > 0.4))
            return ask_units(from, column, ROW_SPEED);
        from->path->guessed_units = units = as_si < as_ratio ? UNITS_SI : UNITS_FREESTREAM;
    }
    if (from->units == UNITS_UNKNOWN)
        from->units = units;
    const double factor = units == UNITS_SI ? 1.0 / stream : from->reference;
    scale(from, ROW_SPEED, factor);
    find_rounding(from, factor);
    return MOWNS_OK;
}

/* Leaves p / p_inf - 1 in place of the speed. */
static mowns_status take_pressure(reader *from, int column)
{
    const mowns_flow *flow = &from->path->stream.flow;
    from->path->from_pressure = true;
    const double dynamic = 0.5 * flow->gamma * flow->mach * flow->mach;
    MOWNS_TRY(take(from, column, ROW_SPEED, 1.0));
    if (text_is_one_of(name_of(from, column), COEFFICIENTS)) {
        scale(from, ROW_SPEED, dynamic * from->reference * from->reference);
        find_rounding(from, from->reference * from->reference);
        return MOWNS_OK;
    }
    const double stream_pa = from->options->pressure_pa;
    surface_units units = units_of(from, column, PRESSURE_RATIOS, from->units);
    if (units == UNITS_UNKNOWN)
        units = isnan(stream_pa) && largest(from, ROW_SPEED) < 20.0 ? UNITS_FREESTREAM : UNITS_SI;
    if (units == UNITS_SI && isnan(stream_pa))
        return mowns_fail(
            from->error, MOWNS_BAD_INPUT,
            "%s: column \"%s\" needs the stream's static pressure; give pressure_pa, or "
            "set units to freestream if the column is already over that",
            from->t->origin, name_of(from, column));
    const double unit = units == UNITS_SI ? stream_pa : 1.0;
    for (row *at = from->path->rows; at < from->path->rows + from->path->count; at++)
        at->at[ROW_SPEED] = at->at[ROW_SPEED] / unit - 1.0;
    find_rounding(from, 1.0 / (unit * dynamic));
    return MOWNS_OK;
}

/* Ue^2 = 1 - 2 (Te - 1) / ((gamma - 1) M^2), with Te = (p / recovery)^((gamma - 1) / gamma). */
static double speed_squared(const reader *from, const row *at)
{
    if (!from->path->from_pressure)
        return at->at[ROW_SPEED] * at->at[ROW_SPEED];
    const outer_stream *stream = &from->path->stream;
    const double gamma = stream->flow.gamma;
    const double warming =
        expm1((log1p(at->at[ROW_SPEED]) - log(stream->recovery)) * (gamma - 1.0) / gamma);
    return 1.0 - 2.0 * warming / ((gamma - 1.0) * stream->flow.mach * stream->flow.mach);
}

/* A supersonic stream reaches a stagnation point through a normal shock, and a sharp edge or tip
 * through the oblique one that gives the first row's state. */
static void cross_shock(const reader *from)
{
    outer_stream *stream = &from->path->stream;
    stream->recovery = 1.0;
    if (stream->flow.mach <= 1.0)
        return;
    stream->recovery = shock_recovery(stream->flow.gamma, stream->flow.mach);
    const row *first = from->path->rows;
    for (size_t i = 0; i < from->path->count; i++)
        if (speed_squared(from, first + i) < pow(NEARLY_AT_REST / stream->flow.mach, 2.0) ||
            (!from->path->from_pressure && first[i].at[ROW_SPEED] * first->at[ROW_SPEED] < 0.0))
            return;
    const double start = first->at[surface_has(from->path, ROW_S) ? ROW_S : ROW_X];
    const bool conical = first->at[ROW_RADIUS] <= fmax(start, 0.0);
    const double value = first->at[ROW_SPEED];
    stream->recovery = from->path->from_pressure
                           ? shock_recovery_for(&stream->flow, conical, 1.0 + value, NAN)
                           : shock_recovery_for(&stream->flow, conical, NAN, fabs(value));
}

static mowns_status take_edge(reader *from)
{
    int column = table_find(from->t, SPEED_RATIOS "|ue|" COEFFICIENTS "|" PRESSURE_RATIOS "|" SPEEDS
                                                  "|" PRESSURES);
    if (column == TABLE_ABSENT)
        return table_require(from->t, "ue|ue/uinf|cp|p|p/pinf", "the edge's speed or pressure",
                             &column, from->error);
    const char *name = name_of(from, column);
    MOWNS_TRY(text_is_one_of(name, SPEEDS) ? take_speed(from, column)
                                           : take_pressure(from, column));
    cross_shock(from);

    const mowns_flow *flow = &from->path->stream.flow;
    const double escape = 1.0 + 2.0 / ((flow->gamma - 1.0) * flow->mach * flow->mach);
    for (row *at = from->path->rows; at < from->path->rows + from->path->count; at++) {
        const double squared = speed_squared(from, at);
        if (!(squared < escape) || squared < -NEARLY_AT_REST * NEARLY_AT_REST)
            return mowns_fail(
                from->error, MOWNS_BAD_INPUT,
                "%s, line %zu: column \"%s\" is beyond %s in this stream; check its sign "
                "and unit, mach, and on a swept wing reference",
                from->t->origin, at->line, name,
                squared < 0.0 ? "the stagnation pressure" : "a vacuum");
        if (from->path->from_pressure)
            at->at[ROW_SPEED] = sqrt(fmax(squared, 0.0));
    }
    return MOWNS_OK;
}

static mowns_status take_wall_temperature(const reader *from)
{
    const int column = table_find(from->t, WALL_T_RATIOS "|tw|t_wall|wall_temperature");
    if (column == TABLE_ABSENT)
        return MOWNS_OK;
    MOWNS_TRY(take(from, column, ROW_WALL_T, 1.0));
    const surface_units units = units_of(from, column, WALL_T_RATIOS, from->options->units);
    if (units == UNITS_UNKNOWN && largest(from, ROW_WALL_T) < 100.0)
        return ask_units(from, column, ROW_WALL_T);
    if (units != UNITS_FREESTREAM)
        scale(from, ROW_WALL_T, 1.0 / from->path->stream.flow.temperature_k);
    return MOWNS_OK;
}

static mowns_status take_wall_velocity(const reader *from)
{
    const int column = table_find(from->t, WALL_V_RATIOS "|vw|v_wall|wall_velocity|suction");
    if (column == TABLE_ABSENT)
        return MOWNS_OK;
    MOWNS_TRY(take(from, column, ROW_WALL_V,
                   text_is_one_of(name_of(from, column), "suction") ? -1.0 : 1.0));
    const surface_units units = units_of(from, column, WALL_V_RATIOS, from->units);
    if (units == UNITS_UNKNOWN)
        return ask_units(from, column, ROW_WALL_V);
    scale(from, ROW_WALL_V,
          units == UNITS_SI ? 1.0 / from->path->stream.flow.velocity_m_s : from->reference);
    return MOWNS_OK;
}

static mowns_status take_all(reader *from)
{
    for (size_t i = 0; i < from->path->count; i++) {
        from->path->rows[i].line = from->t->line[i];
        for (int value = 0; value < ROW_VALUES; value++)
            from->path->rows[i].at[value] = NAN;
    }
    MOWNS_TRY(take_lengths(from));
    MOWNS_TRY(take_edge(from));
    MOWNS_TRY(take_wall_temperature(from));
    return take_wall_velocity(from);
}

mowns_status surface_columns(const table *t, const surface_options *options, surface *path,
                             mowns_error *error)
{
    if (t->rows < 2 || t->rows > SURFACE_MOST_ROWS)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the table must have from 2 to %d rows, not %zu", t->origin,
                          SURFACE_MOST_ROWS, t->rows);
    path->guessed_units = UNITS_UNKNOWN;
    path->count = t->rows;
    path->rows = calloc(t->rows, sizeof(row));
    reader from = {.t = t,
                   .options = options,
                   .path = path,
                   .buffer = calloc(t->rows, sizeof(double)),
                   .units = options->units,
                   .reference = options->total ? hypot(1.0, path->stream.span_speed) : 1.0,
                   .error = error};
    const mowns_status status =
        path->rows && from.buffer ? take_all(&from) : mowns_no_memory(error, "the table");
    free(from.buffer);
    return status;
}
