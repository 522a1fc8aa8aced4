#define _GNU_SOURCE /* memfd_create */
#include "fuzz_host.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

mowns_registry *fuzz_registry(void)
{
    static mowns_registry *registry;
    mowns_error error;
    if (!registry && (mowns_registry_create(NULL, &registry, &error) != MOWNS_OK ||
                      mowns_registry_audit(registry, &error) != MOWNS_OK)) {
        (void)fprintf(stderr, "%s\n", error.message);
        abort();
    }
    return registry;
}

const char *fuzz_file(const uint8_t *bytes, size_t size)
{
    static int file = -1;
    static char path[32];
    if (file < 0) {
        file = memfd_create("input", 0);
        (void)snprintf(path, sizeof path, "/dev/fd/%d", file);
    }
    if (pwrite(file, bytes, size, 0) != (ssize_t)size || ftruncate(file, (off_t)size) != 0)
        abort();
    return path;
}

void fuzz_judge(mowns_status status, const mowns_error *error, const char *path)
{
    if (status == MOWNS_OK)
        return;
    bool sound = status == MOWNS_BAD_INPUT && strncmp(error->message, path, strlen(path)) == 0;
    for (const char *c = error->message; *c; c++)
        sound = sound && ((unsigned char)*c >= ' ' || *c == '\n');
    if (!sound) {
        (void)fprintf(stderr, "status %d: %s\n", (int)status, error->message);
        abort();
    }
}
