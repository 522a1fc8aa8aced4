/* What the targets for case and study files share. */
#ifndef MOWNS_FUZZ_HARNESS_H
#define MOWNS_FUZZ_HARNESS_H

#include "fuzz.h"

#include <mowns/mowns.h>

/* The shipped plugins. */
mowns_registry *fuzz_registry(void);

/* The path of a file in memory, which holds these bytes until the next call. */
const char *fuzz_file(const uint8_t *bytes, size_t size);

/* Aborts unless the input was accepted, or refused with a message that names the file and holds
 * nothing that would steer a terminal. */
void fuzz_judge(mowns_status status, const mowns_error *error, const char *path);

#endif
