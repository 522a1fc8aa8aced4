/* The solution between steps: a polynomial through the envelope at the accepted places. */
#include "stepper_private.h"

#include <math.h>
#include <string.h>

double mowns_stepper_centre(const mowns_stepper *stepper)
{
    const size_t centre = stepper->kept < KEPT_PLACES ? stepper->kept - 1 : KEPT_PLACES / 2 - 1;
    return stepper->places[centre].choice.x;
}

void mowns_stepper_interpolate(const mowns_stepper *stepper, double x, mowns_complex *q,
                               mowns_complex *q_x, mowns_complex *carrier)
{
    const step_place *places = stepper->places;
    size_t count = stepper->kept;
    if (count > 2 && places[count - 1].choice.index == 0 && x > places[count - 2].choice.x)
        count--; /* the first step may adjust the inlet abruptly */
    size_t after = 0;
    while (after + 2 < count && places[after + 1].choice.x >= x)
        after++;
    const step_place *to = &places[after];
    const step_place *from = &places[after + 1];
    carrier_wave local = {.slope = (to->settled_carrier - from->settled_carrier) /
                                   (to->choice.x - from->choice.x)};
    *carrier = local.alpha0 = to->settled_carrier + local.slope * (x - to->choice.x);

    memset(q, 0, stepper->length * sizeof *q);
    memset(q_x, 0, stepper->length * sizeof *q_x);
    if (isnan(creal(to->rayleigh))) /* nothing has disturbed the flow yet */
        return;
    double distances[KEPT_PLACES] = {0}, values[KEPT_PLACES], slopes[KEPT_PLACES];
    for (size_t j = 0; j < count; j++)
        distances[j] = places[j].choice.x - x;
    lagrange_weights(count, distances, 0.0, values, slopes);
    for (size_t j = 0; j < count; j++) {
        const mowns_complex factor = 1.0 / carrier_factor(&local, distances[j]);
        const mowns_complex value = factor * values[j];
        const mowns_complex slope = factor * slopes[j] + I * local.alpha0 * value;
        for (size_t i = 0; i < stepper->length; i++) {
            q[i] += value * places[j].vectors[i];
            q_x[i] += slope * places[j].vectors[i];
        }
    }
}
