/* The edge's speed from its pressure, behind whatever shock the stream has crossed. */
#include "../../shock.h"
#include "steps.h"

/* A speed below this may be that of a stagnation point, in a table made for another Mach number. */
static const double NEARLY_AT_REST = 0.3;

/* A table's highest Cp may miss the stagnation value by this much without a warning. */
static const double STAGNATION_TOLERANCE = 0.05;

/* Rows resolve a peak if its two neighbours' Cp are together less than this below its own. */
static const double WIDEST_PEAK = 0.5;

/* p / p_inf - 1 */
static double pressure_excess(const mowns_flow *flow, double cp)
{
    return 0.5 * flow->gamma * flow->mach * flow->mach * cp;
}

/* XFOIL corrects its incompressible speed q, and Cp_0 = 1 - q^2, by Karman and Tsien's rules:
 *
 *     Cp = Cp_0 / (beta + Cp_0 M^2 / 2 (1 + beta)),    Ue = q (1 - lambda) / (1 - lambda q^2),
 *
 * with beta^2 = 1 - M^2 and lambda = M^2 / (1 + beta)^2. Its Cp passes the isentropic stagnation
 * value, and undoing the first rule gives the Ue of its DUMP. */
static double karman_tsien_squared(double mach, double cp)
{
    const double beta = sqrt(1.0 - mach * mach), lambda = pow(mach / (1.0 + beta), 2.0);
    const double denominator = 1.0 - 0.5 * cp * mach * mach / (1.0 + beta);
    const double q2 = 1.0 - cp * beta / denominator;
    return denominator > 0.0 ? q2 * pow((1.0 - lambda) / (1.0 - lambda * q2), 2.0) : -1.0;
}

/* Ue^2 = 1 - 2 (Te - 1) / ((gamma - 1) M^2), with Te = (p / recovery)^((gamma - 1) / gamma). */
static double speed_squared(const reading *from, double value)
{
    const outer_stream *stream = &from->path->stream;
    const double gamma = stream->flow.gamma, mach = stream->flow.mach;
    if (!from->path->from_pressure)
        return value * value;
    if (from->from_xfoil && mach < 1.0)
        return karman_tsien_squared(mach, value);
    const double warming =
        expm1((log1p(pressure_excess(&stream->flow, value)) - log(stream->recovery)) *
              (gamma - 1.0) / gamma);
    return 1.0 - 2.0 * warming / ((gamma - 1.0) * mach * mach);
}

static double normal_recovery(const mowns_flow *flow)
{
    return flow->mach > 1.0 ? shock_recovery(flow->gamma, flow->mach) : 1.0;
}

/* The parabola through the highest Cp on the front of a section and its two neighbours. */
typedef struct peak {
    double top;
    double
        fall; /* from the highest row to both neighbours together; NaN if there is no such peak */
} peak;

static peak find_peak(const surface *path)
{
    const row_range x = range_of(path, ROW_X);
    size_t highest = find_nose(path);
    if (!highest)
        return (peak){NAN, NAN};
    for (size_t i = 1; i + 1 < path->count; i++)
        if (speed(path, i) > speed(path, highest) && x_of(path, i) < 0.5 * (x.low + x.high))
            highest = i;
    const double cp = speed(path, highest);
    const double left = cp - speed(path, highest - 1), right = cp - speed(path, highest + 1);
    if (left < 0.0 || right < 0.0)
        return (peak){NAN, NAN};
    return (peak){cp + 0.125 * (left - right) * (left - right) / fmax(left + right, 1e-300),
                  left + right};
}

/* Where rows crowd round a stagnation point, the highest pressure is the stream's total one. That
 * sets the scale of a solver's pressures, whatever their unit. */
static mowns_status scale_by_stagnation(const reading *from)
{
    surface *path = from->path;
    const mowns_flow *flow = &path->stream.flow;
    const peak found = find_peak(path);
    const double heating = 0.5 * (flow->gamma - 1.0) * flow->mach * flow->mach;
    const double total =
        normal_recovery(flow) * pow(1.0 + heating, flow->gamma / (flow->gamma - 1.0));
    const double factor = total / (1.0 + pressure_excess(flow, found.top));
    scale_rows(path, ROW_SPEED, factor, (factor - 1.0) / pressure_excess(flow, 1.0));
    path->rounding *= factor;
    if (!(factor * found.fall < WIDEST_PEAK))
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s: column \"%s\" needs the stream's static pressure; give pressure_pa "
                          "in the column's scale, or set units to freestream if the column is "
                          "already over that",
                          from->t->origin, name_of(from, from->edge_column));
    READING_NOTE(from,
                 "the table's highest pressure is taken as the stagnation pressure, which makes "
                 "the stream's static pressure %.7g; set pressure_pa if that is not so",
                 from->assumed_pressure / factor);
    return MOWNS_OK;
}

