#define _GNU_SOURCE /* dladdr */
#include "library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

mowns_status library_path(char path[PATH_MAX], mowns_error *error)
{
    Dl_info library; /* the version's text lies in the library, whoever links this function */
    if (dladdr(mowns_version(), &library) && realpath(library.dli_fname, path))
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_SYSTEM, "cannot tell where libmowns lies");
}

static bool exists(const char *folder, const char *name, char path[PATH_MAX])
{
    return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX && access(path, F_OK) == 0;
}

mowns_status library_find(const char *installed, const char *built, char path[PATH_MAX],
                          mowns_error *error)
{
    char folder[PATH_MAX] = "/";
    MOWNS_TRY(library_path(folder, error));
    *strrchr(folder, '/') = '\0';
    if (exists(folder, installed, path) || exists(folder, built, path))
        return MOWNS_OK;
    return mowns_fail(error, MOWNS_SYSTEM, "%s/%s is missing; install mowns again", folder,
                      installed);
}
