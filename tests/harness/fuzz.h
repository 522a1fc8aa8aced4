/* What libFuzzer, or replay.c in its place, calls. */
#ifndef MOWNS_FUZZ_H
#define MOWNS_FUZZ_H

#include <stddef.h>
#include <stdint.h>

/* It aborts where the parser has broken a promise. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif
