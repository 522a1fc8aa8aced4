/* Doubles as decimal text, laid out as by "%g". These functions serve the usual magnitudes, and
 * return the length of the text, which has no terminator. For any other number they return 0. */
#ifndef SUPPORT_DECIMAL_H
#define SUPPORT_DECIMAL_H

#include <stddef.h>

enum { DECIMAL_ROOM = 32 };

/* Correctly rounded to 1 to 17 significant digits. */
size_t decimal_rounded(double value, int digits, char text[DECIMAL_ROOM]);

/* With 15 digits where those read back as the same number, and otherwise with 17. */
size_t decimal_exact(double value, char text[DECIMAL_ROOM]);

#endif
