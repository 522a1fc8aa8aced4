#include "sides.h"

/* Signed speeds change sign at the attachment line, and again where the wake begins. */
bool part_by_sign(surface *path, size_t nose, parting *found)
{
    size_t last = 0;
    *found = (parting){0};
    for (size_t i = 1; i < path->count; i++) {
        if (speed(path, i) * speed(path, last) < 0.0) {
            if (found->after && i > nose) {
                path->count = nose ? i : path->count;
                break;
            }
            *found = (parting){last, i};
        }
        last = speed(path, i) != 0.0 ? i : last;
    }
    return found->after > 0;
}

/* Unsigned speeds dip to zero at the attachment line. This makes those of the first side negative.
 */
bool part_by_dip(surface *path, size_t nose, parting *found)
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
    *found = (parting){least - 1, least + 1};
    while (found->after + 1 < path->count && speed(path, found->after) <= speed(path, least))
        found->after++;
    const double beside = fmax(speed(path, found->before), speed(path, found->after));
    if (beside <= speed(path, least) || speed(path, least) > fmax(0.55 * beside, nose ? 0.35 : 0.1))
        return false;

    /* Ue^2 is a parabola near the line, and its least value should be zero. */
    const double low = pow(speed(path, least), 2.0);
    const double left = pow(speed(path, least - 1), 2.0) - low;
    const double right = pow(speed(path, least + 1), 2.0) - low;
    path->shortfall = low - 0.125 * (left - right) * (left - right) / (left + right);

    /* The slowest row lies on the side of its faster neighbour. */
    const double before = speed(path, found->before), after = speed(path, found->after);
    if (speed(path, least) > 0.2 * fmin(before, after))
        *(before > after ? &found->before : &found->after) = least;
    for (size_t i = 0; i <= found->before; i++)
        path->rows[i].at[ROW_SPEED] *= -1.0;
    return true;
}

/* The sign of the enclosed area tells which side comes first. Without a shape, the upper side comes
 * first, as in XFOIL, unless the distances start below zero. */
bool upper_comes_first(const surface *path, size_t nose)
{
    const double *first = path->rows[0].at;
    if (!nose || !surface_has(path, ROW_Y))
        return nose || first[surface_has(path, ROW_S) ? ROW_S : ROW_X] >= 0.0;
    double area = 0.0;
    for (size_t i = 1; i < path->count; i++) {
        const double *a = path->rows[i - 1].at;
        const double *b = path->rows[i].at;
        area += (a[ROW_X] - b[ROW_X]) * (a[ROW_Y] + b[ROW_Y] - 2.0 * first[ROW_Y]);
    }
    return area > 0.0;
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
void keep_side(surface *path, parting at, bool first_side)
{
    row line = attachment_line(path, at);
    line.at[ROW_SPEED] = 0.0;
    line.at[ROW_RADIUS] *= 0.0;
    if (first_side) {
        path->rows[at.before + 1] = line;
        path->count = at.before + 2;
        for (size_t i = 0; i < path->count / 2; i++) {
            const row other = path->rows[i];
            path->rows[i] = path->rows[path->count - 1 - i];
            path->rows[path->count - 1 - i] = other;
        }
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
