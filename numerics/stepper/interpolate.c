/* The solution between steps: a polynomial through the envelope at the accepted places. */
#include "stepper_private.h"

#include <math.h>

double mowns_stepper_centre(const mowns_stepper *stepper)
{
    const size_t centre = stepper->kept < KEPT_PLACES ? stepper->kept - 1 : KEPT_PLACES / 2 - 1;
    return stepper->places[centre].choice.x;
}

static mowns_complex slope_between(const step_place *from, const step_place *to)
{
    return (to->settled_carrier - from->settled_carrier) / (to->choice.x - from->choice.x);
}

void mowns_stepper_interpolate(const mowns_stepper *stepper, double x, mowns_between_steps *found)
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
    const carrier_wave local = {.alpha0 = to->settled_carrier +
                                          slope_between(from, to) * (x - to->choice.x),
                                .slope = slope_between(&places[count - 1], places)};
    found->carrier = local.alpha0;

    const size_t length = stepper->length, all = (1 + stepper->options.companions) * length;
    double distances[KEPT_PLACES] = {0}, values[KEPT_PLACES], slopes[KEPT_PLACES];
    double fewer[KEPT_PLACES] = {0}, unused[KEPT_PLACES];
    for (size_t j = 0; j < count; j++)
        distances[j] = places[j].choice.x - x;
    lagrange_weights(count, distances, 0.0, values, slopes);
    const size_t skipped = fabs(distances[0]) > fabs(distances[count - 1]);
    lagrange_weights(count - 1, distances + skipped, 0.0, fewer + skipped, unused);

    mowns_complex of_value[KEPT_PLACES], of_slope[KEPT_PLACES], of_error[KEPT_PLACES];
    const mowns_complex *terms[KEPT_PLACES];
    for (size_t j = 0; j < count; j++) {
        const mowns_complex factor = 1.0 / carrier_factor(&local, distances[j]);
        terms[j] = places[j].vectors;
        of_value[j] = factor * values[j];
        of_slope[j] = factor * slopes[j] + I * local.alpha0 * of_value[j];
        of_error[j] = of_value[j] - factor * fewer[j];
    }
    if (isnan(creal(to->rayleigh))) /* nothing has disturbed the flow yet */
        count = 0;
    mowns_vector_combine(all, count, of_value, terms, found->q);
    mowns_vector_combine(length, count, of_slope, terms, found->q_x);
    mowns_vector_combine(length, count, of_error, terms, found->error);
}
