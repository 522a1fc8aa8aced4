#define _GNU_SOURCE /* dladdr */
#include "modules.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const void *module_open(const char *name, mowns_error *error)
{
    /* From the library's folder: in a build tree, then installed. */
    static const char *const places[] = {"cli/study", "mowns/study"};
    Dl_info library;
    char folder[PATH_MAX], path[PATH_MAX + 64], symbol[64];
    if (!dladdr(mowns_version(), &library) || !realpath(library.dli_fname, folder)) {
        (void)mowns_fail(error, MOWNS_SYSTEM, "cannot tell where libmowns lies");
        return NULL;
    }
    *strrchr(folder, '/') = '\0';
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        (void)snprintf(path, sizeof path, "%s/%s/%s.so", folder, places[i], name);
        if (access(path, F_OK) == 0)
            break;
    }
    (void)snprintf(symbol, sizeof symbol, "mowns_study_%s", name);

    /* GLOBAL: the components that an MPI library opens may expect to find it. */
    void *module = dlopen(path, RTLD_NOW | RTLD_GLOBAL | RTLD_NODELETE);
    const void *entry = module ? dlsym(module, symbol) : NULL;
    if (!entry)
        (void)mowns_fail(error, MOWNS_SYSTEM, "%s", dlerror());
    return entry;
}
