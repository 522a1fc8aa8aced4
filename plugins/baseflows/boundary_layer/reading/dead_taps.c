/* Taps that gave no reading, a stand-in such as -999, or a reading that is plainly not the wall's.
 */
#include "steps.h"

#include <stdio.h>

enum { FEWEST_TO_JUDGE = 12, LONGEST_RUN = 3, MOST_LISTED = 12 };

/* No pressure in a subsonic stream lies further from the stream's than this Cp. */
static const double WILD_CP = 30.0;

/* A tap is dead if its Cp is off the line between its neighbours by more than LEAST_JUMP, plus
 * JUMP_RATIO times as far as the next taps outwards are. On a smooth peak those are further off
 * than the peak itself. */
static const double LEAST_JUMP = 0.03, JUMP_RATIO = 3.0;

/* Within this share of the chord from the nose, a true peak may be only one tap wide. */
static const double NOSE_REGION = 0.03;

typedef struct line_list {
    size_t count, used;
    char text[MOST_LISTED * 24];
} line_list;

static void list_line(line_list *list, size_t line)
{
    char *end = list->text + list->used;
    if (list->count < MOST_LISTED)
        list->used += (size_t)snprintf(end, sizeof list->text - list->used, "%s%zu",
                                       list->count ? ", " : "", line);
    else
        (void)snprintf(end, sizeof list->text - list->used, " and more");
    list->count++;
}

static void drop_blanks(surface *path, line_list *list)
{
    size_t kept = 0;
    for (size_t i = 0; i < path->count; i++)
        if (!isnan(speed(path, i)))
            path->rows[kept++] = path->rows[i];
        else if (list)
            list_line(list, path->rows[i].line);
    path->count = kept;
}

/* Where the rows lie, by a measure in which Cp is smooth: round a nose, the root of x. */
typedef struct ruler {
    const surface *path;
    size_t nose;
    row_range x;
    double highest; /* Cp */
} ruler;

static double place_of(const ruler *along, size_t index)
{
    const surface *path = along->path;
    if (surface_has(path, ROW_S) || !along->nose)
        return path->rows[index].at[surface_has(path, ROW_S) ? ROW_S : ROW_X];
    return copysign(sqrt(x_of(path, index) - along->x.low), (double)index - (double)along->nose);
}

static double off_line(const ruler *along, size_t before, size_t after, size_t index)
{
    const double share = (place_of(along, index) - place_of(along, before)) /
                         (place_of(along, after) - place_of(along, before));
    return fabs(speed(along->path, index) - speed(along->path, before) -
                share * (speed(along->path, after) - speed(along->path, before)));
}

/* Where x shows no nose, the highest Cp may still be a stagnation point's. */
static bool may_be_at_nose(const ruler *along, size_t index)
{
    return x_of(along->path, index) - along->x.low < NOSE_REGION * (along->x.high - along->x.low) ||
           (!along->nose && speed(along->path, index) >= fmax(along->highest, 0.5));
}

/* Whether all the rows between two sound ones are dead. */
static bool is_spike(const ruler *along, size_t before, size_t after)
{
    const double roughness =
        fmax(off_line(along, before, after, before - 1), off_line(along, before, after, after + 1));
    for (size_t i = before + 1; i < after; i++)
        if (may_be_at_nose(along, i) ||
            !(off_line(along, before, after, i) > LEAST_JUMP + JUMP_RATIO * roughness))
            return false;
    return true;
}

/* A tap that is not connected reads exactly zero. */
static bool is_unconnected(const surface *path, size_t index)
{
    if (speed(path, index) != 0.0 || index == 0 || index + 1 == path->count)
        return false;
    const double before = speed(path, index - 1), after = speed(path, index + 1);
    return before * after > 0.0 && fmin(fabs(before), fabs(after)) > LEAST_JUMP;
}

static bool is_wild(const surface *path, size_t index)
{
    const mowns_flow *flow = &path->stream.flow;
    const double vacuum = -2.0 / (flow->gamma * flow->mach * flow->mach);
    return fabs(speed(path, index)) > WILD_CP || speed(path, index) <= (1.0 - 1e-9) * vacuum;
}

/* Many wild readings mean a wrong unit, which the next step refuses. */
static void drop_stand_ins(surface *path, line_list *dead)
{
    size_t wild = 0;
    for (size_t i = 0; i < path->count; i++)
        wild += is_wild(path, i);
    for (size_t i = 0; 8 * wild <= path->count && i < path->count; i++)
        if (is_wild(path, i) || is_unconnected(path, i))
            path->rows[i].at[ROW_SPEED] = NAN;
    drop_blanks(path, dead);
}

static void drop_spikes(surface *path, line_list *dead)
{
    for (size_t run = 1; run <= LONGEST_RUN; run++) {
        const ruler along = {path, find_nose(path), range_of(path, ROW_X),
                             range_of(path, ROW_SPEED).high};
        for (size_t before = 1; before + run + 2 < path->count; before++) {
            if (!is_spike(&along, before, before + run + 1))
                continue;
            for (size_t i = 1; i <= run; i++)
                path->rows[before + i].at[ROW_SPEED] = NAN;
            before += run + 1;
        }
        drop_blanks(path, dead);
    }
}

mowns_status drop_dead_taps(const reading *from)
{
    surface *path = from->path;
    const char *name = name_of(from, from->edge_column);
    line_list blank = {0}, wrong = {0};
    drop_blanks(path, &blank);
    if (blank.count)
        READING_NOTE(from, "column \"%s\" has no number on %s %s, which %s left out", name,
                     blank.count > 1 ? "lines" : "line", blank.text,
                     blank.count > 1 ? "are" : "is");
    if (path->from_pressure && path->count >= FEWEST_TO_JUDGE && from->options->smoothing > 0.0) {
        drop_stand_ins(path, &wrong);
        drop_spikes(path, &wrong);
    }
    if (wrong.count)
        READING_WARN(
            from,
            "column \"%s\" jumps away from its neighbours on %s %s, as a dead tap does, so "
            "%s left out; blank such a cell to confirm that, or set baseflow.smoothing to "
            "0 to keep every reading",
            name, wrong.count > 1 ? "lines" : "line", wrong.text,
            wrong.count > 1 ? "those rows are" : "that row is");
    if (path->count < 2)
        return mowns_fail(from->error, MOWNS_BAD_INPUT,
                          "%s: fewer than two rows lie at different places and have a reading",
                          from->t->origin);
    return MOWNS_OK;
}
