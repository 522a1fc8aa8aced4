#include "wall.h"

#include <math.h>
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

static mowns_status measure_wall(const mesh *m, wall_point *wall, mowns_error *error)
{
    for (size_t i = 0; i < m->ni; i++) {
        const size_t k = mesh_at(m, i, 0);
        wall[i] = (wall_point){.x = m->of[X][k], .y = m->of[Y][k]};
        if (i == 0)
            continue;
        wall[i].s = wall[i - 1].s + hypot(wall[i].x - wall[i - 1].x, wall[i].y - wall[i - 1].y);
        if (!(wall[i].s > wall[i - 1].s))
            return mowns_fail(error, MOWNS_BAD_INPUT, "%s: the wall point (%.7g, %.7g) is repeated",
                              mesh_where(m, k).text, wall[i].x, wall[i].y);
    }
    const double rounding = scatter(wall, m->ni);
    for (size_t i = 0; i < m->ni; i++) {
        const bend here = smooth_bend(wall, m->ni, i, rounding);
        wall[i].angle = here.angle;
        wall[i].curvature = here.curvature;
        wall[i].blur = fmin(0.1 * rounding, 3e-8 * hypot(wall[i].x, wall[i].y));
    }
    /* An arc is longer than its chord by (curvature chord)^2 / 24. */
    const double own_x = wall[m->ni - 1].x < wall[0].x ? -wall[0].x : wall[0].x;
    wall[0].s = isnan(m->asked->x_first_m) ? own_x : m->asked->x_first_m;
    for (size_t i = 1; i < m->ni; i++) {
        const double chord = hypot(wall[i].x - wall[i - 1].x, wall[i].y - wall[i - 1].y);
        const double turn = 0.5 * (wall[i].curvature + wall[i - 1].curvature) * chord;
        wall[i].s = wall[i - 1].s + chord * (1.0 + fmin(turn * turn, 1.0) / 24.0);
    }
    return MOWNS_OK;
}

/* 1 if the fluid lies to the left of the wall, looking downstream, and -1 if to the right. */
static double fluid_side(const mesh *m, const wall_point *wall)
{
    const wall_point *at = &wall[m->ni / 2];
    const size_t k = mesh_at(m, m->ni / 2, m->nj / 2);
    const double left =
        (m->of[Y][k] - at->y) * cos(at->angle) - (m->of[X][k] - at->x) * sin(at->angle);
    return left < 0.0 ? -1.0 : 1.0;
}

/* A point that lies `a` along the tangent and `b` along the normal of a circular wall stands over
 * the place where the wall has turned by phi:
 *
 *     (1 - kappa n) (sin phi, cos phi) = (kappa a, 1 - kappa b) */
static void align_line(mesh *m, const wall_point *at, size_t i, double side)
{
    const double tx = cos(at->angle), ty = sin(at->angle), kappa = at->curvature;
    for (size_t j = 0; j < m->nj; j++) {
        const size_t k = mesh_at(m, i, j);
        const double dx = m->of[X][k] - at->x, dy = m->of[Y][k] - at->y;
        const double a = dx * tx + dy * ty, b = side * (dy * tx - dx * ty);
        const double sine = kappa * a, cosine = 1.0 - kappa * b;
        const double h = sqrt(sine * sine + cosine * cosine);
        m->of[X][k] = at->s + (fabs(sine) < 1e-6 ? a / cosine : atan2(sine, cosine) / kappa);
        m->of[Y][k] = cosine > 0.1 ? (b * (1.0 + cosine) - a * sine) / (1.0 + h) : (double)NAN;
        if (!m->of[V])
            continue;
        const double u = m->of[U][k] * tx + m->of[V][k] * ty;
        const double v = side * (m->of[V][k] * tx - m->of[U][k] * ty);
        m->of[U][k] = (u * cosine + v * sine) / h;
        m->of[V][k] = (v * cosine - u * sine) / h;
    }
    /* With no v, u is taken to be the x component of a flow along the wall. */
    for (size_t j = 0; j < m->nj && !m->of[V]; j++)
        m->of[U][mesh_at(m, i, j)] /= tx;
}

mowns_status wall_align(mesh *m, wall_point *wall, mowns_error *error)
{
    MOWNS_TRY(measure_wall(m, wall, error));
    const double side = fluid_side(m, wall);
    const wall_point *middle = &wall[m->ni / 2];
    const double outward = side * cos(middle->angle) < 0.0 ? -1.0 : 1.0;
    if (m->asked->axisymmetric && !(outward * middle->y > 0.0))
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "axisymmetric: in %s the wall must lie between the axis and the flow, "
                          "with \"%s\" as the radius, but half way along that is %g m",
                          m->asked->file, m->name[Y], middle->y);
    for (size_t i = 0; i < m->ni; i++) {
        if (!m->of[V] && fabs(sin(wall[i].angle)) > 0.02)
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "%s: the wall slopes here, so both velocities are needed, but no "
                              "variable is recognised as v; name it with fields",
                              mesh_where(m, mesh_at(m, i, 0)).text);
        wall[i].curvature *= side;
        wall[i].radius = outward * wall[i].y;
        wall[i].radius_s = outward * sin(wall[i].angle);
        align_line(m, &wall[i], i, side);
    }
    return MOWNS_OK;
}
