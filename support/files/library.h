/* Finds libmowns, and the files that come with it, wherever they have been installed or moved. */
#ifndef MOWNS_SUPPORT_LIBRARY_H
#define MOWNS_SUPPORT_LIBRARY_H

#include <mowns/base.h>

#include <limits.h>

/* The library's own file. */
mowns_status library_path(char path[PATH_MAX], mowns_error *error);

/* A file or folder that lies at `installed` from the library's folder, or in a build tree at
 * `built`. */
mowns_status library_find(const char *installed, const char *built, char path[PATH_MAX],
                          mowns_error *error);

#endif
