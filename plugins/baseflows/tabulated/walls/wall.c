/* The direction, the curvature and the length of the wall, from circles through its points. */
#include "wall.h"

#include <stdlib.h>

enum { WIDEST = 64 };

typedef struct bend {
    double angle, curvature; /* anticlockwise */
    double reach;            /* the geometric mean of its two chords */
} bend;

/* The circle through three wall points `width` apart, as nearly centred on i as the ends allow. A
 * chord has the direction of the tangent at its middle. */
static bend bend_at(const wall_point *wall, size_t count, size_t i, size_t width)
{
    size_t middle = i < width ? width : i;
    middle = middle + width >= count ? count - 1 - width : middle;
    const wall_point *a = &wall[middle - width], *b = &wall[middle], *c = &wall[middle + width];
    const double first = atan2(b->y - a->y, b->x - a->x);
    const double turn = remainder(atan2(c->y - b->y, c->x - b->x) - first, 2.0 * MOWNS_PI);
    const double curvature = 2.0 * turn / (c->s - a->s);
    return (bend){first + curvature * (wall[i].s - 0.5 * (a->s + b->s)), curvature,
                  sqrt((b->s - a->s) * (c->s - b->s))};
}

/* How far apart two circles put the wall, over the reach of the first. */
static double disagreement(bend near, bend wide)
{
    return near.reach * (fabs(remainder(wide.angle - near.angle, 2.0 * MOWNS_PI)) +
                         near.reach * fabs(wide.curvature - near.curvature));
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Rounding in the coordinates, from how neighbouring circles disagree over most of the wall. It is
 * at most what five digits leave. */
static double scatter(const wall_point *wall, size_t count)
{
    enum { SAMPLES = 65 };
    double found[SAMPLES] = {0};
    for (size_t k = 0; k < SAMPLES && count > 4; k++) {
        const size_t i = k * (count - 1) / (SAMPLES - 1);
        found[k] = fmin(disagreement(bend_at(wall, count, i, 1), bend_at(wall, count, i, 2)),
                        1e-5 * hypot(wall[i].x, wall[i].y));
    }
    qsort(found, SAMPLES, sizeof *found, ascending);
    return 3.0 * found[3 * SAMPLES / 4];
}

/* The widest circle that the narrower ones agree with, to within rounding. */
static bend smooth_bend(const wall_point *wall, size_t count, size_t i, double rounding)
{
    bend best = bend_at(wall, count, i, 1);
    for (size_t width = 2; width <= WIDEST && 2 * width < count; width *= 2) {
        const bend wider = bend_at(wall, count, i, width);
        if (disagreement(best, wider) > rounding)
            break;
        best = wider;
    }
    return best;
}

static void find_bends(wall_point *wall, size_t count)
{
    for (size_t i = 1; i < count; i++)
        wall[i].s = wall[i - 1].s + hypot(wall[i].x - wall[i - 1].x, wall[i].y - wall[i - 1].y);
    const double rounding = scatter(wall, count);
    for (size_t i = 0; i < count; i++) {
        const bend here = smooth_bend(wall, count, i, rounding);
        wall[i].angle = here.angle;
        wall[i].curvature = here.curvature;
        wall[i].blur = fmin(0.1 * rounding, 3e-8 * hypot(wall[i].x, wall[i].y));
    }
    /* An arc is longer than its chord by (curvature chord)^2 / 24. */
    for (size_t i = 1; i < count; i++) {
        const double chord = hypot(wall[i].x - wall[i - 1].x, wall[i].y - wall[i - 1].y);
        const double turn = 0.5 * (wall[i].curvature + wall[i - 1].curvature) * chord;
        wall[i].s = wall[i - 1].s + chord * (1.0 + fmin(turn * turn, 1.0) / 24.0);
    }
}

/* The distance along the wall of its first vertex, which may be the middle of a face. */
static double first_distance(const mesh *m, const vertex *first, const course *c,
                             const wall_point *wall)
{
    const double lead = hypot(first->half_x, first->half_y);
    if (!isnan(m->asked->x_first_m))
        return m->asked->x_first_m + lead;
    if (isnan(c->attachment))
        return (wall[c->end - 1].x < first->x ? -first->x : first->x) - first->half_x + lead;
    const size_t i = (size_t)c->attachment;
    const wall_point *a = &wall[i], *b = a + 1;
    const double part = c->attachment - (double)i;
    remark(m->told, false, "x counts from where the flow divides, at (%.6g, %.6g) in the file",
           a->x + part * (b->x - a->x), a->y + part * (b->y - a->y));
    return -(a->s + part * (b->s - a->s));
}

mowns_status wall_measure(const mesh *m, const outline *walls, const course *c, wall_point *wall,
                          mowns_error *error)
{
    for (size_t i = 0; i < c->count; i++) {
        const vertex *at = &walls->at[course_vertex(c, i)];
        wall[i] = (wall_point){.x = at->x, .y = at->y};
    }
    find_bends(wall, c->count);
    const double first = first_distance(m, &walls->at[course_vertex(c, 0)], c, wall);
    const double side = c->reversed ? -1.0 : 1.0; /* 1 if the fluid lies to the left */
    const wall_point *middle = &wall[(c->begin + c->end - 1) / 2];
    const double outward = side * cos(middle->angle) < 0.0 ? -1.0 : 1.0;
    if (m->asked->axisymmetric && !(outward * middle->y > 0.0))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "axisymmetric: in %s the wall must lie between the axis and the flow, "
                          "with \"%s\" as the radius, but half way along that is %g m",
                          m->asked->file, m->name[Y], middle->y);
    for (wall_point *at = wall; at < wall + c->count; at++) {
        if (!m->of[V] && fabs(sin(at->angle)) > 0.02)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: the wall slopes at (%.7g, %.7g), so both velocities are needed, "
                              "but no variable is recognised as v; name it with fields",
                              m->asked->file, at->x, at->y);
        at->s += first;
        at->curvature *= side;
        at->radius = outward * at->y;
        at->radius_s = outward * sin(at->angle);
    }
    return MOWNS_OK;
}
