/* The observed order of convergence, along runs that differ only in the count of stations or nodes.
 * The step h is 1 / (count - 1). */
#include "session.h"

#include <math.h>

const factor *order_factor(const mowns_study *study)
{
    static const char *const keys[] = {"grid.nx", "grid.ny"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const factor *varied = factor_find(study, keys[i]);
        if (varied && varied->levels > 1)
            return varied;
    }
    return NULL;
}

static double step_of(const factor *refined, size_t run)
{
    const double count = json_number_value(factor_label(refined, run));
    return count > 1 ? 1 / (count - 1) : NAN;
}

/* Moves to the run with the next longer step among those that finished. False if there is none. */
static bool coarsen(const session *now, const factor *refined, size_t *run)
{
    const double step = step_of(refined, *run);
    const size_t first = *run - factor_level(refined, *run) * refined->stride;
    double nearest = INFINITY;
    for (size_t level = 0; level < refined->levels; level++) {
        const size_t other = first + level * refined->stride;
        const double h = step_of(refined, other);
        if (now->extents[other].stations > 0 && h > step && h < nearest) {
            nearest = h;
            *run = other;
        }
    }
    return isfinite(nearest);
}

/* e = C h^p, so p = ln(e1 / e2) / ln(h1 / h2). */
static double order_from_errors(const session *now, const factor *refined, size_t run)
{
    size_t coarser = run;
    if (!coarsen(now, refined, &coarser))
        return NAN;
    return log(row_number(json_array_get(now->rows, coarser), "error") /
               row_number(json_array_get(now->rows, run), "error")) /
           log(step_of(refined, coarser) / step_of(refined, run));
}

/* With no reference, the differences of three runs: d12 / d23 = (h1^p - h2^p) / (h2^p - h3^p),
 * whose right side rises with p. */
static double order_from_ratio(const double h[3], double ratio)
{
    const double lowest = 0.01, highest = 12;
    double low = lowest, high = highest;
    for (int i = 0; i < 50; i++) {
        const double p = (low + high) / 2;
        if ((pow(h[0] / h[1], p) - 1) / (1 - pow(h[2] / h[1], p)) < ratio)
            low = p;
        else
            high = p;
    }
    return low > lowest && high < highest ? low : NAN;
}

static double order_from_three(const session *now, const factor *refined, size_t run)
{
    size_t runs[3] = {run, run, run};
    if (!coarsen(now, refined, &runs[1]))
        return NAN;
    runs[0] = runs[1];
    if (!coarsen(now, refined, &runs[0]))
        return NAN;
    receipt done[3];
    double h[3];
    for (int i = 0; i < 3; i++) {
        (void)job_result(now, runs[i], &done[i]);
        h[i] = step_of(refined, runs[i]);
    }
    const double ratio = curve_difference(&done[0].line, &done[1].line) /
                         curve_difference(&done[1].line, &done[2].line);
    for (int i = 0; i < 3; i++)
        receipt_free(&done[i]);
    return order_from_ratio(h, ratio);
}

void order_observe(const session *now)
{
    const factor *refined = order_factor(now->study);
    for (size_t run = 0; refined && run < now->study->run_count; run++) {
        if (now->extents[run].stations == 0)
            continue;
        const double order = now->study->reference ? order_from_errors(now, refined, run)
                                                   : order_from_three(now, refined, run);
        (void)json_object_set_new(json_array_get(now->rows, run), "order", number_or_null(order));
    }
}
