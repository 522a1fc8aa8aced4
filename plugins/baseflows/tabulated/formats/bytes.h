/* Files as bytes, and the numbers in them. */
#ifndef TABULATED_BYTES_H
#define TABULATED_BYTES_H

#include "dataset.h"

#define SOURCE_MOST_BYTES ((size_t)1 << 31)

/* Loads the file, or its first `most` bytes if that is not 0. Call source_free afterwards. */
mowns_status source_load(const char *path, size_t most, source *file, mowns_error *error);
void source_free(source *file);

/* Whether these characters stand at `offset`, or anywhere in the first `within` bytes. */
bool source_has_at(const source *file, size_t offset, const char *mark);
bool source_has(const source *file, size_t within, const char *mark);

typedef struct number_type {
    enum { NUMBER_REAL, NUMBER_SIGNED, NUMBER_UNSIGNED } kind;
    size_t width; /* 1, 2, 4 or 8 bytes */
    bool big_endian;
} number_type;

double number_at(const unsigned char *bytes, number_type type);

/* The next run of characters between blanks, which is empty at the end. */
text_span next_word(text_span *text);

#endif
