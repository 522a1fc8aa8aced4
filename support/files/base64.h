/* Writes bytes as base64 (RFC 4648), in as many pieces as the caller likes. */
#ifndef SUPPORT_BASE64_H
#define SUPPORT_BASE64_H

#include "writer.h"

/* Start with {.out = a writer}. */
typedef struct base64 {
    writer *out;
    uint32_t bits; /* the bytes that await a full group of three */
    size_t waiting;
} base64;

void base64_add(base64 *stream, const void *bytes, size_t size);

/* Writes the last group, with its padding. */
void base64_end(base64 *stream);

#endif
