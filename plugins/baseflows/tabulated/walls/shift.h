/* Moves a point's flow along the wall, onto a normal. */
#ifndef TABULATED_SHIFT_H
#define TABULATED_SHIFT_H

#include "wall.h"

/* Where the mesh fans out from the wall, a point's neighbours may lie this many strips away. */
enum { SHIFT_REACH = 48 };

/* The flow at the height of `from`, and at the distance s of strip i of `count`. `step` is the
 * spacing of the heights there. */
sample shift_along(const sample_lists *strips, size_t count, size_t i, const sample *from, double s,
                   double step);

/* The first sample of strip i that lies above n, or the strip's end. */
const sample *strip_above(const sample_lists *strips, size_t i, double n);

#endif
