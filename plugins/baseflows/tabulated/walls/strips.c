/* Sorts the mesh's points by the wall point nearest to them, and by their height above the wall. */
#include "wall.h"

#include <stdlib.h>

typedef struct frame {
    const wall_point *at;
    double tx, ty, side;
    double spread; /* of the face whose middle the wall point is, as of a cell */
} frame;

/* A point that lies `a` along the tangent and `b` along the normal of a circular wall stands over
 * the place where the wall has turned by phi:
 *
 *     (1 - kappa n) (sin phi, cos phi) = (kappa a, 1 - kappa b)
 *
 * The height is NaN near the centre of a concave wall. */
static sample align(const mesh *m, const frame *f, size_t k)
{
    const double dx = m->of[X][k] - f->at->x, dy = m->of[Y][k] - f->at->y, kappa = f->at->curvature;
    const double a = dx * f->tx + dy * f->ty, b = f->side * (dy * f->tx - dx * f->ty);
    const double sine = kappa * a, cosine = 1.0 - kappa * b;
    const double h = sqrt(sine * sine + cosine * cosine);
    sample found = {
        .s = f->at->s + (fabs(sine) < 1e-6 ? a / cosine : atan2(sine, cosine) / kappa),
        .n = cosine > 0.1 ? (b * (1.0 + cosine) - a * sine) / (1.0 + h) : (double)NAN,
        /* With no v, u is taken to be the x component of a flow along the wall. */
        .of = {m->of[U][k] / f->tx, 0.0, mesh_value(m, W, k), m->of[T][k],
               m->of[P] ? m->of[P][k] : 1.0},
        .state_error = mesh_value(m, RHO, k),
    };
    /* A straight cell sags from a curved wall by kappa spread / 2, and a triangle less than the
     * face below it does. Thin cells make even that difference count. */
    if (m->spread)
        found.n -= 0.5 * kappa * (m->spread[k] - f->spread);
    if (m->of[V]) {
        const double u = m->of[U][k] * f->tx + m->of[V][k] * f->ty;
        const double v = f->side * (m->of[V][k] * f->tx - m->of[U][k] * f->ty);
        found.of[MOWNS_U] = (u * cosine + v * sine) / h;
        found.of[MOWNS_V] = (v * cosine - u * sine) / h;
    }
    return found;
}

static int by_height(const void *a, const void *b)
{
    const sample *first = a, *second = b;
    if (first->n == second->n)
        return (first->s > second->s) - (first->s < second->s);
    return first->n > second->n ? 1 : -1;
}

/* Sorts each strip, which ends before `end[i]`, and closes them up. Blocks repeat the points that
 * they share; this drops the repeats, and counts those whose flow differs. */
static size_t tidy(sample_lists *strips, const size_t *end, size_t count)
{
    size_t kept = 0, differing = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t first = strips->start[i];
        qsort(strips->at + first, end[i] - first, sizeof *strips->at, by_height);
        strips->start[i] = kept;
        for (const sample *at = strips->at + first; at < strips->at + end[i]; at++) {
            const sample *last = kept > strips->start[i] ? &strips->at[kept - 1] : NULL;
            if (!last || by_height(at, last) != 0)
                strips->at[kept++] = *at;
            else
                differing += fabs(at->of[MOWNS_U] - last->of[MOWNS_U]) +
                                 fabs(at->of[MOWNS_T] - last->of[MOWNS_T]) >
                             1e-3;
        }
    }
    strips->start[count] = kept;
    return differing;
}

static size_t station_of(const course *c, uint32_t foot)
{
    if (foot < c->first || foot >= c->first + c->count)
        return c->count;
    return c->reversed ? c->first + c->count - 1 - foot : foot - c->first;
}

static mowns_status fill(const mesh *m, const outline *walls, const uint32_t *foot, const course *c,
                         const frame *frames, size_t *end, sample_lists *strips, mowns_error *error)
{
    for (size_t k = 0; k < m->points; k++)
        end[station_of(c, foot[k])]++;
    for (size_t i = 0; i < c->count; i++) {
        strips->start[i + 1] = strips->start[i] + end[i] + 1;
        end[i] = strips->start[i];
    }
    strips->at = calloc(strips->start[c->count] + 1, sizeof *strips->at);
    if (!strips->at)
        return mowns_no_memory(error, m->asked->file);
    for (size_t i = 0; i < c->count && !m->centred; i++) {
        sample *wall = &strips->at[end[i]++];
        *wall = align(m, &frames[i], walls->at[course_vertex(c, i)].point);
        wall->n = 0.0;
    }
    for (size_t k = 0; k < m->points; k++) {
        const size_t i = station_of(c, foot[k]);
        if (i == c->count)
            continue;
        strips->at[end[i]] = align(m, &frames[i], k);
        end[i] += strips->at[end[i]].n > 0.0 && isfinite(strips->at[end[i]].s);
    }
    if (10 * tidy(strips, end, c->count) > strips->start[c->count])
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s gives different flows at the same points, as several times or cases "
                          "would; save one of them",
                          m->asked->file);
    return MOWNS_OK;
}

mowns_status wall_strips(const mesh *m, const outline *walls, const uint32_t *foot, const course *c,
                         const wall_point *wall, sample_lists *strips, mowns_error *error)
{
    *strips = (sample_lists){.start = calloc(c->count + 1, sizeof(size_t))};
    frame *frames = calloc(c->count, sizeof *frames);
    size_t *end = calloc(c->count + 1, sizeof *end);
    for (size_t i = 0; frames && i < c->count; i++) {
        const vertex *at = &walls->at[course_vertex(c, i)];
        frames[i] =
            (frame){&wall[i], cos(wall[i].angle), sin(wall[i].angle), c->reversed ? -1.0 : 1.0,
                    at->half_x * at->half_x + at->half_y * at->half_y};
    }
    const mowns_status status = strips->start && frames && end
                                    ? fill(m, walls, foot, c, frames, end, strips, error)
                                    : mowns_no_memory(error, m->asked->file);
    free(frames);
    free(end);
    return status;
}
