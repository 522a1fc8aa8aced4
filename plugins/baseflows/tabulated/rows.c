/* Whether points form a sound structured grid. */
#include "plane.h"

typedef struct vector {
    double of[3];
} vector;

static vector step(const double *const position[3], size_t from, size_t to)
{
    vector d = {{0}};
    for (int k = 0; k < 3; k++)
        d.of[k] = position[k] ? position[k][to] - position[k][from] : 0.0;
    return d;
}

static double dot(vector a, vector b)
{
    return a.of[0] * b.of[0] + a.of[1] * b.of[1] + a.of[2] * b.of[2];
}

/* Twice the area of the cell that begins at node k, as a vector; or zero if rounding the
 * coordinates to five digits could turn it over. */
static vector area_of(const lattice *grid, const double *const position[3], size_t k)
{
    const vector a = step(position, k, k + grid->step[0] + grid->step[1]);
    const vector b = step(position, k + grid->step[0], k + grid->step[1]);
    vector area = {{0}};
    for (int i = 0; i < 3; i++) {
        const int p = (i + 1) % 3, q = (i + 2) % 3;
        if (!position[p] || !position[q])
            continue;
        const double rounding = 2e-5 * (fabs(position[p][k]) * (fabs(a.of[q]) + fabs(b.of[q])) +
                                        fabs(position[q][k]) * (fabs(a.of[p]) + fabs(b.of[p])));
        const double cross = a.of[p] * b.of[q] - a.of[q] * b.of[p];
        area.of[i] = fabs(cross) > rounding ? cross : 0.0;
    }
    return area;
}

/* Where a grid's stated size is wrong, its lines turn back again and again; round a body they do so
 * at two sharp edges at most. This is the first of too many turns in a line, or SIZE_MAX. */
static size_t find_turns(const lattice *grid, const double *const position[3], int index,
                         size_t line)
{
    const size_t stride = grid->step[index];
    size_t first = SIZE_MAX, turns = 0;
    for (size_t i = 1; i + 1 < grid->size[index]; i++) {
        const size_t k = grid->first + i * stride + line * grid->step[!index];
        const vector a = step(position, k - stride, k), b = step(position, k, k + stride);
        double rounding = 0.0;
        for (int axis = 0; axis < 3; axis++)
            rounding += position[axis] ? 1e-10 * position[axis][k] * position[axis][k] : 0.0;
        if (dot(a, b) < 0.0 && dot(a, b) * dot(a, b) > 0.5 * dot(a, a) * dot(b, b) &&
            dot(a, a) > rounding && dot(b, b) > rounding && turns++ == 0)
            first = k;
    }
    return turns > 2 ? first : SIZE_MAX;
}

size_t lattice_find_fold(const lattice *grid, const double *const position[3])
{
    vector sum = {{0}};
    for (size_t j = 0; j + 1 < grid->size[1]; j++)
        for (size_t i = 0; i + 1 < grid->size[0]; i++) {
            const size_t k = grid->first + i * grid->step[0] + j * grid->step[1];
            const vector area = area_of(grid, position, k);
            if (dot(area, sum) < 0.0)
                return k;
            for (int axis = 0; axis < 3; axis++)
                sum.of[axis] += area.of[axis];
        }
    size_t found = SIZE_MAX;
    for (int k = 0; k < 4 && found == SIZE_MAX; k++) /* the four sides */
        found = find_turns(grid, position, k % 2, k < 2 ? 0 : grid->size[!(k % 2)] - 1);
    return found;
}

static double distance_squared(const double *const position[3], size_t from, size_t to)
{
    const vector d = step(position, from, to);
    return dot(d, d);
}

/* A grid line begins with a step back that is longer than the steps on both sides of it. */
static bool begins_line(const double *const position[3], size_t points, size_t start, size_t k)
{
    const double length = distance_squared(position, k - 1, k);
    return dot(step(position, start, k - 1), step(position, k - 1, k)) < 0.0 &&
           length > 1.5 * distance_squared(position, k - 2, k - 1) &&
           (k + 1 == points || length > 1.5 * distance_squared(position, k, k + 1));
}

bool lattice_find_rows(size_t points, const double *const position[3], lattice *grid)
{
    size_t start = 0, fast = 0;
    for (size_t k = 2; k <= points; k++) {
        const bool due = fast && k - start == fast;
        if (k < points && !begins_line(position, points, start, k) &&
            !(due && distance_squared(position, start, k) < distance_squared(position, k - 1, k)))
            continue;
        if (fast && !due)
            return false;
        fast = k - start;
        start = k;
    }
    if (fast < 3 || points / fast < 3)
        return false;
    *grid = (lattice){.size = {fast, points / fast}, .step = {1, fast}};
    return lattice_find_fold(grid, position) == SIZE_MAX;
}
