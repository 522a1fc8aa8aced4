#include "side.h"

#include <stdlib.h>

/* The outer flow is looked for up to this share of a wall's length above it, which clears a bubble
 * of separated flow. */
static const double outer_reach = 0.1;

/* The flow along the chain, above one vertex. */
typedef struct flow_above {
    double tx, ty, reach;
    double outer;         /* the velocity of greatest size */
    double shear, height; /* of the lowest point */
} flow_above;

/* A stretch of one chain over which the outer flow runs one way. */
typedef struct run {
    size_t chain, first, last;
    bool reversed;
    double length;
    double y, normal_y, dx; /* means, which tell an upper side from a lower one */
} run;

typedef struct survey {
    const mesh *m;
    const outline *walls;
    flow_above *above;
    run longest[2];
} survey;

static void find_tangents(const survey *s)
{
    const vertex *at = s->walls->at;
    for (size_t first = 0, end = 0; first < s->walls->count; first = end) {
        end = outline_chain_end(s->walls, first);
        const double reach = outer_reach * outline_length(s->walls, first, end - 1);
        for (size_t i = first; i < end; i++) {
            const vertex *a = &at[i - (i > first)], *b = &at[i + (i + 1 < end)];
            const double chord = hypot(b->x - a->x, b->y - a->y);
            s->above[i] = (flow_above){.tx = (b->x - a->x) / chord,
                                       .ty = (b->y - a->y) / chord,
                                       .reach = reach,
                                       .height = INFINITY};
        }
    }
}

static void look_above(const survey *s, const uint32_t *foot)
{
    const mesh *m = s->m;
    for (size_t k = 0; k < m->points; k++) {
        if (foot[k] == NO_INDEX)
            continue;
        const vertex *at = &s->walls->at[foot[k]];
        flow_above *f = &s->above[foot[k]];
        const double height = (m->of[Y][k] - at->y) * f->tx - (m->of[X][k] - at->x) * f->ty;
        const double u = m->of[U][k] * f->tx + mesh_value(m, V, k) * f->ty;
        if (height < f->reach && fabs(u) > fabs(f->outer))
            f->outer = u;
        if (height > 0.0 && height < f->height) {
            f->height = height;
            f->shear = u / height;
        }
    }
}

static void consider(survey *s, run r)
{
    const vertex *at = s->walls->at;
    r.length = outline_length(s->walls, r.first, r.last);
    if (r.last + 1 < r.first + FEWEST_STATIONS || !(r.length > s->longest[1].length))
        return;
    for (size_t i = r.first; i < r.last; i++)
        r.y += 0.5 * (at[i].y + at[i + 1].y) * outline_length(s->walls, i, i + 1) / r.length;
    r.normal_y = (at[r.last].x - at[r.first].x) / r.length;
    r.dx = r.reversed ? -r.normal_y : r.normal_y;
    s->longest[1] = r.length > s->longest[0].length ? s->longest[0] : r;
    s->longest[0] = r.length > s->longest[0].length ? r : s->longest[0];
}

static void find_runs(survey *s)
{
    for (size_t first = 0, end = 0; first < s->walls->count; first = end) {
        end = outline_chain_end(s->walls, first);
        run r = {.chain = first, .first = first, .last = first};
        bool begun = false;
        for (size_t i = first; i < end; i++) {
            const double u = s->above[i].outer;
            if (u == 0.0)
                continue;
            if (begun && (u < 0.0) != r.reversed)
                consider(s, r);
            if (!begun || (u < 0.0) != r.reversed)
                r = (run){.chain = first, .first = i, .reversed = u < 0.0};
            r.last = i;
            begun = true;
        }
        consider(s, r);
    }
    if (s->longest[1].length < 0.02 * s->longest[0].length)
        s->longest[1] = (run){0};
}

/* The upper side lies at the greater y. Failing that it faces up, or else it runs towards +x. */
static bool is_above(const run *a, const run *b)
{
    if (fabs(a->y - b->y) > 1e-3 * a->length)
        return a->y > b->y;
    return fabs(a->normal_y - b->normal_y) > 0.1 ? a->normal_y > b->normal_y : a->dx > b->dx;
}

static const vertex *start_of(const survey *s, const run *r)
{
    return &s->walls->at[r->reversed ? r->last : r->first];
}

