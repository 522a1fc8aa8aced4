/* Where in rows that resolve the wall the boundary layer begins, and which way it runs. */
#include "steps.h"

/* The rows on either side of an attachment line. Those between are too near it to trust. */
typedef struct parting {
    size_t before, after;
    double shortfall; /* of the highest Cp from the stagnation value */
} parting;

static double peak_speed(const surface *path)
{
    double peak = 0.0;
    for (size_t i = 0; i < path->count; i++)
        peak = fmax(peak, fabs(speed(path, i)));
    return peak;
}

/* Signed speeds change sign at the attachment line, and again where the wake begins. */
static bool part_by_sign(surface *path, size_t nose, parting *found)
{
    size_t last = 0;
    *found = (parting){0};
    for (size_t i = 1; i < path->count; i++) {
        if (speed(path, i) * speed(path, last) < 0.0) {
            if (found->after && i > nose) {
                path->count = nose ? i : path->count;
                break;
            }
            *found = (parting){.before = last, .after = i};
        }
        last = speed(path, i) != 0.0 ? i : last;
    }
    return found->after > 0;
}

/* Unsigned speeds dip to zero at the attachment line. This makes those of the first side negative.
 */
static bool part_by_dip(surface *path, size_t nose, parting *found)
{
    const double front = 0.7 * path->rows[nose].at[ROW_X] + 0.3 * path->rows[0].at[ROW_X];
    size_t least = nose;
    for (size_t i = 0; i < path->count; i++)
        path->rows[i].at[ROW_SPEED] = fabs(speed(path, i));
    for (size_t i = 0; i + 2 < path->count; i++) {
        const bool aft = nose > path->count / 4 && path->rows[i].at[ROW_X] > front;
        if (!aft && (speed(path, i) < speed(path, least) ||
                     (i < least && speed(path, i) == speed(path, least))))
            least = i;
    }
    if (least == 0)
        return false;
    *found = (parting){.before = least - 1, .after = least + 1};
    while (found->after + 1 < path->count && speed(path, found->after) <= speed(path, least))
        found->after++;
    const double beside = fmax(speed(path, found->before), speed(path, found->after));
    if (beside <= speed(path, least) || speed(path, least) > fmax(0.55 * beside, nose ? 0.35 : 0.1))
        return false;

    /* Ue^2 is a parabola near the line, and its least value should be zero. */
    const double low = pow(speed(path, least), 2.0);
    const double left = pow(speed(path, least - 1), 2.0) - low;
    const double right = pow(speed(path, least + 1), 2.0) - low;
    found->shortfall = low - 0.125 * (left - right) * (left - right) / (left + right);

    /* Two slowest rows lie one on each side, and a single one on that of its faster neighbour. */
    const double before = speed(path, found->before), after = speed(path, found->after);
    if (found->after == least + 2 && speed(path, least) > 0.2 * fmin(before, after))
        found->before = least, found->after = least + 1;
    else if (speed(path, least) > 0.2 * fmin(before, after))
        *(before > after ? &found->before : &found->after) = least;
    for (size_t i = 0; i <= found->before; i++)
        path->rows[i].at[ROW_SPEED] *= -1.0;
    return true;
}

/* The row at which the speed vanishes. Its place is a cubic in the speed, where that is steady. */
static row attachment_line(const surface *path, parting at)
{
    const size_t near[4] = {at.before, at.after, at.before - 1, at.after + 1};
    const bool cubic = at.before > 0 && near[3] < path->count &&
                       (speed(path, near[2]) - speed(path, near[0])) /
                               (speed(path, near[0]) - speed(path, near[1])) >
                           0.15 &&
                       (speed(path, near[3]) - speed(path, near[1])) /
                               (speed(path, near[1]) - speed(path, near[0])) >
                           0.15;
    const double share = speed(path, at.before) / (speed(path, at.before) - speed(path, at.after));
    row line = path->rows[at.before];
    for (int value = 0; value < ROW_VALUES; value++)
        line.at[value] += share * (path->rows[at.after].at[value] - line.at[value]);
    if (!cubic)
        return line;
    double s = 0.0, x = 0.0;
    for (size_t k = 0; k < 4; k++) {
        double weight = 1.0;
        for (size_t j = 0; j < 4; j++)
            weight *=
                j == k ? 1.0 : speed(path, near[j]) / (speed(path, near[j]) - speed(path, near[k]));
        s += weight * path->rows[near[k]].at[ROW_S];
        x += weight * path->rows[near[k]].at[ROW_X];
    }
    if (s > path->rows[at.before].at[ROW_S] && s < path->rows[at.after].at[ROW_S]) {
        line.at[ROW_S] = s;
        line.at[ROW_X] = x;
    }
    return line;
}

