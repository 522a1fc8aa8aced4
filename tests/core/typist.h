/* Seeded random cases for the toy plugins, and the many ways in which a person might type one. */
#ifndef MOWNS_TESTS_TYPIST_H
#define MOWNS_TESTS_TYPIST_H

#include <jansson.h>
#include <stdint.h>

/* From 0 to count - 1. */
size_t typist_pick(uint64_t *seed, size_t count);

/* A valid case with every default spelt out, for the caller to release. */
json_t *typist_case(uint64_t *seed);

/* The value as UTF-8 text, for the caller to free. */
char *typist_type(uint64_t *seed, json_t *value);

#endif
