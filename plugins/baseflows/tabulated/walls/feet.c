/* The nearest place on a wall to each point of the mesh. The vertices are halved again and again,
 * and each stretch of them lies within a known distance of its own chord. */
#include "outline.h"

#include <stdlib.h>

typedef struct stretch {
    size_t node, first, last; /* node k of the tree has the halves 2k and 2k + 1 */
} stretch;

enum { MOST_DEPTH = 80 };

typedef struct offset {
    double along, squared; /* the fraction of the way along the chord, and the distance squared */
    bool in_front;
} offset;

static inline offset offset_from(const vertex *a, const vertex *b, double x, double y)
{
    const double dx = b->x - a->x, dy = b->y - a->y, px = x - a->x, py = y - a->y;
    const double length = dx * dx + dy * dy, cross = dx * py - dy * px;
    const double along = length > 0.0 ? (px * dx + py * dy) / length : 0.0;
    const double qx = along > 0.5 ? x - b->x : px, qy = along > 0.5 ? y - b->y : py;
    const double squared = along > 0.0 && along < 1.0 ? cross * cross / length : qx * qx + qy * qy;
    return (offset){along, squared, cross > 0.0 && squared > 0.0};
}

static void measure(const outline *walls, double *width)
{
    stretch stack[MOST_DEPTH] = {{1, 0, walls->count - 1}};
    for (size_t depth = 1; depth > 0;) {
        const stretch s = stack[--depth];
        const size_t middle = (s.first + s.last) / 2;
        if (middle == s.first)
            continue;
        double most = 0.0;
        for (const vertex *at = walls->at + s.first; at < walls->at + s.last; at++)
            most = fmax(most,
                        offset_from(walls->at + s.first, walls->at + s.last, at->x, at->y).squared);
        width[s.node] = sqrt(most);
        stack[depth++] = (stretch){2 * s.node, s.first, middle};
        stack[depth++] = (stretch){2 * s.node + 1, middle, s.last};
    }
}

/* Of two faces in one place, the one that the point is in front of counts as the nearer. Of two
 * that end in one place, it is the one whose normal the point is closer to. */
static double distance_to(const outline *walls, size_t segment, double x, double y)
{
    const vertex *a = walls->at + segment;
    const offset found = offset_from(a, a + 1, x, y);
    const double past = fmax(fmax(-found.along, found.along - 1.0), 0.0);
    const double dx = past * (a[1].x - a->x), dy = past * (a[1].y - a->y);
    return sqrt(found.squared + 0.01 * (dx * dx + dy * dy)) * (found.in_front ? 1.0 : 1.001);
}

/* The first vertex of the nearest segment. The search is quickest if `best` is that already. */
static size_t nearest(const outline *walls, const double *width, double x, double y, size_t best)
{
    double least = distance_to(walls, best, x, y);
    stretch stack[MOST_DEPTH];
    stack[0] = (stretch){1, 0, walls->count - 1};
    for (size_t depth = 1; depth > 0;) {
        const stretch s = stack[--depth];
        const size_t middle = (s.first + s.last) / 2;
        const vertex *a = walls->at + s.first, *b = walls->at + s.last, *c = walls->at + middle;
        if (middle == s.first) {
            const double distance = a->is_last ? least : distance_to(walls, middle, x, y);
            best = distance < least ? middle : best;
            least = distance < least ? distance : least;
            continue;
        }
        const double reach = least + width[s.node];
        if (offset_from(a, b, x, y).squared >= reach * reach)
            continue;
        const bool later = (x - c->x) * (b->x - a->x) + (y - c->y) * (b->y - a->y) > 0.0;
        stack[depth + !later] = (stretch){2 * s.node, s.first, middle};
        stack[depth + later] = (stretch){2 * s.node + 1, middle, s.last};
        depth += 2;
    }
    return best;
}

mowns_status outline_find_feet(const outline *walls, const mesh *m, uint32_t *foot,
                               mowns_error *error)
{
    double *width = calloc(4 * walls->count, sizeof *width);
    if (!width)
        return mowns_no_memory(error, m->asked->file);
    measure(walls, width);
    for (size_t k = 0, segment = 0; k < m->points; k++) {
        const double x = m->of[X][k], y = m->of[Y][k];
        segment = nearest(walls, width, x, y, segment);
        const vertex *a = walls->at + segment;
        const offset found = offset_from(a, a + 1, x, y);
        const bool beyond = (found.along < -0.5 && (segment == 0 || a[-1].is_last)) ||
                            (found.along > 1.5 && a[1].is_last);
        foot[k] = found.in_front && !beyond ? (uint32_t)segment + (found.along > 0.5) : NO_INDEX;
    }
    free(width);
    return MOWNS_OK;
}