/* Keeps one side, behind a new first row at the attachment line. */
static void keep_side(surface *path, parting at, bool first_side)
{
    row line = attachment_line(path, at);
    line.at[ROW_SPEED] = 0.0;
    line.at[ROW_RADIUS] *= 0.0;
    if (first_side) {
        path->rows[at.before + 1] = line;
        path->count = at.before + 2;
        reverse_rows(path->rows, path->count);
    } else {
        path->rows[at.after - 1] = line;
        remove_rows(path, 0, at.after - 1);
    }
    for (size_t i = 0; i < path->count; i++) {
        path->rows[i].at[ROW_S] = fabs(path->rows[i].at[ROW_S] - line.at[ROW_S]);
        path->rows[i].at[ROW_SPEED] = fabs(speed(path, i));
    }
    if (path->count > 3 && path->rows[1].at[ROW_S] < 0.2 * path->rows[2].at[ROW_S])
        remove_rows(path, 1, 1);
    path->origin = isnan(line.at[ROW_X]) ? line.at[ROW_S] : line.at[ROW_X];
}

/* A first row is an attachment line if it is at rest, or slow at the origin and soon twice as fast.
 */
static void find_start(surface *path)
{
    double *first = path->rows[0].at;
    const double soon =
        first[ROW_S] + 0.02 * (path->rows[path->count - 1].at[ROW_S] - first[ROW_S]);
    const double then = fmax(speed(path, 1), surface_at(path, ROW_SPEED, soon));
    const bool at_origin = first[ROW_S] <= 0.0 || path->rows[1].at[ROW_X] < first[ROW_X];
    if (at_origin && first[ROW_SPEED] < (path->from_pressure ? 0.3 : 0.02) &&
        then > 2.0 * first[ROW_SPEED])
        first[ROW_SPEED] = 0.0;
    if (first[ROW_S] > 0.0 && first[ROW_SPEED] > 0.0 && first[ROW_RADIUS] != 0.0)
        return;
    const double start = first[ROW_S];
    path->origin = isnan(first[ROW_X]) ? start : first[ROW_X];
    for (size_t i = 0; i < path->count; i++)
        path->rows[i].at[ROW_S] -= start;
}

mowns_status refuse_no_stagnation(const reading *from, size_t nose)
{
    return mowns_fail(
        from->error, MOWNS_BAD_INPUT,
        "%s, line %zu: x doubles back as round a nose, but there is no stagnation "
        "point; check the sign of column \"%s\", mach, and %s",
        from->t->origin, from->path->rows[nose].line, name_of(from, from->edge_column),
        from->edge_role <= COLUMN_CP
            ? "on a swept wing reference"
            : "pressure_pa. A gauge pressure must count from the stream's static one");
}

bool starts_at_rest(const surface *path, size_t nose)
{
    return fabs(speed(path, 0)) <= 0.02 * peak_speed(path) && nose <= path->count / 4;
}

static mowns_status follow_only_side(const reading *from, size_t nose)
{
    surface *path = from->path;
    const bool shaped = surface_has(path, ROW_Y);
    if (nose && (nose > path->count / 4 || !shaped))
        return refuse_no_stagnation(from, nose);
    if (from->options->lower && !shaped)
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "side is lower, but the table has only one side");
    const bool by_x_alone = !shaped && !surface_has(path, ROW_S);
    MOWNS_TRY(measure_wall(path, !from->options->lower, from->error));
    const double sign = speed(path, 0) + speed(path, 1) < 0.0 ? -1.0 : 1.0;
    for (size_t i = 0; i < path->count; i++)
        path->rows[i].at[ROW_SPEED] = fmax(sign * speed(path, i), 0.0);
    find_start(path);
    if (by_x_alone && text_is_one_of(name_of(from, from->column[COLUMN_X]), "x/c") &&
        (path->from_pressure || speed(path, 0) == 0.0))
        READING_WARN(
            from,
            "the table has one side and no y, so x/c counts as the distance along a flat wall; "
            "give the section in baseflow.coordinates, or name the column s/c if the wall is flat");
    return MOWNS_OK;
}

mowns_status follow_rows(const reading *from, size_t nose)
{
    surface *path = from->path;
    parting at = {0};
    if (starts_at_rest(path, nose) ||
        !(part_by_sign(path, nose, &at) || part_by_dip(path, nose, &at)))
        return follow_only_side(from, nose);
    if (!nose &&
        fmin(fabs(speed(path, at.before)), fabs(speed(path, at.after))) > 0.6 * peak_speed(path))
        return mowns_fail(
            from->error, MOWNS_BAD_INPUT,
            "%s, line %zu: the edge's speed stops or turns round from one row to the next",
            from->t->origin, path->rows[at.before + 1].line);
    warn_of_shortfall(from, fmax(at.shortfall, 0.0));
    const bool upper_first = upper_comes_first(from, nose);
    MOWNS_TRY(measure_wall(path, !upper_first, from->error));
    keep_side(path, at, upper_first != from->options->lower);
    return MOWNS_OK;
}
