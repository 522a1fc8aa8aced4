/* A feature that the host knows nothing of: a forcing offers it, and an analysis takes it up. */
#ifndef MOWNS_TESTS_VOLUME_H
#define MOWNS_TESTS_VOLUME_H

#define TEST_VOLUME "test.volume/1"

typedef struct volume_extension {
    double (*strength)(const void *self);
} volume_extension;

#endif
