/* A quartic in s and n passes through the point, and is fitted to its neighbours in the strips on
 * both sides. Only the slope along the wall then enters, so the error vanishes with the shift, and
 * nothing is smoothed across the layer. Linear interpolation would ruin U''. */
#include "shift.h"

enum { DEGREE = 4, TERMS = 14, PER_STRIP = 5, LINES = 4, MOST_NEIGHBOURS = 96 };

/* Each order of the Taylor series is taken to be this much of the one before, over one cell. That
 * weighs the neighbours, and settles the terms that they leave open. */
static const double decay = 0.05;

const sample *strip_above(const sample_lists *strips, size_t i, double n)
{
    size_t low = strips->start[i], high = strips->start[i + 1];
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (strips->at[middle].n > n)
            high = middle;
        else
            low = middle + 1;
    }
    return strips->at + low;
}

typedef struct stencil {
    const sample *from, *at[MOST_NEIGHBOURS];
    size_t count;
    double along, across; /* the spacing of the points */
} stencil;

/* Adds the samples of a strip that are next to the point's height. True if one is about level with
 * it, as one of each line of the mesh is. */
static bool gather(const sample_lists *strips, size_t i, stencil *st)
{
    const sample *first = strips->at + strips->start[i], *end = strips->at + strips->start[i + 1];
    const double n = st->from->n;
    const sample *high = strip_above(strips, i, n), *low = high;
    bool level = false;
    for (int k = 0; k < PER_STRIP && st->count < MOST_NEIGHBOURS && (low > first || high < end);
         k++) {
        const bool up = low == first || (high < end && high->n - n < n - low[-1].n);
        const sample *next = up ? high++ : --low;
        if (fabs(next->n - n) > 6.0 * st->across)
            break;
        st->at[st->count++] = next;
        if (k > 0 || fabs(next->n - n) > st->across)
            continue;
        level = true;
        st->along = fmax(st->along, 0.5 * fabs(next->s - st->from->s));
    }
    return level;
}

/* Takes two lines on each side of strip i, or more on one side where the other has none. */
static void choose(const sample_lists *strips, size_t count, size_t i, stencil *st)
{
    (void)gather(strips, i, st);
    size_t lines[2] = {0};
    for (size_t d = 1; d <= SHIFT_REACH && lines[0] + lines[1] < LINES; d++)
        for (int side = 0; side < 2; side++) {
            const size_t own = side ? i + d : i - d, opposite = side ? i - d : i + d;
            if (own < count && (2 * lines[side] < LINES || opposite >= count))
                lines[side] += gather(strips, own, st);
        }
}

static void powers(double a, double b, double term[TERMS])
{
    term[0] = a;
    term[1] = b;
    for (int order = 2, k = 2; order <= DEGREE; order++) {
        for (int i = 0; i < order; i++, k++)
            term[k] = a * term[k - order];
        term[k] = b * term[k - order - 1];
        k++;
    }
}

/* Solves a symmetric positive system, of which the upper triangle is given. */
static void solve(double matrix[TERMS][TERMS], double right[TERMS])
{
    for (int i = 0; i < TERMS; i++)
        for (int j = i + 1; j < TERMS; j++) {
            const double factor = matrix[i][j] / matrix[i][i];
            for (int k = j; k < TERMS; k++)
                matrix[j][k] -= factor * matrix[i][k];
            right[j] -= factor * right[i];
        }
    for (int i = TERMS; i-- > 0;) {
        for (int k = i + 1; k < TERMS; k++)
            right[i] -= matrix[i][k] * right[k];
        right[i] /= matrix[i][i];
    }
}

sample shift_along(const sample_lists *strips, size_t count, size_t i, const sample *from, double s,
                   double step)
{
    /* The flow never changes faster along the wall than across it. */
    stencil st = {.from = from, .along = step, .across = step};
    choose(strips, count, i, &st);
    double matrix[TERMS][TERMS] = {{0}}, weighted[MOST_NEIGHBOURS][TERMS], wanted[TERMS];
    double prior = 1.0;
    for (int order = DEGREE, k = TERMS; order > 0; order--) {
        prior *= decay * decay;
        for (int term = 0; term <= order; term++, k--)
            matrix[k - 1][k - 1] = prior;
    }
    for (size_t p = 0; p < st.count; p++) {
        const double a = (st.at[p]->s - from->s) / st.along,
                     b = (st.at[p]->n - from->n) / st.across;
        const double far = 0.5 + a * a + b * b, weight = 1.0 / (far * far * far * far * far);
        double term[TERMS];
        powers(a, b, term);
        for (int j = 0; j < TERMS; j++)
            weighted[p][j] = weight * term[j];
        for (int j = 0; j < TERMS; j++)
            for (int k = 0; k < TERMS; k++)
                matrix[j][k] += weighted[p][j] * term[k];
    }
    powers((s - from->s) / st.along, 0.0, wanted);
    solve(matrix, wanted);
    sample moved = *from;
    moved.s = s;
    for (size_t p = 0; p < st.count; p++) {
        double share = 0.0;
        for (int j = 0; j < TERMS; j++)
            share += weighted[p][j] * wanted[j];
        for (int field = 0; field < MOWNS_FIELDS; field++)
            moved.of[field] += share * (st.at[p]->of[field] - from->of[field]);
    }
    return moved;
}
