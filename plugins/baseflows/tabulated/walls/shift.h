/* Moves a point's flow along the wall, onto a normal. */
#ifndef TABULATED_SHIFT_H
#define TABULATED_SHIFT_H

#include "wall.h"

/* The flow at distance s and at the height of `from`, which is a sample of strip i of `count`. */
sample shift_along(const sample_lists *strips, size_t count, size_t i, const sample *from,
                   double s);

/* The first sample of strip i that lies above n, or the strip's end. */
const sample *strip_above(const sample_lists *strips, size_t i, double n);

#endif
