/* JSON documents, from the bytes that people save and to text that people read. */
#ifndef MOWNS_HOST_DOCUMENT_H
#define MOWNS_HOST_DOCUMENT_H

#include "mistakes.h"
#include "tokens.h"

#include <jansson.h>
#include <locale.h>
#include <stdio.h>

/* These accept comments, trailing commas and any encoding that text_to_utf8 does, which also sets
 * `guessed`. They give an object or a list even after mistakes, or NULL after a mistake that the
 * parser cannot recover from. */
json_t *document_parse(const char *bytes, size_t size, bool *guessed, mistakes *found);
json_t *document_read(const char *path, bool *guessed, mistakes *found);

/* The value of a word or a text. One that cannot be read is a mistake, and gives its own letters.
 */
json_t *document_scalar(const token *scalar, mistakes *found);

/* A token as a message shows it. */
phrase token_phrase(const token *shown);

/* A value as typed for --set: JSON, or else a string. NULL if it is not UTF-8. */
json_t *document_value(const char *text);

/* A string value in which any byte that is not UTF-8 has become a question mark. */
json_t *document_string(const char *text);

/* Indented text, each number in the fewest digits that read back the same. NULL without memory. */
char *document_text(json_t *value);

/* A value as a message shows it. */
phrase document_phrase(const json_t *value);

/* Closes a stream from open_memstream. Where writing failed it frees the text and leaves NULL. */
void text_close(FILE *stream, char **text);

/* Between these two, the calling thread reads and writes numbers as C does. */
locale_t plain_numbers_begin(void);
void plain_numbers_end(locale_t before);

#endif
