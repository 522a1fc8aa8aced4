/* Text files in any common encoding, and the numbers and names in them. Nothing here depends on
 * the locale. */
#ifndef SUPPORT_TEXT_H
#define SUPPORT_TEXT_H

#include <mowns/base.h>

enum { TEXT_MOST_BYTES = 1 << 30, TEXT_NAME_SIZE = 96 };

/* Borrowed characters, with no terminator. */
typedef struct text_span {
    const char *start, *end;
} text_span;

/* Turns UTF-8, UTF-16 or UTF-32 into a UTF-8 string, which the caller frees. Any other bytes are
 * taken for Windows-1252, and `guessed` is then set. Gives MOWNS_BAD_INPUT for what is not text. */
mowns_status text_to_utf8(const char *bytes, size_t size, char **text, bool *guessed);

/* The same for tables: every line ends in '\n', and typeset spaces and minus signs become plain.
 * `origin` begins every message. */
mowns_status text_read(const char *path, char **text, mowns_error *error);
mowns_status text_decode(const void *bytes, size_t size, const char *origin, char **text,
                         mowns_error *error);

/* The line at *cursor, which moves to the next. False at the end of the text. */
bool text_line(const char **cursor, text_span *line);

text_span text_trim(text_span span);

/* Copies as many whole characters as fit, with control characters as spaces. */
void text_copy(text_span span, char copy[TEXT_NAME_SIZE]);

/* True if all of the span is a number: 1.5, 1,5, 1.0D-3, 1.0-100, NaN or Inf. */
bool text_number(text_span span, double *value);

/* True if `name` is one of `choices`, which have '|' between them. Letter case, spaces, punctuation
 * and a unit are ignored, so "X-Velocity [m/s]" is one of "u|xvelocity". */
bool text_is_one_of(const char *name, const char *choices);

/* A value in SI is factor * value + offset. */
typedef struct text_unit {
    double factor, offset;
    bool stated, known; /* the name has a unit, as in "x [mm]" or "x_mm"; and it is one of ours */
} text_unit;

text_unit text_unit_of(const char *name);

/* True for a unit that stands alone, in brackets or not. */
bool text_is_unit(text_span span);

#endif