static mowns_status pick(const survey *s, run *picked, mowns_error *error)
{
    const settings *asked = s->m->asked;
    const run *a = &s->longest[0], *b = &s->longest[1];
    *picked = *a;
    if (a->length == 0.0)
        return mowns_fail(error, MOWNS_BAD_INPUT,
                          "%s: the flow runs one way along no %d points of a wall in a row",
                          asked->file, FEWEST_STATIONS);
    if (b->length == 0.0) {
        if ((asked->side == SIDE_LOWER && a->normal_y >= 0.0) ||
            (asked->side == SIDE_UPPER && a->normal_y < -0.5))
            return mowns_fail(error, MOWNS_BAD_INPUT,
                              "side: %s has one boundary layer only, which lies %s its wall",
                              asked->file, a->normal_y < 0.0 ? "below" : "above");
        return MOWNS_OK;
    }
    const run *upper = is_above(a, b) ? a : b, *lower = upper == a ? b : a;
    const bool unstated = asked->side == SIDE_UNSTATED;
    const bool wants_lower =
        unstated ? upper->length < 0.5 * lower->length : asked->side == SIDE_LOWER;
    *picked = wants_lower ? *lower : *upper;
    const vertex *from = start_of(s, picked), *other = start_of(s, wants_lower ? upper : lower);
    const bool apart =
        a->chain != b->chain && hypot(from->x - other->x, from->y - other->y) > 0.05 * a->length;
    remark(s->m->told, apart && unstated,
           "the file has %s, and the %s one is followed, from near (%.4g, %.4g); \"side\": \"%s\" "
           "gives the other",
           apart ? "two separate walls" : "two sides", wants_lower ? "lower" : "upper", from->x,
           from->y, wants_lower ? "upper" : "lower");
    return MOWNS_OK;
}

/* Where the wall's shear turns downstream, nearest to where the outer flow does; or NaN. */
static double find_attachment(const survey *s, const course *c)
{
    const double sign = c->reversed ? -1.0 : 1.0;
    double found = NAN;
    size_t opposed = 0;
    for (size_t i = 0; i < c->begin; i++)
        opposed += sign * s->above[course_vertex(c, i)].outer < 0.0;
    for (size_t i = 1; i < c->end && opposed > 1; i++) {
        const double before = sign * s->above[course_vertex(c, i - 1)].shear;
        const double after = sign * s->above[course_vertex(c, i)].shear;
        const double crossing = (double)i - after / (after - before);
        if (before <= 0.0 && after > 0.0 &&
            !(fabs(found - (double)c->begin) < fabs(crossing - (double)c->begin)))
            found = crossing;
    }
    return found;
}

mowns_status course_choose(const mesh *m, const outline *walls, const uint32_t *foot,
                           course *chosen, mowns_error *error)
{
    survey s = {.m = m, .walls = walls, .above = calloc(walls->count, sizeof(flow_above))};
    if (!s.above)
        return mowns_no_memory(error, m->asked->file);
    find_tangents(&s);
    look_above(&s, foot);
    find_runs(&s);
    run r;
    const mowns_status status = pick(&s, &r, error);
    if (status == MOWNS_OK) {
        const size_t end = outline_chain_end(walls, r.chain);
        *chosen = (course){.first = r.chain,
                           .count = end - r.chain,
                           .reversed = r.reversed,
                           .begin = r.reversed ? end - 1 - r.last : r.first - r.chain,
                           .end = r.reversed ? end - r.first : r.last + 1 - r.chain};
        chosen->attachment = find_attachment(&s, chosen);
        /* A station on the attachment line itself has no boundary layer to speak of. */
        chosen->begin = isnan(chosen->attachment) ? 0 : (size_t)(chosen->attachment + 1.1);
    }
    free(s.above);
    return status;
}

static bool is_block_corner(const mesh *m, size_t k)
{
    return m->fast && (k + 1) % m->fast < 2 && (k < m->fast || k + m->fast >= m->points);
}

size_t course_outer_corner(const mesh *m, const outline *walls, const uint32_t *foot,
                           const course *c)
{
    const bool divided = !isnan(c->attachment);
    const size_t i = divided ? (size_t)c->attachment : 0;
    const vertex *a = &walls->at[course_vertex(c, i)], *b = &walls->at[course_vertex(c, i + 1)];
    const double tx = b->x - a->x, ty = b->y - a->y, side = c->reversed ? -1.0 : 1.0;
    double length = 0.0, height = 0.0, best = -INFINITY;
    for (size_t k = 0; k < m->points; k++) {
        const double x = m->of[X][k] - a->x, y = m->of[Y][k] - a->y;
        length = fmax(length, fabs(x * tx + y * ty));
        height = fmax(height, fabs(y * tx - x * ty));
    }
    const double at_rest = 1e-3 * mesh_top_speed(m);
    size_t found = 0;
    for (size_t k = 0; k < m->points; k++) {
        const double x = m->of[X][k] - a->x, y = m->of[Y][k] - a->y;
        const double along = (x * tx + y * ty) / length, away = side * (y * tx - x * ty) / height;
        double score = away - 2.0 * (divided ? fabs(along) : along);
        /* A structured block's own corner comes before all other points. */
        score += !divided && is_block_corner(m, k) && along < 0.5 ? 10.0 : 0.0;
        const bool on_other_wall = foot[k] != NO_INDEX && foot[k] - c->first >= c->count;
        if (score > best && !on_other_wall && mesh_speed(m, k) > at_rest) {
            best = score;
            found = k;
        }
    }
    return found;
}
