/* Amplitudes along x, and how two runs are compared. */
#include "tolerance.h"

#include <math.h>
#include <stdlib.h>

mowns_status trace_add(trace *curve, const mowns_record *record, mowns_error *error)
{
    if (curve->count == curve->room) {
        const size_t room = 2 * curve->room + 256;
        trace_point *points = realloc(curve->points, room * sizeof *points);
        if (!points)
            return mowns_no_memory(error, "the error estimate");
        *curve = (trace){.count = curve->count, .room = room, .points = points};
    }
    curve->points[curve->count++] = (trace_point){
        .x = record->x, .ln = {0.5 * log(record->energy), log(record->u_max), log(record->p_wall)}};
    return MOWNS_OK;
}

/* Where waves beat, u and p dip towards zero. Their differences are measured against their recent
 * crests, in proportion to sqrt(E), which fade by e over a tenth of x to a twentieth of the
 * highest. Of a faint wave only the energy counts. A difference in energy beyond that in u and p
 * lies outside the layer. That converges slowly, so `factor` never lessens it. */
trace_gap trace_apart(const trace *own, const trace *other, bool modal, double factor)
{
    if (other->count != own->count)
        return (trace_gap){.size = {INFINITY, INFINITY}};
    trace_gap apart = {0};
    const double at_inlet =
        modal && own->count > 0
            ? fabs(other->points->ln[ROOT_ENERGY] - own->points->ln[ROOT_ENERGY])
            : 0.0;
    double highest = -INFINITY;
    double crests[AMPLITUDES] = {0}, floors[AMPLITUDES] = {0};
    for (size_t i = 1; i < own->count; i++) {
        const trace_point *here = &own->points[i];
        const double *ln = here->ln, *other_ln = other->points[i].ln;
        const double settled = mowns_settled_x(own->points[0].x, own->points[own->count - 1].x);
        if (isinf(ln[ROOT_ENERGY]) || (!modal && here->x < settled))
            continue;
        const double fading = exp((here[-1].x - here->x) / (0.1 * here->x));
        const double energies_apart = fabs(other_ln[ROOT_ENERGY] - ln[ROOT_ENERGY]);
        const double in_energy = modal ? energies_apart : 0.0;
        apart.radiated = fmax(apart.radiated, energies_apart - in_energy);
        double in_layer = 0.0;
        highest = fmax(highest, fmax(ln[ROOT_ENERGY], here[-1].ln[ROOT_ENERGY]));
        const bool strong = ln[ROOT_ENERGY] > highest - MOWNS_FAINT;
        for (size_t k = U_MAX; k < AMPLITUDES && (strong || !modal); k++) {
            const double share = exp(ln[k] - ln[ROOT_ENERGY]);
            floors[k] = fmax(floors[k], 0.05 * share);
            crests[k] = fmax(fmax(fading * crests[k], floors[k]), share);
            const double change = (exp(other_ln[k] - ln[ROOT_ENERGY]) - share) / crests[k];
            in_layer = fmax(in_layer, fabs(log1p(fmax(change, -0.99))));
        }
        const double outside = fmax(in_energy - in_layer, 0.0);
        const double largest = in_layer / factor + outside / fmin(factor, 1.0);
        apart.shed = fmax(apart.shed, outside - at_inlet);
        apart.size.anywhere = fmax(apart.size.anywhere, largest);
        if (strong && largest > apart.size.strong) {
            apart.size.strong = largest;
            apart.in_stream = largest > 2.0 * in_layer / factor;
        }
    }
    return apart;
}
