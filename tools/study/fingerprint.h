/* Fingerprints: 64-bit hashes that tell whether a run, or a file, is the same as it was. They guard
 * against accidents, not against forgery. */
#ifndef MOWNS_STUDY_FINGERPRINT_H
#define MOWNS_STUDY_FINGERPRINT_H

#include "plan.h"

#define FINGERPRINT_START UINT64_C(0xcbf29ce484222325)

uint64_t fingerprint_bytes(uint64_t so_far, const void *bytes, size_t size);

/* False, with errno set, unless it is a regular file that can be read. */
bool fingerprint_file(const char *path, uint64_t *fingerprint);

phrase fingerprint_text(uint64_t fingerprint);

/* The fingerprint of all that a run's result depends on: the case, the library, the plugins and the
 * input files. `files` caches each file's fingerprint, so that it is read once. */
mowns_status fingerprint_case(json_t *files, const mowns_case *loaded, uint64_t *fingerprint,
                              mowns_error *error);

/* Fails if one of the case's input files has changed since it was entered in `files`. */
mowns_status fingerprint_holds(const json_t *files, const mowns_case *loaded, mowns_error *error);

#endif