/* A supersonic stream reaches a stagnation point through a normal shock, and a sharp edge or tip
 * through the oblique one that gives the first row's state. */
static void cross_shock(const reading *from)
{
    const surface *path = from->path;
    outer_stream *stream = &from->path->stream;
    stream->recovery = normal_recovery(&stream->flow);
    if (stream->flow.mach <= 1.0 || find_nose(path))
        return;
    for (size_t i = 0; i < path->count; i++)
        if (speed_squared(from, speed(path, i)) < pow(NEARLY_AT_REST / stream->flow.mach, 2.0) ||
            (!path->from_pressure && speed(path, i) * speed(path, 0) < 0.0))
            return;
    const double *first = path->rows[0].at;
    const bool conical =
        first[ROW_RADIUS] <= fmax(first[surface_has(path, ROW_S) ? ROW_S : ROW_X], 0.0);
    const double value = first[ROW_SPEED];
    stream->recovery = path->from_pressure
                           ? shock_recovery_for(&stream->flow, conical,
                                                1.0 + pressure_excess(&stream->flow, value), NAN)
                           : shock_recovery_for(&stream->flow, conical, NAN, fabs(value));
}

void warn_of_shortfall(const reading *from, double shortfall)
{
    if (fabs(shortfall) > STAGNATION_TOLERANCE)
        READING_WARN(from,
                     "the table's highest Cp is %.2g %s this stream's stagnation value; check that "
                     "it was made for the normal Mach number %.3g, %s",
                     fabs(shortfall), shortfall > 0.0 ? "short of" : "above",
                     from->path->stream.flow.mach,
                     from->edge_role <= COLUMN_CP
                         ? "and on a swept wing that baseflow.reference says which stream Cp is "
                           "based on"
                         : "and that baseflow.pressure_pa and the pressures' unit are right");
}

mowns_status find_speeds(const reading *from)
{
    surface *path = from->path;
    if (from->assumed_pressure > 0.0)
        MOWNS_TRY(scale_by_stagnation(from));
    cross_shock(from);

    const mowns_flow *flow = &path->stream.flow;
    const double escape = 1.0 + 2.0 / ((flow->gamma - 1.0) * flow->mach * flow->mach);
    double excess = 0.0;
    for (size_t i = 0; i < path->count; i++) {
        const double squared = speed_squared(from, speed(path, i));
        if (!(squared < escape) || squared < -NEARLY_AT_REST * NEARLY_AT_REST)
            return mowns_fail(
                from->error, MOWNS_BAD_INPUT,
                "%s, line %zu: column \"%s\" is beyond %s in this stream; check its sign and unit, "
                "mach, and %s",
                from->t->origin, path->rows[i].line, name_of(from, from->edge_column),
                squared < 0.0 ? "the stagnation pressure" : "a vacuum",
                from->edge_role <= COLUMN_CP ? "on a swept wing reference" : "pressure_pa");
        excess = fmax(excess, -squared);
    }
    const peak found = find_peak(path);
    const double shortfall = speed_squared(from, found.top);
    if (path->from_pressure && excess == 0.0 && shortfall > 0.25 * found.fall &&
        shortfall < NEARLY_AT_REST * NEARLY_AT_REST)
        excess = -shortfall;
    warn_of_shortfall(from, -excess);

    /* Measured and computed pressures miss the stagnation value a little, either way. The miss is
     * taken off the peak, and less and less of it off the pressures down to the stream's. */
    for (size_t i = 0; path->from_pressure && i < path->count; i++) {
        const double squared = speed_squared(from, speed(path, i));
        const double nearness = fmax(1.0 - squared, 0.0) / (1.0 + excess);
        path->rows[i].at[ROW_SPEED] = sqrt(fmax(squared + excess * pow(nearness, 4.0), 0.0));
    }
    return MOWNS_OK;
}
